import { compile, Random, sum } from '@plynet/model';
import { randomInstance } from '@plynet/tools/testing';
import { expect, it } from 'vitest';
import { CoverProblem, granuleOf } from '../../src/hardware/cover.ts';
import { NodeCover } from '../../src/hardware/node-cover.ts';

/** Every list of counts within the ranges. */
function choices(ranges) {
  return ranges.reduce(
    (lists, [min, max]) => lists.flatMap((list) => Array.from({ length: max - min + 1 }, (_, i) => [...list, min + i])),
    [[]],
  );
}
const total = (items, counts, value) => sum(items.map((item, i) => value(item) * counts[i]));

it('covers as cheaply as brute force', () => {
  const random = new Random(3);
  for (let trial = 0; trial < 300; trial++) {
    const items = Array.from({ length: 3 }, () => {
      const min = Number(random.next() < 0.2);
      return { cost: random.below(20), min, max: min + random.below(6), gives: [random.below(5), random.below(3)] };
    });
    const [need, maxTotal] = [[random.below(14), random.below(5)], random.pick([1, 4, Infinity])];
    const costs = choices(items.map(({ min, max }) => [min, max]))
      .filter((counts) => sum(counts) <= maxTotal && need.every((x, d) => total(items, counts, (i) => i.gives[d]) >= x))
      .map((counts) => total(items, counts, (item) => item.cost));
    expect(new CoverProblem(items, 2, maxTotal).solve(need)?.cost ?? Infinity).toBe(Math.min(...costs));
  }
});

it('tops whole items up with a continuous one', () => {
  const items = [
    { cost: 3, min: 0, max: Infinity, gives: [2], continuous: true },
    { cost: 10, min: 0, max: Infinity, gives: [10] },
  ];
  expect(new CoverProblem(items, 1).solve([23])).toEqual({ cost: 24.5, counts: [1.5, 2] });
});

it('fits a node as cheaply as brute force', () => {
  const random = new Random(4);
  const outcomes = new Set();
  for (let seed = 0; seed < 80; seed++) {
    const network = compile(randomInstance(seed));
    const [{ cards }, node] = [network, { ...random.pick(network.nodes), maxDesigns: random.pick([1, 2, 9]) }];
    if (node.offers.length === 0) continue;
    const [ports, switching] = [random.below(9), node.switching ? random.below(3 * node.offers[0].switching) : 0];
    const housings = choices(node.offers.map(({ min }) => [min, 5])).filter(
      (designs) => sum(designs) <= node.maxDesigns && total(node.offers, designs, (o) => o.switching) >= switching,
    );
    let cheapest = Infinity;
    for (const counts of choices(node.installedCards.map((min) => [min, 8]))) {
      if (total(cards, counts, (card) => card.ports[0]) < ports) continue;
      for (const designs of housings) {
        if (total(node.offers, designs, (o) => o.slots[0]) < total(cards, counts, (card) => card.slots)) continue;
        cheapest = Math.min(
          cheapest,
          total([...cards, ...node.offers], [...counts, ...designs], (item) => item.cost),
        );
      }
    }
    const { cost, excess } = new NodeCover(network, node).fit(Float64Array.of(ports, switching), 0);
    expect(excess > 0 ? Infinity : cost).toBe(cheapest);
    outcomes.add(excess > 0);
  }
  expect(outcomes.size).toBe(2);
});

it('finds the common granule of capacities', () => {
  expect(granuleOf([155, 620, 0])).toBe(155);
  expect(granuleOf([2.5, 10, 4])).toBe(0.5);
  expect(granuleOf([0.1, 0.3])).toBeCloseTo(0.1, 9);
});

it('equips a node with a million ports in a bounded number of branches', () => {
  const network = compile({
    format: 'plynet-instance/1',
    layers: [{ id: 'l', unit: 1 }],
    nodes: [{ id: 'A', layers: ['l'], designs: ['small', 'large'], maxDesigns: 1e9 }],
    links: [],
    demands: [],
    cards: [
      { id: 'single', cost: 3, slotType: 'slot', ports: { port: 1 } },
      { id: 'dual', cost: 6, slotType: 'slot', slots: 2, ports: { port: 2 } },
    ],
    nodeDesigns: [
      { id: 'small', cost: 5, slots: { slot: 2 } },
      { id: 'large', cost: 16, slots: { slot: 7 } },
    ],
  });
  const cover = new NodeCover(network, network.nodes[0]);
  const { cards, excess } = cover.fit(Float64Array.of(1_000_003, 0), 0);
  expect([cards[0] + 2 * cards[1] >= 1_000_003, excess]).toEqual([true, 0]);
  expect(cover.designProblem.branchCount).toBeLessThan(300_000);
});
