import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fixture, imported, saved } from '../helpers.ts';

const native = fixture('net.txt');
const withModel = (...lines: string[]) => imported(native, { model: saved('model.txt', lines.join('\n')) });

describe('SNDlib', () => {
  it('gives the same problem from the native file and from XML', async () => {
    const options = { model: fixture('model.txt'), name: 'triangle' };
    const { instance } = await imported(native, options);
    expect((await imported(fixture('net.xml'), options)).instance).toEqual(instance);
    expect(instance).toMatchObject({ flow: 'single-path', direction: 'bidirected' });
    expect(instance.links).toMatchObject([
      { setupCost: 30, maxDesigns: 1, designs: [{ id: 'module-1000' }, { id: 'module-4000', cost: 25 }] },
      { routingCost: 0.5, maxDesigns: 2, designs: [{ cost: 12 }, { id: 'installed-500', cost: 7, min: 1, max: 1 }] },
      { designs: [{ id: 'installed-2000' }] },
    ]);
    expect(instance.layers.map((layer) => layer.unit)).toEqual([1, 4]);
    expect(instance.demands).toEqual([
      { id: 'D1', ends: ['Wien', 'Linz'], layer: 'flow', amount: 2500.5, protection: '1+1' },
      { id: 'D2', ends: ['Graz', 'Linz'], layer: 'flow-4', amount: 300, protection: '1+1', maxHops: 1 },
    ]);
  });

  it('says what the plain problem leaves out', async () => {
    const { instance, notes } = await imported(native);
    expect(JSON.stringify(instance)).not.toMatch(/setupCost|maxHops|maxDesigns/);
    for (const what of ['setup costs', 'hop limits', 'the lists of admissible'])
      expect(notes).toContain(`left out: ${what}`);
  });

  it('knows each capacity and routing model', async () => {
    const single = await withModel('LINK_CAPACITY_MODEL = SINGLE_MODULAR_CAPACITIES', 'ROUTING_MODEL = INTEGER');
    expect(single.instance.links[0].designs).toEqual([{ id: 'module-1000', cost: 10 }]);
    expect(single.demands[0]).toBe('Wien>Linz 2501');
    const linear = await withModel('<model><linkCapacityModel>LINEAR_LINK_CAPACITIES</linkCapacityModel></model>');
    expect(linear.instance.linkDesigns?.map((design) => design.continuous)).toEqual([true, true, undefined, undefined]);
  });

  it.each([
    'SURVIVABILITY_MODEL = SHARED_PATH_PROTECTION',
    'ADMISSIBLE_PATH_MODEL = EXPLICIT_LIST',
    'ROUTING_MODEL = OSPF_SINGLE_PATH',
    'NODE_MODEL = NODE_HARDWARE',
    'DEMAND_MODEL = UNDIRECTED',
  ])('refuses %s by name', async (setting) => {
    await expect(withModel('LINK_MODEL = DIRECTED', setting)).rejects.toThrow(`${setting} cannot be expressed`);
  });

  it('converts the stated unit for a stack', async () => {
    for (const file of [native, fixture('net.xml')]) {
      expect((await imported(file, { stack: 'ip-wdm' })).demands).toEqual(['Wien>Linz 3', 'Graz>Linz 2']);
    }
  });

  const text = readFileSync(native, 'utf8');
  it('allows empty brackets at the end of a link or a demand', async () => {
    const bracketed = text.replace(/^ {2}(L\d|D\d \( \w).*/gm, '$& ()');
    expect(bracketed.match(/\(\)/g)).toHaveLength(5);
    expect((await imported(saved('brackets.txt', bracketed))).instance).toEqual((await imported(native)).instance);
  });

  it("warns that routing costs on bidirected links are not SNDlib's", async () => {
    expect((await withModel('LINK_MODEL = BIDIRECTED')).notes).toMatch(/warning: .*on the larger direction/);
    expect((await withModel('LINK_MODEL = UNDIRECTED')).notes).not.toMatch(/larger direction/);
  });

  it('converts the unit of a file that only gives the traffic, and refuses an unknown one', async () => {
    const fibres = saved('fibres.csv', 'from,to,km\nWien,Linz,185\nLinz,Graz,220\n');
    expect((await imported(fibres, { demands: fixture('net.xml') })).demands).toEqual(['Wien>Linz 3', 'Graz>Linz 2']);
    const demands = saved('packets.txt', text.replace('MBITPERSEC', 'PACKETS'));
    await expect(imported(fibres, { demands })).rejects.toThrow(/packets.txt: "PACKETS" is no known unit/);
  });

  it('does not take pixels for degrees', async () => {
    const { instance } = await imported(saved('pixels.txt', text.replace('48.21', '480')));
    expect(JSON.stringify(instance)).not.toMatch(/"lon"|"km"/);
  });

  it.each([
    [text.replace('( Wien Linz )', '( Wien Lins )'), /line 15: there is no site "Lins"; did you mean "Linz"/],
    [text.replace('25.00 ', ''), /line 15: expected LINK/],
    [text.slice(0, text.indexOf('  D2')), /the DEMANDS section is not closed/],
    [readFileSync(fixture('model.txt')), /give this file with --model/],
  ])('names the place and cause of a fault (%#)', async (broken, message) => {
    await expect(imported(saved('broken.txt', broken))).rejects.toThrow(message);
  });
});
