import { byId, parseInstance } from '@plynet/model';
import { builtInOracles } from '@plynet/oracles';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyStack, loadStack } from '../../src/index.ts';
import { Notes } from '../../src/notes.ts';
import { imported, saved } from '../helpers.ts';

const optical = loadStack('ip-optical');

/** Sites S0, S1, … in a line, with a demand from end to end. */
function line(fibres, demand = {}) {
  const sites = Array.from({ length: fibres.length + 1 }, (_, v) => ({ name: `S${v}` }));
  return {
    name: 'line',
    sites,
    fibres: fibres.map((fibre, v) => ({
      ends: [`S${v}`, `S${v + 1}`],
      ...(typeof fibre === 'number' ? { km: fibre } : fibre),
    })),
    demands: [{ ends: ['S0', sites.at(-1).name], amount: 1, ...demand }],
  };
}

function changed(change) {
  const stack = structuredClone(optical);
  change(stack);
  return loadStack(saved('own.json', JSON.stringify(stack)));
}

const fibresOf = (instance) => instance.links.filter((link) => link.km !== undefined);

describe('modes', () => {
  it('become layers on one grid, with a link in each site and a footprint on each fibre', () => {
    const instance = parseInstance(applyStack(line([100]), optical));
    const [layers, links] = [byId(instance.layers), byId(instance.links)];
    expect(layers.get('ip').into).toEqual(instance.layers.slice(1).map(({ id }) => id));
    expect(layers.get('zr-300')).toMatchObject({ unit: 300, maxKm: 1800, channels: 384, grid: 'C', width: 6 });
    expect(byId(instance.linkDesigns).get('zr-300')).toEqual({
      id: 'zr-300',
      description: 'ZR+ pluggable',
      category: 'Pluggables',
      watts: 22,
      cost: 8,
      capacity: 300,
      ports: { '400g': 1 },
    });
    expect(links.get('S1/zr-300')).toMatchObject({ ends: ['S1/router', 'S1/roadm'], layers: ['zr-300'] });
    expect(links.get('S0-S1').footprint).toMatchObject({ 'zr-300': 6, 'transponder-800': 8 });
    expect(instance.nodes).toHaveLength(4);
    expect(optical).toEqual(loadStack('ip-optical'));
  });

  it('count their rate in the base unit, and their spectrum only in total without a grid', () => {
    const stack = changed((own) => {
      Object.assign(own, { gbpsPerUnit: 10, grid: undefined });
      Object.assign(own.transceivers[0].modes[0], { id: 'short', cost: 5 });
    });
    const instance = applyStack(line([100]), stack);
    expect(instance.layers[1]).toEqual({ id: 'short', containerName: 'wave', unit: 40, maxKm: 600 });
    expect(byId(instance.linkDesigns).get('short')).toMatchObject({ cost: 5, capacity: 40 });
    expect(fibresOf(instance)[0].footprint.short).toBe(6);
  });

  it('keep a course, and leave a junction its ROADM alone', () => {
    const course = [
      [1, 2],
      [3, 4],
    ];
    const network = line([{ km: 2000, course }, 2000]);
    network.sites[1].junction = true;
    const instance = parseInstance(applyStack(network, optical));
    expect(fibresOf(instance)[0].course).toEqual(course);
    expect(instance.nodes.filter(({ site }) => site === 'S1').map(({ id }) => id)).toEqual(['S1/roadm']);
  });
});

describe('a signal', () => {
  const shapeOf = (network) => {
    const { layers, nodes } = parseInstance(applyStack(network, optical));
    return {
      carriers: byId(layers).get('wdm')?.into,
      takesIp: layers[0].into.includes('wdm'),
      regenerator: byId(nodes).get('S1/regenerator')?.layers,
    };
  };
  const carriers = ['transponder-800', 'transponder-600', 'transponder-400'];

  it('is a layer only where a demand is in it, or sites lie beyond the reach', () => {
    expect(shapeOf(line([1250, 1250]))).toEqual({ takesIp: false });
    expect(shapeOf(line([1250, 1250], { layer: 'WDM' }))).toEqual({ carriers, takesIp: false });
    expect(shapeOf(line([1250, 1251]))).toEqual({ carriers, takesIp: true, regenerator: ['wdm', 'transponder-400'] });
  });

  it('is named among the layers that a demand could have', () => {
    expect(() => applyStack(line([1], { layer: 'wmd' }), optical)).toThrow('takes demands in ip, wdm');
  });
});

