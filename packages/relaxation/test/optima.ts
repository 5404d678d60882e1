import { cutFamilies } from '@plynet/cuts';
import { exact } from '@plynet/exact';
import type { Instance } from '@plynet/model';
import { runMethod } from '@plynet/tools/testing';
import { expect } from 'vitest';
import { relaxation } from '../src/index.ts';

/** An optimal plan, from the model of all paths with none of the cuts under test. Nothing where there is no plan. */
export async function optimumOf(instance: Instance) {
  const { plan, cost, bound, infeasible } = await runMethod(exact, instance, {
    skipCuts: cutFamilies.map(({ name }) => name),
  });
  if (!infeasible) expect(bound / cost).toBeCloseTo(1, 3);
  return plan;
}

/** The bound as a share of a plan's cost. The run fails as soon as a row, a cut or a bound excludes the plan. */
export async function shareProven(instance: Instance, plan, skipCuts: string[] = []) {
  const { bound, infeasible } = await runMethod(relaxation, instance, { witness: plan, skipCuts });
  expect(infeasible).toBe(false);
  expect(bound).toBeLessThanOrEqual(plan.cost * (1 + 1e-6));
  return bound / plan.cost;
}
