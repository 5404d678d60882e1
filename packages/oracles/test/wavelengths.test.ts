import { localSearch } from '@plynet/local-search';
import { everyRoute, Random, verify } from '@plynet/model';
import { randomInstance, runMethod, withRandomStates } from '@plynet/tools/testing';
import { expect, test } from 'vitest';
import { builtInOracles } from '../src/index.ts';
import { faultsOf, network, planWith, toolsFor } from './support.ts';

const plugin = await builtInOracles.wavelengths({});
const layers = [{ id: 'wave', unit: 1, channels: 2 }];

/** Each two of the three routes through the hub H share a link, so two channels are too few. */
function star({ links = [], link = {}, demand = {}, ...fields } = {}) {
  const pairs = ['AB', 'BC', 'CA'];
  const demands = pairs.map((id) => ({ id, ends: [...id], layer: 'wave', amount: 1, ...demand }));
  const instance = network(['AH', 'BH', 'CH', ...links], { layers, demands, ...fields }, link);
  return {
    instance,
    plan: planWith(instance, {
      routes: pairs.map((id) => ({ demand: id, amount: 1, hops: [`${id[0]}H`, `${id[1]}H`] })),
    }),
  };
}

/** The repaired plan, which must hold, and what the repair cost. */
function repair({ instance, plan }, allowPath) {
  expect(faultsOf(instance, plan, true)).toEqual([]);
  const repaired = plugin.repairPlan(plan, instance, toolsFor(instance, allowPath));
  expect(faultsOf(instance, repaired)).toEqual([]);
  return { ...repaired, extra: verify(instance, repaired).cost - verify(instance, plan).cost };
}

test('colours for nothing where channels suffice, and keeps those that it finds', () => {
  const { instance, plan } = star({ layers: [{ ...layers[0], channels: 90 }] });
  plan.routes[1].channels = [77];
  const repaired = repair({ instance, plan });
  expect([repaired.extra, repaired.routes[1].channels]).toEqual([0, [77]]);
  expect(repair({ instance, plan: repaired }).routes).toEqual(repaired.routes);
});

test('reroutes rather than buys', () => {
  const { extra, routes } = repair(star({ links: ['AB'] }));
  expect(extra).toBe(0);
  expect(routes.some((route) => route.hops.includes('AB'))).toBe(true);
});

test('buys a fibre where the detour is forbidden or too long', () => {
  expect(repair(star({ links: ['AB'] }), (path) => !path.links.includes('AB')).extra).toBe(10);
  expect(repair(star({ links: ['AX', 'XY', 'YB'], demand: { maxKm: 250 } })).extra).toBe(10);
});

test('buys the cards and the larger chassis that a fibre needs', () => {
  const { instance, plan } = star({
    cards: [{ id: 'degree', cost: 3, slotType: 'line', ports: { line: 1 } }],
    nodeDesigns: [
      { id: 'small', cost: 20, slots: { line: 3 } },
      { id: 'large', cost: 27, slots: { line: 6 } },
    ],
    linkDesigns: [{ id: 'fibre', cost: 10, capacity: 8, ports: { line: 1 } }],
    nodes: [...'ABCH'].map((id) => ({ id, layers: ['wave'], designs: ['small', 'large'] })),
  });
  plan.nodes = [...'ABCH'].map((id) => ({ id, designs: { small: 1 }, cards: { degree: id === 'H' ? 3 : 1 } }));
  expect(repair({ instance, plan }).extra).toBe(10 + 2 * 3 + 7);
});

test('opens a new link where the used ones are full, and else gives up', () => {
  const open = star({ links: ['AB'], link: { maxDesigns: 1 } });
  open.plan.links.pop();
  expect(repair(open).extra).toBe(10);
  const { instance, plan } = star({ link: { maxDesigns: 1 } });
  expect(plugin.repairPlan(plan, instance, toolsFor(instance))).toBeUndefined();
});

