import { compile, Random, routingOf } from '@plynet/model';
import { expect, it } from 'vitest';
import { Annealer } from '../../src/annealer.ts';
import { Reach } from '../../src/modes/reach.ts';
import { Estimates } from '../../src/moves/estimates.ts';
import { optical, ring } from '../networks.ts';

it('offers to close each grooming path, and values a bypass just where a route would take it', () => {
  const annealer = new Annealer(compile(ring(8)), new Random(1));
  annealer.start({ groomingPaths: [], routes: [] }, () => false);
  const { layout } = annealer;
  const { head, paths } = layout.carriers;
  const estimates = new Estimates(layout, new Reach(layout), [1]);

  const closable = estimates.closings.flat().map(({ path }) => path.carrier);
  const used = paths.flatMap((path) => (path ? [path.carrier, path.carrier] : []));
  expect(closable.toSorted()).toEqual(used.toSorted());

  const walks = layout.legs.flat().map(({ from, hops }) => [from, ...hops.map((arc) => head[arc])]);
  expect(walks.some((walk) => walk.length > 2)).toBe(true);
  for (const a of estimates.nodes) {
    for (const b of estimates.nodes) {
      const saves = walks.some((w) => w.includes(a) && w.includes(b) && Math.abs(w.indexOf(a) - w.indexOf(b)) > 1);
      expect(estimates.savingOf(1, a, b) > 0).toBe(saves);
    }
  }
});

it('offers a bypass in just the modes that reach over the lit fibres', () => {
  const instance = optical(['plug', 'long', 'fast'], { AB: 200, BC: 200, AC: 240 }, { AC: 5 });
  const network = compile(instance);
  const wave = (id) => ({
    id: `w${id}`,
    layer: 'long',
    ends: [...id],
    containers: 1,
    hops: [`${id[0]}/long`, id, `${id[1]}/long`],
  });
  const routes = [{ demand: 'AC', amount: 5, hops: ['wAB', 'wBC'] }];
  const annealer = new Annealer(network, new Random(1));
  annealer.start(routingOf(network, { groomingPaths: [wave('AB'), wave('BC')], routes }), () => false);
  const { layout } = annealer;
  const reach = new Reach(layout);
  const offered = () => new Estimates(layout, reach, [1, 2, 3]).openings[0].map(({ mode }) => network.layers[mode].id);

  expect(offered()).toEqual(['long']);
  layout.reserve(network.links.length - 1, 1);
  expect(offered().toSorted()).toEqual(['fast', 'long', 'plug']);
});
