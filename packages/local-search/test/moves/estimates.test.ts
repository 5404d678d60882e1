import { compile, Random } from '@plynet/model';
import { expect, it } from 'vitest';
import { Annealer } from '../../src/annealer.ts';
import { Estimates } from '../../src/moves/estimates.ts';
import { ring } from '../networks.ts';

it('offers to close each grooming path, and values a bypass just where a route would take it', () => {
  const annealer = new Annealer(compile(ring(8)), new Random(1));
  annealer.start({ groomingPaths: [], routes: [] }, () => false);
  const { layout } = annealer;
  const { head, paths } = layout.carriers;
  const estimates = new Estimates(layout, 1);

  const closable = estimates.closings.flat().map(({ path }) => path.carrier);
  const used = paths.flatMap((path) => (path ? [path.carrier, path.carrier] : []));
  expect(closable.toSorted()).toEqual(used.toSorted());

  const walks = layout.legs.flat().map(({ from, hops }) => [from, ...hops.map((arc) => head[arc])]);
  expect(walks.some((walk) => walk.length > 2)).toBe(true);
  for (const a of estimates.nodes) {
    for (const b of estimates.nodes) {
      const saves = walks.some((w) => w.includes(a) && w.includes(b) && Math.abs(w.indexOf(a) - w.indexOf(b)) > 1);
      expect(estimates.openingPrice(a, b) < 0).toBe(saves);
    }
  }
});
