import { violation } from '@plynet/lp';
import { compile, planOf, solutionOf, sum, verify } from '@plynet/model';
import { hasShared, sharedCases } from '@plynet/tools/testing';
import { describe, expect, test } from 'vitest';
import { enumeratePaths, PathModel, PlanModel } from '../src/index.ts';

describe.skipIf(!hasShared)('a right plan as a point of the complete model', () => {
  test('uses listed paths only, meets every row, has its cost and reads back as a right plan', () => {
    for (const { name, instance, plan } of [...sharedCases(), ...sharedCases('state-cases')]) {
      const network = compile(instance);
      const { paths } = enumeratePaths(network, { limit: 10_000 });
      const [model, size] = [new PlanModel(new PathModel(paths, { containers: true })), paths.size];
      const point = model.pointOf(solutionOf(network, plan));
      const { rows, columns } = model.problem;
      expect(paths.size, name).toBe(size);
      expect(
        rows.filter((row) => violation(row, point) > 1e-6),
        name,
      ).toEqual([]);
      expect(sum(columns.map(({ cost }, j) => cost * point[j])), name).toBeCloseTo(plan.cost, 6);
      expect(verify(instance, planOf(network, model.solutionAt(point))).faults, name).toEqual([]);
    }
  });
});
