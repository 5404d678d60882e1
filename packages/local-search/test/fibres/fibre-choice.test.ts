import { compile, Random } from '@plynet/model';
import { expect, it } from 'vitest';
import { fibreModesOf } from '../../src/fibres/charges.ts';
import { FibreChoice } from '../../src/fibres/fibre-choice.ts';
import { flowsOf } from '../../src/fibres/flows.ts';
import { Restrictions } from '../../src/plugins/restrictions.ts';
import { Layout } from '../../src/state/layout.ts';
import { chorded, ring, withFibres, withModes } from '../networks.ts';

const never = () => false;

/** The fibres that are lit in the end. */
function choose(instance, seed = 1) {
  const layout = new Layout(compile(instance));
  const choice = new FibreChoice(layout, fibreModesOf(layout), 1, new Random(seed));
  expect(choice.start([], never)).toBe(true);
  choice.thin(never);
  for (let step = 0; step < 1500; step++) choice.step(0.1 * (1 - step / 1500));
  const modules = choice.modules();
  return instance.links.filter(({ km }, e) => km > 0 && modules[e] > 0);
}

const priceOf = (fibres) => fibres.reduce((total, { designs }) => total + designs[0].cost, 0);

function joins(fibres, sites) {
  const reached = new Set(['o0']);
  for (const node of reached) for (const { ends } of fibres) if (ends.includes(node)) reached.add(ends[0]).add(ends[1]);
  return reached.size === sites;
}

const survives = (fibres, sites) =>
  fibres.every((cut) =>
    joins(
      fibres.filter((other) => other !== cut),
      sites,
    ),
  );

function cheapest(instance, isEnough) {
  const fibres = instance.links.filter(({ km }) => km > 0);
  const sets = Array.from({ length: 2 ** fibres.length }, (_, bits) => fibres.filter((_, i) => bits & (1 << i)));
  return Math.min(...sets.filter((set) => set.length > 0 && isEnough(set)).map(priceOf));
}

it.each([
  ['tree', {}, joins],
  ['survivable network', { protection: '1+1' }, survives],
])('finds the cheapest %s for next to no traffic', (_, fields, isEnough) => {
  const instance = chorded(6, { ...fields, amount: 0.001 }, { flow: 'fractional' });
  const least = cheapest(instance, (set) => isEnough(set, 6));
  for (const seed of [1, 2, 3]) {
    const lit = choose(instance, seed);
    expect(isEnough(lit, 6)).toBe(true);
    expect(priceOf(lit)).toBe(least);
  }
});

it('lights more fibres for more traffic', () => {
  const count = (amount) => choose(chorded(10, { protection: '1+1', amount })).length;
  expect(count(1)).toBe(10);
  expect(count(20)).toBeGreaterThan(12);
});

it('does not rest a site on two fibres of one duct', () => {
  const failures = { links: true, groups: [{ id: 'duct', links: ['f0', 'f1'] }] };
  const lit = choose(chorded(8, { protection: '1+1', amount: 1 }, { failures }));
  expect(
    joins(
      lit.filter(({ id }) => id !== 'f0' && id !== 'f1'),
      8,
    ),
  ).toBe(true);
});

it('keeps installed fibres', () => {
  expect(choose(withFibres(chorded(6), { min: 1 }))).toHaveLength(12);
});

it('keeps the fibres that existing waves cross', () => {
  const instance = chorded(6);
  const lit = choose(instance);
  const dark = instance.links.filter((link) => link.km > 0 && !lit.includes(link));
  expect(dark).not.toEqual([]);
  const groomingPaths = dark.map(({ id, ends }) => {
    const [a, b] = ends.map((end) => end.slice(1));
    return {
      id: `on-${id}`,
      layer: 'wave',
      ends: [`r${a}`, `r${b}`],
      containers: 1,
      hops: [`drop${a}`, id, `drop${b}`],
    };
  });
  expect(choose({ ...instance, existing: { groomingPaths } })).toEqual(expect.arrayContaining(dark));
});

it('applies to modes with a reach, and not to demands with a limit on km', () => {
  expect(fibreModesOf(new Layout(compile(withModes())))).toHaveLength(3);
  expect(fibreModesOf(new Layout(new Restrictions(compile(withModes())).network([1])))).toEqual([2, 3]);
  expect(fibreModesOf(new Layout(compile(ring(6, {}, { maxKm: 900 }))))).toBeUndefined();
});

it('samples many commodities without losing their volume or a site', () => {
  const layout = new Layout(compile(ring(60)));
  const flows = flowsOf(layout, new Random(1));
  const volume = layout.commodities.reduce((total, { amount }) => total + amount, 0);
  expect(flows.length).toBeLessThan(layout.commodities.length / 2);
  expect(flows.reduce((total, flow) => total + flow.volume, 0) / volume).toBeCloseTo(1, 2);
  const ends = flows.map(({ from, to }) => ({ ends: [from, to].map((v) => `o${v / 2}`) }));
  expect(joins(ends, 60)).toBe(true);
});
