import { compile, Random, sum } from '@plynet/model';
import { expect, it } from 'vitest';
import { Annealer } from '../../src/annealer.ts';
import { randomOptical, ring } from '../networks.ts';

function annealed(instance, moves) {
  const annealer = new Annealer(compile(instance), new Random(1));
  annealer.start({ groomingPaths: [], routes: [] }, () => false);
  annealer.cool(0.5);
  for (let i = 0; i < moves; i++) annealer.step();
  return annealer.selector.operators;
}

it('counts the tries and gains of each operator, and gives each its share of the effort', () => {
  const operators = annealed(ring(7), 2000).filter(({ name }) => name !== 'relieve');
  expect(sum(operators.map(({ tries }) => tries))).toBe(2000);
  expect(sum(operators.map(({ gains }) => gains))).toBeGreaterThan(10);
  const workForAShare = sum(operators.map(({ work }) => work)) / sum(operators.map(({ share }) => share));
  for (const { name, work, share } of operators) expect(work / share / workForAShare, name).toBeCloseTo(1, 0);
});

it('spends effort on modes only where there are several', () => {
  const names = (instance) => annealed(instance, 0).map(({ name }) => name);
  expect(names(ring(4))).not.toContain('changeMode');
  expect(names(randomOptical(1, ['plug', 'long']))).toContain('changeMode');
});
