import { localSearch } from '@plynet/local-search';
import { randomInstance, ring, runMethod } from '@plynet/tools/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shrinkConflict } from '../../src/infeasibility/conflict.ts';
import { explanation, screening } from '../../src/infeasibility/index.ts';

const set = Object.assign;

async function reasonsBy(method, change) {
  const instance = ring();
  change(instance);
  return (await runMethod(method, instance, { seconds: 600 })).reasons;
}

test.each([
  [/node "C" is cut off for demands "ac", "bc"/, (i) => set(i, { links: i.links.filter(({ id }) => id !== 'in-C') })],
  [/node "C" is cut off/, (i) => set(i.nodes[4], { designs: [] })],
  [/within the limits of layer "wdm"/, (i) => set(i.layers[1], { maxKm: 99 })],
  [/demand "ac" is out of reach: it needs 200 km, maxKm is 150/, (i) => set(i.demands[1], { maxKm: 150 })],
  ...['1+1', 'diversified'].map((protection) => [
    /demand "ab" is out of reach: it needs 300 km for two ways that no failure hits together, maxKm is 299/,
    (i) => set(i.demands[0], { protection, maxKm: 299 }),
  ]),
  [
    /"ac" is out of reach: it needs 2 hops, maxHops is 1/,
    (i) => set(i.layers[1], { maxKm: 100 }) && set(i.demands[1], { maxHops: 1 }),
  ],
  [
    /capacity 13 is needed out of node "A" for demands "ac", "ab", and at most 10 .* link "in-A"/,
    (i) => set(i.links[0], { maxDesigns: 1 }),
  ],
])('screening says %s', async (reason, change) => {
  expect(await reasonsBy(screening, change)).toContainEqual(expect.stringMatching(reason));
});

test('screening never calls an instance with a plan infeasible', async () => {
  let screened = 0;
  for (let seed = 0; seed < 400; seed++) {
    const instance = randomInstance(seed);
    if (!(await runMethod(screening, instance)).infeasible) continue;
    screened++;
    expect((await runMethod(localSearch, instance, { iterations: 50 })).plan, `seed ${seed}`).toBeUndefined();
  }
  expect(screened).toBeGreaterThan(10);
});

test('the limit that screening names for a protected demand gives a plan', async () => {
  const instance = ring();
  set(instance.demands[0], { protection: '1+1', maxKm: 300 });
  expect((await runMethod(screening, instance)).reasons).toEqual([]);
  expect((await runMethod(localSearch, instance, { iterations: 20 })).plan).toBeDefined();
});

test('names one demand and one limit, and the value that the whole instance needs', async () => {
  const reasons = await reasonsBy(explanation, (i) => {
    for (const link of i.links) link.maxDesigns = link.id === 'in-A' ? 1 : 9;
    set(i.demands[1], { amount: 37 });
  });
  expect(reasons).toEqual([
    'conflict: demand "ac" cannot be carried within maxDesigns 1 of link "in-A"',
    'needs 5 × "wave" on link "in-A", maxDesigns is 1: that change alone gives a plan',
  ]);
});

test('finds the optical reach that would do', async () => {
  expect(await reasonsBy(explanation, (i) => set(i.layers[1], { maxKm: 60 }))).toContainEqual(
    expect.stringContaining('needs 100 km for layer "wdm", maxKm is 60'),
  );
});

test('names the demand that has no disjoint pair', async () => {
  const reasons = await reasonsBy(explanation, (i) => {
    set(i.demands[0], { protection: '1+1' });
    set(i.links[7], { designs: [] });
  });
  expect(reasons[1]).toMatch(/without protection for demand "ab"/);
});

test('a conflict shrinks to its core', async () => {
  const items = [...Array(40).keys()];
  await fc.assert(
    fc.asyncProperty(fc.subarray(items), async (core) => {
      const holdsCore = async (part) => core.every((item) => part.includes(item));
      expect(await shrinkConflict(items, holdsCore, () => false)).toEqual(core);
    }),
    { seed: 1 },
  );
});
