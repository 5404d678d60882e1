import { checkShape, type PluginFactory } from '@plynet/model';
import { z } from 'zod';
import { networkOf } from '../survey.ts';
import { objectionsTo } from './check/check.ts';
import { topLayer } from './top-layer.ts';

const schema = z.strictObject({ layer: z.string().optional() });

/** A plan must also work where routers forward by metrics alone, and split traffic equally over shortest paths. */
export const igp: PluginFactory = async (options) => {
  const { layer: named } = checkShape(schema, options ?? {}, 'plugin igp');
  // The search brings the whole of local search with it, which the other oracles do not need.
  const search = await import('./search/hooks.ts');
  return {
    name: 'igp',
    checkPlan: (plan, instance) => objectionsTo(instance, plan, topLayer(instance, named)),
    repairPlan(candidate, instance, tools) {
      const network = networkOf(instance);
      const layer = topLayer(instance, named);
      const { best } = tools;
      const plan =
        best && !candidate.annotations?.igp ? search.withMetricsOf(network, layer, candidate, best) : candidate;
      return objectionsTo(instance, plan, layer).length === 0 ? plan : search.repairPlan(network, layer, plan, tools);
    },
    improvePlan: (plan, instance, tools) =>
      search.improvePlan(networkOf(instance), topLayer(instance, named), plan, tools),
  };
};