test('keeps the channels and the hops of existing routes', () => {
  const routes = star().plan.routes.map((route) => ({ ...route, channels: [2] }));
  const repaired = repair(star({ links: ['AB'], existing: { routes } }));
  expect([repaired.routes, repaired.extra]).toEqual([routes, 30]);
});

test('does not move a lightpath onto the duct of the backup of its traffic', () => {
  const both = ['ip', 'wave'];
  const build = (groups) => {
    const instance = network(['AB1', 'AB2', 'AB3'], {
      layers: [
        { id: 'ip', unit: 1, into: ['wave'] },
        { id: 'wave', unit: 1, channels: 1 },
      ],
      nodes: [
        { id: 'A', layers: both },
        { id: 'B', layers: both },
      ],
      demands: [{ id: 'd', ends: ['A', 'B'], layer: 'ip', amount: 2, protection: '1+1' }],
      failures: { links: true, groups },
    });
    instance.links[1].layers = ['ip'];
    const groomingPaths = ['p', 'q'].map((id) => ({
      id,
      layer: 'wave',
      ends: ['A', 'B'],
      containers: 1,
      hops: ['AB1'],
    }));
    const routes = groomingPaths.map(({ id }) => ({ demand: 'd', amount: 1, hops: [id], backup: ['AB2'] }));
    return { instance, plan: planWith(instance, { groomingPaths, routes }) };
  };
  expect(repair(build([])).extra).toBe(0);
  expect(repair(build([{ id: 'duct', links: ['AB2', 'AB3'] }])).extra).toBe(10);
});

test('rounds a fractional flow to whole waves', () => {
  const demands = [{ id: 'd', ends: ['A', 'B'], layer: 'wave', amount: 3 }];
  const instance = network(['AB1', 'AB2'], { layers, demands, flow: 'fractional' });
  const routes = [1.25, 1.75].map((amount, i) => ({ demand: 'd', amount, hops: [`AB${i + 1}`] }));
  expect(repair({ instance, plan: planWith(instance, { routes }) }).routes.map((route) => route.amount)).toEqual([
    1, 2,
  ]);
});

/** Routes of one container each, along a line or round a ring of single fibres with one grid. */
function onGrid(channels, routes) {
  const modes = [...new Set(routes.map(({ width }) => width))].map((width) => ({
    id: `w${width}`,
    unit: 1,
    grid: 'C',
    channels,
    width,
  }));
  const supported = modes.map(({ id }) => id);
  const demands = routes.map(({ hops, width }, k) => ({
    id: `d${k}`,
    ends: [hops[0][0], hops.at(-1)[1]],
    layer: `w${width}`,
    amount: 1,
  }));
  const nodes = [...'ABCD'].map((id) => ({ id, layers: supported }));
  const linkDesigns = [{ id: 'fibre', cost: 10, capacity: 1000 }];
  const instance = network(RING, { layers: modes, nodes, demands, linkDesigns }, { layers: supported });
  const stated = routes.map(({ hops, channels }, k) => ({ demand: `d${k}`, amount: 1, hops, channels }));
  return { instance, plan: planWith(instance, { routes: stated }) };
}

const RING = ['AB', 'BC', 'CD', 'DA'];

function canBeLit(channels, routes, placed = []) {
  if (placed.length === routes.length) return true;
  const { hops, width } = routes[placed.length];
  const rivals = placed.filter((other) => other.hops.some((hop) => hops.includes(hop)));
  for (let start = 0; start + width <= channels; start++) {
    if (rivals.some((other) => other.start < start + width && start < other.start + other.width)) continue;
    if (canBeLit(channels, routes, [...placed, { hops, width, start }])) return true;
  }
  return false;
}

