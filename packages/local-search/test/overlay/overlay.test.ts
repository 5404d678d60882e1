import { compile, planOf, Random, verify } from '@plynet/model';
import { describe, expect, it } from 'vitest';
import { Annealer } from '../../src/annealer.ts';
import { OverlayAnnealer } from '../../src/overlay/index.ts';
import { scopeOf } from '../../src/overlay/scope.ts';
import { Layout } from '../../src/state/layout.ts';
import { chorded, eachWay, grown, meshOf, ring, withFibres, withModes } from '../networks.ts';

const PAIRED = { protection: '1+1' };
const DUCTS = { links: true, groups: [0, 3, 6].map((i) => ({ id: `duct${i}`, links: [`f${i}`, `c${i}`] })) };
const never = () => false;

/** Anneals an overlay on all fibres, from a first plan. */
function anneal(instance, seed, batches = 400) {
  const network = compile(instance);
  const random = new Random(seed);
  const first = new Annealer(network, random);
  expect(first.start({ groomingPaths: [], routes: [] }, never)).toBe(true);
  const start = { routing: first.current().solution(), modules: network.links.map(() => 1), progress: 0 };
  const annealer = new OverlayAnnealer(network, scopeOf(first.layout), start, random);
  for (let batch = 0; batch < batches; batch++) {
    annealer.cool(batch / batches);
    annealer.step();
  }
  return { network, first, annealer };
}

const hopsOf = (leg) => [leg.first, leg.second, leg.third].filter(Boolean);

describe.each([
  ['whole amounts', chorded(10)],
  ['any fraction', chorded(10, { amount: 4.3 }, { flow: 'fractional' })],
  ['demands of several containers', chorded(9, { amount: 47 })],
  ['unsplit demands', chorded(10, {}, { flow: 'single-path' })],
  ['1+1', chorded(10, PAIRED)],
  ['1+1 and ducts', chorded(10, PAIRED, { failures: DUCTS })],
  ['1+1 and failing nodes', chorded(10, PAIRED, { failures: { links: true, nodes: true } })],
  ['diversified demands', chorded(10, { protection: 'diversified' })],
  ['a limit on hops', chorded(10, { maxHops: 2 })],
  ['a limit on km', chorded(10, { maxKm: 600 })],
  ['a reach', ring(10, { maxKm: 300 })],
  ['installed fibres', withFibres(chorded(10), { min: 1, max: 1 })],
  ['modes', withModes()],
  ['modes under 1+1', withModes(PAIRED)],
  ['capacity each way', eachWay(chorded(9))],
  ['capacity each way under 1+1', eachWay(chorded(9, PAIRED))],
  ['capacity each way and modes', eachWay(withModes())],
  ['existing waves', grown(chorded(10), { keepsRoutes: false })],
  ['existing routes', grown(chorded(10))],
  ['existing routes under 1+1', grown(chorded(10, PAIRED))],
  ['existing routes and capacity each way', grown(eachWay(chorded(9)))],
])('an overlay with %s', (_, instance) => {
  it('keeps its books, and ends on routes that are right', () => {
    const { network, annealer } = anneal(instance, 1);
    const { overlay, legs } = annealer;
    for (const hop of new Set(overlay.hopsAt.flat())) {
      const carried = legs.filter((leg) => hopsOf(leg).includes(hop));
      expect(new Set(hop.legs)).toEqual(new Set(carried));
      expect(hop.excess).toBeCloseTo(
        carried.reduce((load, leg) => load + leg.volume, hop.keptLoad) - hop.count * hop.width,
      );
      expect(hop.count).toBeGreaterThanOrEqual(hop.kept);
      expect(hop.back.count).toBe(hop.count);
    }
    expect(legs.flatMap(hopsOf).filter((hop) => hop.count === 0)).toEqual([]);
    expect(legs.filter((leg) => !leg.first).length).toBeLessThan(0.03 * legs.length);

    const last = new Annealer(network, new Random(1));
    expect(last.start(annealer.finish(), never)).toBe(true);
    const plan = planOf(network, last.current().solution());
    expect(verify(instance, plan).faults).toEqual([]);
  }, 30_000);
});

it.each([{}, PAIRED])(
  'leaves no hop overloaded, on fewer containers than the first plan had: %o',
  (fields) => {
    const { first, annealer } = anneal(chorded(10, fields), 2, 2000);
    const hops = [...new Set(annealer.overlay.hopsAt.flat())];
    expect(hops.filter(({ excess }) => excess > 0).map(({ excess }) => excess)).toEqual([]);
    const before = first.current().solution().groomingPaths;
    const total = (counts) => counts.reduce((a, b) => a + b);
    expect(total(hops.map(({ count }) => count))).toBeLessThan(total(before.map(({ containers }) => containers)));
  },
  30_000,
);

it.each([
  ['capacity each way', eachWay(chorded(9))],
  ['existing waves', grown(chorded(10), { keepsRoutes: false })],
  ['existing routes', grown(eachWay(chorded(9)))],
])(
  'counts as many containers as its plan needs, with %s',
  (_, instance) => {
    const { annealer } = anneal(instance, 2, 2000);
    expect(annealer.isOverloaded).toBe(false);
    expect(annealer.legs.filter((leg) => !leg.first)).toEqual([]);
    const ends = annealer.overlay.hopsAt.flat().reduce((total, { count }) => total + count, 0);
    const needed = annealer.finish().groomingPaths.reduce((total, { containers }) => total + containers, 0);
    expect(needed).toBeLessThanOrEqual(ends / 2);
    expect(needed).toBeGreaterThan(0.95 * (ends / 2));
  },
  30_000,
);

it('is not for few demands, one-way links, existing diversified routes, or routes on links', () => {
  const applies = (instance) => scopeOf(new Layout(compile(instance))) !== undefined;
  const onLinks = Array.from({ length: 40 }, (_, i) => ({
    id: `d${i}`,
    ends: ['A', 'B'],
    layer: 'x',
    amount: 1,
    maxKm: i,
  }));
  expect(applies(ring(10))).toBe(true);
  expect(applies(ring(6))).toBe(false);
  expect(applies({ ...ring(10), direction: 'directed' })).toBe(false);
  expect(applies(grown(chorded(10, { protection: 'diversified' })))).toBe(false);
  expect(applies(meshOf({ AB: 1 }, onLinks.slice(1)))).toBe(false);
});
