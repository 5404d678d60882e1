import { randomInstance } from '@plynet/tools/testing';
import { expect, test } from 'vitest';
import { budgetWithin, ColumnGeneration, enumeratePaths, PathModel, PathSet, PlanModel } from '../src/index.ts';
import { inRun } from './fixtures.ts';

test('the paths within the gap are fewer than all, and hold an optimal plan', async () => {
  let pruned = 0;
  for (let seed = 0; seed < 24; seed++) {
    const instance = randomInstance(seed);
    instance.links.at(-1).routingCost = 25;
    await inRun(instance, async (context) => {
      const { network, backends } = context;
      const all = enumeratePaths(network, { limit: 200 });
      if (!all.complete) return;
      const model = new PathModel(all.paths);
      const mip = model.problem.load(backends.mip);
      const { values, objective } = mip.solveMip();
      mip.dispose();
      if (!values) return;
      const master = new ColumnGeneration(context, new PathSet(network));
      const { prices, floors, bound } = (await master.solve(context)).certificate;
      await master.close();
      const budget = budgetWithin(master.model.paths, prices, floors, objective - bound + 1e-4, false);
      const { paths } = enumeratePaths(network, { limit: 200, budget });
      const { size } = paths;
      paths.addRouting(new PlanModel(model).solutionAt(values));
      expect(paths.size, `seed ${seed}`).toBe(size);
      if (size < all.paths.size) pruned++;
    });
  }
  expect(pruned).toBeGreaterThan(4);
}, 120_000);