test('buys a fibre exactly where brute force finds no slots for mixed widths', async () => {
  const inPlace = await builtInOracles.wavelengths({ reroute: false });
  const random = new Random(1);
  const seen = { free: 0, dear: 0 };
  for (let trial = 0; trial < 200; trial++) {
    const widths = random.pick([
      [1, 2],
      [2, 3],
      [4, 6],
      [1, 3],
    ]);
    const routes = Array.from({ length: 6 }, () => {
      const first = random.below(4);
      return { hops: [...RING, ...RING].slice(first, first + 1 + random.below(3)), width: random.pick(widths) };
    });
    const loadOf = (link) => routes.reduce((load, { hops, width }) => load + (hops.includes(link) ? width : 0), 0);
    const channels = Math.max(...RING.map(loadOf));
    const { instance, plan } = onGrid(channels, routes);
    const repaired = inPlace.repairPlan(plan, instance, toolsFor(instance));
    expect(faultsOf(instance, repaired), `trial ${trial}`).toEqual([]);
    const isFree = canBeLit(channels, routes);
    expect(repaired.cost === 40, `trial ${trial}`).toBe(isFree);
    seen[isFree ? 'free' : 'dear']++;
  }
  expect(Math.min(seen.free, seen.dear)).toBeGreaterThan(5);
});

test('keeps channels that are no multiple of the widths, and replaces those outside the grid', () => {
  const routes = [[2], [32], [68], undefined].map((channels, k) => ({ hops: ['AB'], width: k % 2 ? 9 : 6, channels }));
  const { extra, routes: lit } = repair(onGrid(70, routes));
  expect([extra, lit[0].channels, lit[1].channels]).toEqual([0, [2], [32]]);
});

test('fills a grid to its last slot, at any size', () => {
  for (const channels of [31, 32, 33, 64, 96]) {
    const routes = [channels - 7, 3, 4].map((width) => ({ hops: ['AB', 'BC'], width }));
    expect(repair(onGrid(channels, routes)).extra, `${channels} slots`).toBe(0);
  }
});

test('an existing route keeps its channel, and its new containers keep theirs', () => {
  const existing = { routes: [{ demand: 'd', amount: 1, hops: ['AB'], channels: [5] }] };
  const demands = [{ id: 'd', ends: ['A', 'B'], layer: 'wave', amount: 2 }];
  const instance = network(['AB'], { layers: [{ ...layers[0], channels: 9, width: 2 }], demands, existing });
  const plan = planWith(instance, { routes: [{ demand: 'd', amount: 2, hops: ['AB'], channels: [8, 5] }] });
  expect(repair({ instance, plan }).routes[0].channels.toSorted()).toEqual([5, 8]);
});

test('every repair of a random plan holds', async () => {
  let [repaired, changed] = [0, 0];
  for (let seed = 0; seed < 36; seed++) {
    const plain = randomInstance(seed, { flow: seed % 4 ? 'integer' : 'single-path' });
    const { plan } = await runMethod(localSearch, plain, { iterations: 5 });
    const instance = {
      ...plain,
      layers: plain.layers.with(-1, { ...plain.layers.at(-1), channels: 2 + (seed % 5), width: 2 }),
    };
    const result = plan && plugin.repairPlan(plan, instance, toolsFor(instance));
    if (!result) continue;
    expect(faultsOf(instance, result), `seed ${seed}`).toEqual([]);
    repaired++;
    if (result.cost !== plan.cost) changed++;
  }
  expect(repaired).toBeGreaterThan(12);
  expect(changed).toBeGreaterThan(3);
});

test('lights every state of a random plan, and no repair breaks one', async () => {
  const seen = { repaired: 0, dearer: 0, litInStates: 0 };
  for (let seed = 0; seed < 40; seed++) {
    const plain = withRandomStates(randomInstance(seed, { flow: 'integer' }), seed);
    const { plan } = await runMethod(localSearch, plain, { iterations: 5 });
    const instance = {
      ...plain,
      layers: plain.layers.with(-1, { ...plain.layers.at(-1), channels: 2 + (seed % 5), width: 2 }),
    };
    const result = plan && plugin.repairPlan(plan, instance, toolsFor(instance));
    if (!result) continue;
    expect(faultsOf(instance, result), `seed ${seed}`).toEqual([]);
    seen.repaired++;
    if (result.cost > plan.cost) seen.dearer++;
    if (everyRoute({ ...result, routes: [] }).some(({ channels }) => channels)) seen.litInStates++;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(3);
});
