import { describe, expect, it } from 'vitest';
import { importNetwork } from '../src/index.ts';
import { saved } from './helpers.ts';
import { fibresIn, trafficIn } from './tables/planner.ts';

const survivals = async (header, cells, options = {}) => {
  const { instance, warnings } = await trafficIn(
    `from,to,Gbps,${header}\n${cells.map((cell) => `Ash,Birch,1,${cell}`).join('\n')}`,
    options,
  );
  const kinds = instance.demands.map(({ protection = 'none', restore }) =>
    [protection, restore ?? []].flat().join(' '),
  );
  return { kinds, warnings };
};

describe('what a demand survives', () => {
  it.each([
    [
      'Protection',
      ['Restoration', 'best-effort', 'SNCP', '1+R', ''],
      ['restoration', 'restoration 0', '1+1', 'restoration', 'none'],
    ],
    ['Service class', ['restored', 'Best Effort', 'unprotected'], ['restoration', 'restoration 0', 'none']],
    ['Class,Protection', ['gold,1+1', 'best effort,none'], ['1+1', 'none']],
    ['Class,Protection', ['silver,restoration', 'best effort,none'], ['restoration', 'restoration 0']],
    ['Restore', ['80%', '0.5', ''], ['restoration 0.8', 'restoration 0.5', 'none']],
    [
      'Protection,Restore (%)',
      ['restoration,80', 'restoration,1', '1+1,100'],
      ['restoration 0.8', 'restoration 0.01', '1+1'],
    ],
  ])('is read from %s %j', async (header, cells, kinds) => {
    expect(await survivals(header, cells)).toEqual({ kinds, warnings: '' });
  });

  it('is not guessed from a class or a rank, until --class says it', async () => {
    const guessed = await survivals('Class', ['gold', '1']);
    expect(guessed.kinds).toEqual(['none', 'none']);
    expect(guessed.warnings).toMatch(/the class "gold" does not say.*--class/);
    const told = await survivals('Class', ['Gold', '1'], { class: ['gold=1+1', '1=best effort'] });
    expect(told).toEqual({ kinds: ['1+1', 'restoration 0'], warnings: '' });
  });

  it.each([
    ['Restore', '80', /row 2: the share to restore "80" is above 1/],
    ['Protection,Restore', '1+1,50%', /row 2: a share to restore needs the protection restoration/],
    ['Protection', 'restauration', /did you mean "restoration"/],
  ])('refuses %s %s', async (header, cell, message) => {
    await expect(survivals(header, [cell])).rejects.toThrow(message);
  });
});

describe('headroom', () => {
  const layersOf = async (options, network = 'from,to,km\nA,B,5') => (await fibresIn(network, options)).instance.layers;

  it("is the stack's, or the flag's, and only on the layer of the usual traffic", async () => {
    const [ip, ...modes] = await layersOf({ stack: 'ip-optical' });
    expect(ip).toMatchObject({ utilisation: 0.8, utilisationInFailure: 0.95 });
    expect(modes.filter((mode) => mode.utilisation)).toEqual([]);
    const [told] = await layersOf({ stack: 'ip-optical', utilisation: [0.5] });
    expect([told.utilisation, told.utilisationInFailure]).toEqual([0.5, undefined]);
    expect((await layersOf({ stack: 'ip-optical', utilisation: [1] }))[0].utilisation).toBeUndefined();
    expect(await layersOf({ utilisation: [0.7, 1] }, 'from,to,capacity,cost\nA,B,5,1')).toEqual([
      { id: 'flow', unit: 1, utilisation: 0.7, utilisationInFailure: 1 },
    ]);
  });

  it.each([[[0]], [[80]], [[0.9, 0.8]]])('of %j is refused', async (utilisation) => {
    await expect(layersOf({ utilisation })).rejects.toThrow(/--utilisation/);
  });
});

