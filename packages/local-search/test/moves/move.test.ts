import { compile, Random } from '@plynet/model';
import { expect, it } from 'vitest';
import { Move } from '../../src/moves/move.ts';
import { Layout } from '../../src/state/layout.ts';
import { meshOf } from '../networks.ts';

it.each([0.001, 10, 4000, 1e9])('lights a dark link whose module has a capacity of %d', (capacity) => {
  const network = compile(meshOf({ AB: 7 }, [], {}, { linkDesigns: [{ id: 'module', capacity }] }));
  const layout = new Layout(network);
  const move = new Move(layout, new Random(1));
  move.enlarge(0);
  expect(layout.energy.cost).toBe(7);
  move.enlarge(0);
  expect(layout.energy.cost).toBe(14);
});
