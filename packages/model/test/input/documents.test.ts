import { randomInstance, ring } from '@plynet/tools/testing';
import { expect, test } from 'vitest';
import { assertPlanOf, compile, InputError, LIMITS, parseInstance, parsePlan, Random } from '../../src/index.ts';

function faultsOf(change) {
  const instance = ring();
  change(instance);
  try {
    parseInstance(instance, 'net.json');
    return [];
  } catch (error) {
    return error.faults;
  }
}

test('gives all faults at once, with places and suggestions', () => {
  const faults = faultsOf((instance) => {
    instance.links[1].setupcost = 3;
    instance.links[1].km = -1;
    instance.demands[0].amount = Infinity;
    instance.demands[1].protection = 'diversifed';
    instance.demands[2].id = 'ab';
    instance.nodes[0].designs = ['shelve'];
    instance.layers[1].into = ['ip'];
  });
  expect(faults.toSorted()).toEqual([
    'net.json: demands[0].amount (in "ab"): must be a finite number, not Infinity',
    'net.json: demands[1].protection (in "ac"): must be "none" or "diversified" or "1+1" or "restoration", not "diversifed"; did you mean "diversified"?',
    'net.json: demands[2].id (in "ab"): the id "ab" is repeated',
    'net.json: layers: the layers form a cycle: "ip" into "wdm" into "ip"',
    'net.json: links[1] (in "AB"): unknown field "setupcost"; did you mean "setupCost"?',
    'net.json: links[1].km (in "AB"): must be at least 0, not -1',
    'net.json: nodes[0].designs[0] (in "A"): unknown node design "shelve"; did you mean "shelf"?',
  ]);
});

const kept = (hops) => ({ groomingPaths: [{ id: 'old', layer: 'wdm', ends: ['A', 'B'], containers: 1, hops }] });

test.each([
  [/later version/, (i) => Object.assign(i, { format: 'plynet-instance/2', novel: 1 })],
  [/this is a plynet plan/, (i) => Object.assign(i, { format: 'plynet-plan/1' })],
  [/demands: is missing/, (i) => Object.assign(i, { demands: undefined })],
  [/the limit is 64/, (i) => Object.assign(i, { layers: Array(LIMITS.layers + 1).fill(null) })],
  [
    /unknown field "cots"; did you mean "cost"/,
    (i) => Object.assign(i.links[0], { designs: [{ id: 'wave', cots: 1 }] }),
  ],
  [/min is 3, above max 2/, (i) => Object.assign(i.links[0], { designs: [{ id: 'wave', min: 3, max: 2 }] })],
  [/design "wave" is repeated/, (i) => Object.assign(i.links[0], { designs: ['wave', { id: 'wave' }] })],
  [/both ends are "A"/, (i) => Object.assign(i.links[0], { ends: ['A', 'A'] })],
  [/unknown node "constructor"/, (i) => Object.assign(i.links[0], { ends: ['A', 'constructor'] })],
  [/unknown layer "otn"/, (i) => Object.assign(i.links[0], { footprint: { otn: 3 } })],
  [/put it in quotes/, (i) => Object.assign(i.demands[0], { id: 7 })],
  [/must be whole under integer flow/, (i) => Object.assign(i.demands[0], { amount: 1.5 })],
  [/"Ao" does not support the demand's layer/, (i) => Object.assign(i.demands[0], { ends: ['Ao', 'B'] })],
  [/__proto__.*must be a finite number/, (i) => Object.assign(i.cards[0], { ports: JSON.parse('{"__proto__": -1}') })],
  [/unknown link "XY"/, (i) => Object.assign(i, { failures: { groups: [{ id: 'duct', links: ['XY'] }] } })],
  [/existing: grooming path "old": does not reach/, (i) => Object.assign(i, { existing: kept(['in-A', 'AB']) })],
  [
    /either all of these designs/,
    (i) => i.nodeDesigns.push({ id: 'switch', switching: 5 }) && i.nodes[0].designs.push('switch'),
  ],
])('says %s', (message, change) => {
  expect(faultsOf(change)).toEqual([expect.stringMatching(message)]);
});

test('any value in any place gives an instance that compiles, or an InputError', () => {
  const random = new Random(1);
  const values = [null, undefined, -1, 0.5, NaN, '', 'A', '__proto__', [], [[]], {}, [null], { id: 3 }, true];
  let refused = 0;
  for (let seed = 0; seed < 1500; seed++) {
    const instance = structuredClone(randomInstance(seed % 50));
    let [parent, key] = [instance, random.pick(Object.keys(instance))];
    while (Object.keys(Object(parent[key])).length > 0 && typeof parent[key] === 'object' && random.next() < 0.8) {
      parent = parent[key];
      key = random.pick(Object.keys(parent));
    }
    parent[key] = random.pick(values);
    try {
      compile(parseInstance(instance));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(1000);
});

test('a plan of another instance, or without a solution, is refused by name', () => {
  const foreign = parsePlan({ format: 'plynet-plan/1', instance: 'other', cost: 0, links: [{ id: 'XY' }] });
  expect(() => assertPlanOf(ring(), foreign, 'p.json')).toThrow(/p.json: does not belong to the instance "ring"/);
  expect(() => assertPlanOf(ring(), { ...foreign, status: 'unknown' }, 'p.json')).toThrow(/holds no plan/);
});
