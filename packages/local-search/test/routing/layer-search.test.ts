import { compile, parseInstance } from '@plynet/model';
import { Dice } from '@plynet/tools/testing';
import { expect, test } from 'vitest';
import { Distances } from '../../src/routing/distances.ts';
import { LayerSearch } from '../../src/routing/layer-search.ts';
import { Request } from '../../src/routing/request.ts';
import { Layout } from '../../src/state/layout.ts';

const NODES = 9;

function randomMesh(dice) {
  const ids = Array.from({ length: NODES }, (_, v) => `N${v}`);
  const links = Array.from({ length: 3 * NODES }, (_, e) => ({
    id: `L${e}`,
    ends: dice.shuffle([...ids]).slice(0, 2),
    km: dice.between(1, 100),
    layers: ['flow'],
    designs: ['unit'],
  }));
  const instance = {
    format: 'plynet-instance/1',
    layers: [{ id: 'flow', unit: 1 }],
    linkDesigns: [{ id: 'unit', capacity: 1, cost: 1 }],
    nodes: ids.map((id) => ({ id, layers: ['flow'] })),
    links,
    demands: [{ id: 'one', ends: ['N0', 'N1'], layer: 'flow', amount: 1 }],
  };
  return new Layout(compile(parseInstance(instance, 'mesh')));
}

test('a path keeps its km limit and costs its price, though cheaper and longer ways are found after it', () => {
  let found = 0;
  for (let seed = 0; seed < 100; seed++) {
    const dice = new Dice(seed);
    const layout = randomMesh(dice);
    const prices = layout.network.links.map(() => dice.between(1, 10) ** 2);
    const arcPrices = { leastRoom: () => 0, price: (arc) => prices[arc >> 1] };
    const search = new LayerSearch(layout, arcPrices, new Distances(layout.network));
    for (let to = 1; to < NODES; to++) {
      for (let maxKm = 50; maxKm < 250; maxKm += 10) {
        const hops = search.find(Object.assign(new Request(), { to, maxKm }), Infinity);
        if (!hops) continue;
        found++;
        expect(layout.carriers.kmOf(hops), `seed ${seed}`).toBeLessThanOrEqual(maxKm);
        expect(hops.reduce((total, arc) => total + prices[arc >> 1], 0)).toBe(search.price);
      }
    }
  }
  expect(found).toBeGreaterThan(5000);
});
