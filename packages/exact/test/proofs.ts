import highs from '@plynet/backend-highs';
import { builtInOracles } from '@plynet/oracles';
import { runMethod } from '@plynet/tools/testing';
import { expect } from 'vitest';
import { listedModel } from './listed-model.ts';

const backend = await highs();
const wavelengths = await builtInOracles.wavelengths({});

/** The optimum of the model that lists every path. Infinity where there is no plan, and nothing past the limit. */
export function listedOptimum(instance, limit, { assigns = true, solve = 'solveMip' } = {}) {
  const model = listedModel(instance, limit, assigns)?.load(backend);
  const result = model?.[solve]();
  model?.dispose();
  return result && (result.status === 'infeasible' ? Infinity : result.objective);
}

export async function expectProof(method, instance, optimum, options = {}) {
  const plugins = instance.layers.some(({ channels }) => channels) ? [wavelengths] : [];
  const outcome = await runMethod(method, instance, { plugins, ...options });
  const { cost, bound, infeasible, refused } = outcome;
  expect([infeasible, refused], instance.name).toEqual([optimum === Infinity, []]);
  expect(cost, instance.name).toBeCloseTo(optimum, 3);
  if (!infeasible) expect(bound, instance.name).toBeCloseTo(optimum, 3);
  return outcome;
}