describe("a fibre's price", () => {
  const offers = (network, stack, notes?) =>
    fibresOf(applyStack(network, stack, { notes })).map((link) => link.designs[0]);

  it('has an amplifier between each two spans', () => {
    expect(offers(line([0, 80, 81, 240]), optical)).toEqual([
      { id: 'line-system', cost: 10 },
      { id: 'line-system', cost: 10 },
      {
        id: 'line-system',
        cost: 24,
        parts: [{ id: 'amplifier', description: 'In-line amplifier', count: 1, cost: 14 }],
      },
      {
        id: 'line-system',
        cost: 38,
        parts: [{ id: 'amplifier', description: 'In-line amplifier', count: 2, cost: 14 }],
      },
    ]);
  });

  it('has its own lease, or else one by km', () => {
    const stack = changed((own) => Object.assign(own.fibre.lease, { perKm: 0.5 }));
    const network = line([{ km: 10, lease: 20_000 }, { km: 10, lease: 0 }, 10]);
    expect(offers(network, stack).map(({ cost, parts }) => [cost, parts?.[0]])).toMatchObject([
      [110, { id: 'lease', category: 'Leases', count: 1, cost: 100 }],
      [10, undefined],
      [35, { id: 'lease', count: 1, cost: 25 }],
    ]);
  });

  it('has no lease under a stack that prices none, with a warning', () => {
    const notes = new Notes();
    expect(offers(line([{ km: 100, lease: 9 }]), loadStack('ip-wdm'), notes)).toEqual([{ id: 'dwdm-48', cost: 27 }]);
    expect(notes.list()).toEqual([{ kind: 'warning', text: expect.stringMatching(/leases are left out.*S0-S1/) }]);
  });
});

describe('reach by OSNR', () => {
  const stack = changed((own) => {
    own.transceivers = [{ ...own.transceivers[0], modes: [{ rate: 400, width: 7, osnr: 24 }] }];
    own.osnr = { margin: 2 };
  });

  it("is the oracle's to check, on the amplifiers' spans", () => {
    const instance = parseInstance(applyStack(line([100]), stack));
    expect(instance.osnr).toEqual({ thresholds: { 'zr-400': 24 }, spanKm: 80, margin: 2 });
  });

  it('gives a maxKm that forbids no wave which the oracle allows', async () => {
    const oracle = applyStack(line([1]), stack).osnr;
    const { allowPath } = await builtInOracles.osnr(oracle);
    const answers = new Set();
    const property = fc.property(fc.array(fc.integer({ min: 1, max: 400 }), { minLength: 1, maxLength: 6 }), (kms) => {
      const instance = applyStack(line(kms), stack);
      const links = ['S0/zr-400', ...fibresOf(instance).map(({ id }) => id), `S${kms.length}/zr-400`];
      const isAllowed = allowPath({ layer: 'zr-400', links, nodes: [], km: 0 }, instance);
      answers.add(isAllowed);
      return !isAllowed || kms.reduce((a, b) => a + b) <= instance.layers[1].maxKm;
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
    expect(answers.size).toBe(2);
  });

  it('names a fibre that is too noisy', () => {
    expect(() => applyStack(line([900]), stack)).toThrow(
      /"S0-S1" is 900 km long, and its OSNR of 24.7 dB, less a margin of 2 dB, is too low/,
    );
  });
});

describe('a fibre that no mode can cross', () => {
  const options = { stack: 'ip-optical', demands: saved('one.csv', 'from,to,amount,protection\nA,B,5,1+1') };

  it('is left out with a warning, and so is no way that a demand must survive on', async () => {
    const { fibres, notes } = await imported(saved('far.csv', 'from,to,km\nA,B,3001\nA,B,3000'), options);
    expect(fibres).toEqual(['A>B 3000']);
    expect(notes).toMatch(/warning: .*far.csv: row 2: fibre "A-B" is 3001 km long, and no mode .* more than 3000 km/);
  });

  it('is refused where a demand has no other way', async () => {
    const result = imported(saved('far.csv', 'from,to,km\nA,C,5\nC,B,4000'), options);
    await expect(result).rejects.toThrow(/far.csv: row 3: fibre "C-B" is 4000 km long.*\n.*row 2: demand "A-B" has no/);
  });
});

it.each([
  [(mode) => delete mode.rate, /own.json: transceivers\[0\].modes\[1\].rate \(in "zr"\): is missing/],
  [(mode) => (mode.width = 385), /modes\[1\].width: 385 slots are more than the 384 of the grid "C"/],
  [(mode) => (mode.rate = 400), /modes\[1\]: there is another layer "zr-400"/],
  [(mode) => (mode.ports = { '400G': 1 }), /no card of element "router" gives the port "400G"; did you mean "400g"/],
  [(_, own) => (own.linkDesigns[0].capacity = 7), /transceivers\[1\].modes\[0\].width: 8 slots are more than the capa/],
  [(_, own) => (own.transceivers[0].element = 'ruoter'), /transceivers\[0\].element: "ruoter" is not in elements/],
  [(_, own) => (own.transceivers[0].element = 'roadm'), /fibres end at "roadm"/],
  [(_, own) => (own.transceivers[0].carries = ['ipp']), /carries: "ipp" is not in layers/],
  [(_, own) => (own.transceivers[1].signal.rate = 500), /signal.rate: the transceiver has no mode of 500/],
  [(_, own) => (own.defaults.failures = ['fibers']), /defaults.failures\[0\]: .*did you mean "fibres"/],
])('a fault of a stack is named with its place: %#', (change, message) => {
  expect(() => changed((own) => change(own.transceivers[0].modes[1], own))).toThrow(message);
});
