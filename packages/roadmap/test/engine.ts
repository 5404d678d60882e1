import { atPricesOf, repriced } from '@plynet/analysis';
import highs from '@plynet/backend-highs';
import { localSearch } from '@plynet/local-search';
import { compile, solutionOf } from '@plynet/model';
import { pluginsFor } from '@plynet/tools/methods';
import { runMethod } from '@plynet/tools/testing';
import type { Engine } from '../src/index.ts';
import { solveJointly } from '../src/joint/index.ts';

export const backend = await highs();

/** Searches by a count of moves in this thread, so that a roadmap repeats exactly. */
export function testEngine({ iterations = 40, proves = true } = {}): Engine {
  return {
    remaining: () => 600,
    async solve(instance, { from }) {
      const { plan } = await runMethod(localSearch, instance, {
        iterations,
        from,
        plugins: await pluginsFor(instance),
      });
      return plan ?? { format: 'plynet-plan/1', status: 'unknown' };
    },
    async review(instance, plan) {
      const plugins = await pluginsFor(instance);
      const holding = repriced(instance, plan);
      if (holding || plugins.length === 0) return holding;
      const solution = solutionOf(compile(instance), plan);
      const lighting = { name: 'lighting', run: async (context) => void (await context.submit(solution)) };
      const lit = (await runMethod(lighting, instance, { plugins })).plan;
      return lit && atPricesOf(instance, lit);
    },
    solveJointly: async (task) => (task.kind === 'proof' && !proves ? {} : solveJointly(task, backend)),
  };
}
