import { costByKind, parseInstance, sum, verify } from '@plynet/model';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { billCsv, billOfMaterials, shelfOf, summarise, summaryText, viewOf } from '../src/index.ts';
import { variedPlans } from './plans.ts';
import { ring } from './ring.ts';

const plans = await variedPlans();

it('adds up to the cost that the verifier finds: by kind, by layer and in the CSV', () => {
  for (const { name, instance, plan } of plans) {
    const { cost } = verify(instance, plan);
    const { byKind, byLayer, cost: spending } = summarise(instance, plan);
    const view = viewOf(instance, plan);
    const rows = parse(billCsv(billOfMaterials(view)), { bom: true, columns: true });
    const totals = [byKind, byLayer].map((parts) => sum(parts.map((part) => part.total)));
    for (const total of [...totals, spending.sunk + spending.new, sum(rows.map((row) => Number(row.cost)))]) {
      expect(total, name).toBeCloseTo(cost, 5);
    }
    const kinds = costByKind(view.network, view.solution);
    for (const { kind, total } of byKind) expect(total, name).toBeCloseTo(kinds[kind], 5);
  }
});

it('shows new spending apart from what is sunk', () => {
  const { instance, plan } = ring();
  expect(summaryText(summarise(instance, plan)).split('\n')).toEqual([
    'Equipment     Installed  New spending  Cost  Share',
    'Chassis              50           150   200  62.5%',
    'Cards                10            80    90  28.1%',
    'Link designs          0            30    30   9.4%',
    'Total                60           260   320   100%',
    '',
    'Layer  Paths  Containers  Fill',
    'wdm        3           3   50%',
    '',
    'Routes                  Mean  Worst  Worst demand',
    'Latency, ms one way      3.8   4.55  gold',
    'Detour, × shortest way  1.25   1.34  gold',
    'Latency of backups, ms          4.7  gold',
  ]);
});

it('says nothing of sunk cost where nothing is installed', () => {
  const { instance, plan } = ring();
  instance.nodes[0] = { ...instance.nodes[1], id: 'A' };
  expect(summaryText(summarise(instance, plan))).toMatch(/^Equipment +Cost +Share\n/);
});

it('lists the parts of a design apart, at the same total', () => {
  const { instance, plan } = ring();
  instance.links[0].designs = [
    { id: 'fibre', min: 1, parts: [{ id: 'amplifier', category: 'Huts', count: 3, cost: 2 }] },
  ];
  expect(billOfMaterials(viewOf(instance, plan)).filter((line) => line.element === 'AB')).toMatchObject([
    { item: 'fibre', unitCost: 1.5, installed: 1, added: 0 },
    { item: 'amplifier', category: 'Huts', unitCost: 2, installed: 3, added: 0 },
  ]);
  expect(summarise(instance, plan).cost.total).toBe(plan.cost);
  instance.links[0].designs[0].cost = 5;
  expect(() => parseInstance(instance)).toThrow(/designs\[0\].parts \(in "AB"\): cost 6, more than the design's 5/);
});

it.each([
  [undefined, 'shared (wdm, fast)'],
  ['C', 'shared (grid C)'],
])('books to no one mode what serves them all, with the grid %s', (grid, shared) => {
  const { instance, plan } = ring();
  instance.layers[1].grid = grid;
  instance.layers.push({ ...instance.layers[1], id: 'fast', unit: 400 });
  for (const link of instance.links.slice(1)) link.layers.push('fast');
  expect(summarise(instance, plan).byLayer).toMatchObject([
    { layer: 'ip', total: 290 },
    { layer: 'wdm', total: 7.5 },
    { layer: shared, total: 22.5 },
  ]);
});

it('counts a node in the topmost layer that it supports, whatever the order of the layers', () => {
  const { instance, plan } = ring();
  instance.layers.reverse();
  expect(summarise(instance, plan).byLayer).toMatchObject([
    { layer: 'ip', total: 290 },
    { layer: 'wdm', total: 30 },
  ]);
});

it('counts used and free slots and ports', () => {
  const { instance, plan } = ring();
  expect(shelfOf(viewOf(instance, plan), 0)).toMatchObject({
    chassis: [{ id: 'chassis', count: 1, installed: 1 }],
    cards: [{ id: 'card', count: 3, installed: 1 }],
    slots: [{ type: 'slot', used: 3, given: 4 }],
    ports: [{ type: 'port', used: 2, given: 3 }],
  });
});