describe('several columns of amounts', () => {
  it.each([
    ['Day (Gbps),Night (Gbps)', '10,30', 'Night'],
    ['Avg Mbps,Peak Mbps', '10000,29500', 'Peak'],
    ['traffic_high_gbps,traffic_gbps', '30,10', 'high'],
    ['Low (Mbit/s),High', '10000,30000', 'High'],
    ['Rate day,Rate night,Qty', '5G,15G,2', 'night'],
  ])('%s are scenarios', async (headers, cells, id) => {
    const { instance, demands, account } = await trafficIn(`from,to,${headers}\nAsh,Birch,${cells}`);
    expect(demands).toEqual(['Ash>Birch 10']);
    expect(instance.scenarios).toEqual([{ id, amounts: { 'Ash-Birch': 30 } }]);
    expect(account.matrices).toEqual([{ name: id, traffic: 30 }]);
  });

  it('keep a demand that only a scenario has, and are scaled and merged alike', async () => {
    const text = 'from,to,day,night\nAsh,Birch,1,4\nBirch,Ash,2,3\nAsh,Cedar,0,5';
    const { instance, demands } = await trafficIn(text, { scale: 10, trafficDirection: 'larger' });
    expect(demands).toEqual(['Ash>Birch 20', 'Ash>Cedar 0']);
    expect(instance.scenarios).toEqual([{ id: 'night', amounts: { 'Ash-Birch': 40, 'Ash-Cedar': 50 } }]);
  });

  it('are not made of other rates, and follow --column', async () => {
    const text = 'from,to,Gbps,Port speed (Gbps),Sale\nAsh,Birch,10,100,30';
    expect((await trafficIn(text)).instance.scenarios).toBeUndefined();
    const told = await trafficIn(text, { column: ['scenario=Sale'] });
    expect(told.instance.scenarios).toEqual([{ id: 'Sale', amounts: { 'Ash-Birch': 30 } }]);
    const alone = await trafficIn('from,to,day,night\nAsh,Birch,1,4', { column: ['amount=night'] });
    expect([alone.demands, alone.instance.scenarios]).toEqual([['Ash>Birch 4'], undefined]);
  });

  it.each(['2027,2026,2028', 'Gbps 2027,Gbps 2026,Gbps 2028', '2027 (Gbit/s),2026 (Gbit/s),2028 (Gbit/s)'])(
    '%s are periods of one network',
    async (headers) => {
      const demands = saved('years.csv', `Service,from,to,Layer,${headers}\nweb,A,B,,20,10,40\nwave,A,B,wdm,-,-,400`);
      const network = saved('net.csv', 'from,to,km\nA,B,5');
      const { instance, periods } = await importNetwork(network, { demands, stack: 'ip-optical', rateUnit: 'Gbps' });
      const traffic = periods.map(
        ({ name, instance }) => `${name}: ${instance.demands.map((d) => `${d.id} ${d.amount}`)}`,
      );
      expect(traffic).toEqual(['2026: web 10', '2027: web 20', '2028: web 40,wave 1']);
      expect(instance).toBe(periods[0].instance);
      expect(instance.scenarios).toBeUndefined();
      expect({ ...periods[2].instance, name: 0, demands: 0 }).toEqual({ ...instance, name: 0, demands: 0 });
    },
  );
});

describe('a scenario file', () => {
  const BASE = 'Service,from,to,Gbps\ngold,Ash,Birch,10\nweb,Ash,Birch,30\nvideo,Birch,Cedar,7';
  const withFiles = (...texts) => trafficIn(BASE, { scenario: texts.map((text) => saved('night.csv', text)) });

  it('changes the demands that it names, in its own unit', async () => {
    const { instance } = await withFiles('Service,from,to,Mbps\nWEB,Birch,Ash,90000\ngold,Ash,Birch,0');
    expect(instance.scenarios).toEqual([{ id: 'night', amounts: { gold: 0, web: 90 } }]);
  });

  it('replaces all traffic where it is a matrix', async () => {
    const { instance, demands, warnings } = await withFiles('Gbps,Ash,Birch,Cedar\nAsh,,80,5\nBirch,80,,\nCedar,5,,');
    expect(demands.at(-1)).toBe('Ash>Cedar 0');
    expect(instance.scenarios[0].amounts).toEqual({ gold: 20, web: 60, video: 0, 'Ash-Cedar': 5 });
    expect(warnings).toMatch(/none in the base.*Ash-Cedar/);
  });

  it('is refused with an unknown demand, or twice', async () => {
    await expect(withFiles('Service,from,to,Gbps\nwebb,Ash,Birch,1')).rejects.toThrow(
      /night.csv: row 2: .*no demand "webb".*did you mean "web"/,
    );
    await expect(withFiles(BASE, BASE)).rejects.toThrow(/there is a scenario "night" already/);
  });
});
