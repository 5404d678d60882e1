import { runMethod } from '@plynet/tools/testing';
import { expect, test } from 'vitest';
import { oneLayer } from '../../formulation/test/fixtures.ts';
import { installed } from '../src/index.ts';

/** A triangle with 10 installed on each link. */
function triangle(amount) {
  const instance = oneLayer({ AB: 1, BC: 1, AC: 1 }, [{ ends: 'AB', amount }], {
    linkDesigns: [{ id: 'unit', capacity: 10 }],
  });
  for (const link of instance.links) link.designs = [{ id: 'unit', cost: 1, min: 1 }];
  return instance;
}

test('fills what is installed to the brim', async () => {
  expect(await runMethod(installed, triangle(20))).toMatchObject({ cost: 3, refused: [] });
});

test('claims nothing where more must be bought', async () => {
  const { plan, infeasible, bound } = await runMethod(installed, triangle(21));
  expect([plan, infeasible]).toEqual([undefined, false]);
  expect(bound).toBeLessThanOrEqual(4);
});
