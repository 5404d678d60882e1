import { expect, test } from 'vitest';
import { ring } from '../../../analysis/test/ring.ts';
import { assertOneNetwork, verifyRoadmap } from '../../src/index.ts';

/** The second period has a spare card and a spare wave more, and the third is the same again. */
function threePeriods() {
  const { instance, plan } = ring();
  const more = structuredClone(plan);
  more.nodes[1].cards.card++;
  more.groomingPaths.push({
    id: 'spare',
    layer: 'wdm',
    ends: ['A', 'B'],
    containers: 2,
    hops: ['AB'],
    channels: [5, 6],
  });
  more.cost += 10;
  const periods = [plan, more, structuredClone(more)];
  return {
    instances: [instance, instance, instance],
    roadmap: { format: 'plynet-roadmap/1', discount: 0.25, cost: 328, periods },
  };
}

test('discounts what each period adds', () => {
  const { instances, roadmap } = threePeriods();
  expect(verifyRoadmap(instances, roadmap)).toEqual({ cost: 328, faults: [] });
});

test.each([
  ['period 3: node "B": has 2 of card "card", and had 3 before', (last) => last.nodes[1].cards.card--],
  ['period 3: grooming path "spare": is taken out', (last) => last.groomingPaths.pop()],
  ['has left channel 6', (last) => Object.assign(last.groomingPaths[3], { channels: [5, 7] })],
  ['has 1 containers, and had 2', (last) => Object.assign(last.groomingPaths[3], { containers: 1, channels: [5] })],
  ['other hops', (last) => Object.assign(last.groomingPaths[3], { hops: ['DA', 'CD', 'BC'] })],
  ['period 3: demand "plain"', (last) => last.routes.pop()],
  ['roadmap: states cost 330', (_, roadmap) => Object.assign(roadmap, { cost: 330 })],
  ['is above its cost', (_, roadmap) => Object.assign(roadmap, { lowerBound: 329 })],
  ['is called optimal', (_, roadmap) => Object.assign(roadmap, { status: 'optimal', lowerBound: 300 })],
  ['has 2 periods, for 3 instances', (_, roadmap) => roadmap.periods.pop()],
])('finds: %s', (message, spoil) => {
  const { instances, roadmap } = threePeriods();
  spoil(roadmap.periods[2], roadmap);
  expect(
    verifyRoadmap(instances, roadmap)
      .faults.map((fault) => fault.message)
      .join('\n'),
  ).toContain(message);
});

test('periods may differ in their traffic, and in nothing else', () => {
  const [first, second] = [ring().instance, { ...ring().instance, name: 'later', demands: [] }];
  assertOneNetwork([first, second], ['1.json', '2.json']);
  second.links[1].km = 451;
  expect(() => assertOneNetwork([first, second], ['1.json', '2.json'])).toThrow(
    '2.json: links[1].km (in "BC"): is 451, but is 450 in 1.json; periods may differ only in their traffic',
  );
});
