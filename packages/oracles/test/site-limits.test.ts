import { parseInstance } from '@plynet/model';
import { expect, test } from 'vitest';
import { builtInOracles } from '../src/index.ts';

const siteWith = (siteLimits) =>
  parseInstance({
    format: 'plynet-instance/1',
    layers: [{ id: 'wave', unit: 1 }],
    cards: [
      { id: 'card', slotType: 'line', ports: {}, watts: 100 },
      { id: 'other', slotType: 'none', ports: {}, watts: 5 },
    ],
    nodeDesigns: [{ id: 'shelf', slots: { line: 4 }, watts: 300, rackUnits: 6 }],
    linkDesigns: [{ id: 'optic', capacity: 1, watts: 20 }],
    nodes: [
      { id: 'a1', site: 'A', layers: ['wave'], designs: ['shelf'] },
      { id: 'a2', site: 'A', layers: ['wave'] },
      { id: 'B', layers: ['wave'] },
    ],
    links: [
      { id: 'patch', ends: ['a1', 'a2'], layers: ['wave'], designs: ['optic'] },
      { id: 'fibre', ends: ['a2', 'B'], layers: ['wave'], designs: ['optic'] },
    ],
    demands: [],
    siteLimits,
  });

const plan = {
  nodes: [{ id: 'a1', designs: { shelf: 1 }, cards: { card: 2 } }],
  links: [
    { id: 'patch', designs: { optic: 3 } },
    { id: 'fibre', designs: { optic: 1 } },
  ],
};
const objections = (...limits) => builtInOracles['site-limits']({}).checkPlan(plan, siteWith(limits));

test('accepts hardware that just fits, with a link design once at each of its sites', () => {
  expect(objections({ site: 'A', watts: 580, rackUnits: 6 }, { site: 'B', watts: 20, rackUnits: 0 })).toEqual([]);
});

test('objects to each limit that is passed, with that limit as its cut', () => {
  const [power, remote, space] = objections({ site: 'A', watts: 579, rackUnits: 5 }, { site: 'B', watts: 19 });
  expect(power.message).toBe('site "A" takes 580 W, and has 579');
  expect(power.cut).toEqual({
    atMost: 579,
    terms: [
      { node: 'a1', design: 'shelf', coefficient: 300 },
      { node: 'a1', card: 'card', coefficient: 100 },
      { link: 'patch', design: 'optic', coefficient: 20 },
      { link: 'fibre', design: 'optic', coefficient: 20 },
    ],
  });
  expect(remote.message).toBe('site "B" takes 20 W, and has 19');
  expect(space.cut).toEqual({ atMost: 5, terms: [{ node: 'a1', design: 'shelf', coefficient: 6 }] });
});

test('has an unknown site refused with the instance', () => {
  expect(() => siteWith([{ site: 'C', watts: 1 }])).toThrow(/siteLimits.*unknown site "C"/);
});
