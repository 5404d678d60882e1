import {
  checkShape,
  isDiversified,
  type Network,
  type Plan,
  type PluginFactory,
  type PluginTools,
  planOf,
  solutionOf,
} from '@plynet/model';
import { z } from 'zod';
import { networkOf } from '../survey.ts';
import { assignChannels } from './assignment.ts';
import { Detours } from './detours.ts';
import { Equipment } from './equipment.ts';
import { legsOf, tidied, withLegs } from './legs.ts';
import { Riders } from './riders.ts';
import { Spectrum } from './spectrum.ts';
import { litTogether } from './states.ts';

/** The share of its time in which the oracle looks for an assignment that costs nothing. */
const FREE_SHARE = 0.5;

const schema = z.strictObject({ reroute: z.boolean().default(true) });

/** Gives each container a channel where its layer has channels. A plan that it cannot mend fails the verifier. */
export const wavelengths: PluginFactory = (options) => {
  const { reroute } = checkShape(schema, options ?? {}, 'plugin wavelengths');
  return {
    name: 'wavelengths',
    repairPlan(plan, instance, tools) {
      const network = networkOf(instance);
      if (network.grids.length === 0) return undefined;
      return lit(network, tidied(network, plan), tools, reroute);
    },
  };
};

function lit(network: Network, plan: Plan, tools: PluginTools, reroute: boolean): Plan | undefined {
  const deadline = performance.now() + 1000 * FREE_SHARE * tools.seconds;
  const solution = solutionOf(network, plan);
  const legs = legsOf(network, plan, solution);
  // Another plugin's annotations may name the hops of diversified routes, which must then stay.
  for (const leg of plan.annotations ? legs : []) {
    if (leg.route && isDiversified(network.demands[leg.route.demand])) leg.stays = true;
  }
  const equipment = new Equipment(network, solution, tools.backend);
  if (!equipment.coverLoads()) return undefined;
  const riders = new Riders(network, solution, legs, tools);
  for (const grid of network.grids) {
    // Paths move only while the base traffic is lit. The other states then fit round them.
    let mayMove = reroute;
    for (const together of litTogether(network, solution, grid, legs)) {
      const spectrum = new Spectrum(network, grid, together, equipment.systems);
      equipment.onBuy = (link) => spectrum.recount(link);
      const detours = mayMove ? new Detours(network, solution, spectrum, equipment, riders) : undefined;
      if (!assignChannels(spectrum, together, { equipment, detours, deadline })) return undefined;
      mayMove = false;
    }
  }
  const { nodes, links, cost } = planOf(network, solution);
  return { ...withLegs(network, plan, legs), nodes, links, cost };
}
