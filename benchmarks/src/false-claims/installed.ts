import { grow } from '@plynet/analysis';
import { type Instance, type Plan, parseInstance } from '@plynet/model';
import { siteUse } from '@plynet/oracles';
import type { Dice } from '@plynet/tools/testing';

/** The network of a plan is there, at times with its waves or routes, and the traffic has changed. */
export function withPlanInstalled(instance: Instance, plan: Plan, dice: Dice): Instance {
  const kept = dice.pick([{}, { keepWaves: true }, { keepRouting: true }, { keepRouting: true }]);
  return parseInstance(grow(instance, plan, { ...kept, scale: dice.pick([0.5, 1, 1.5, 2, 3]) }).instance);
}

/** Two sites may draw about as much power as they do in a plan. The plugin that checks this gives cuts. */
export function withSiteLimits(instance: Instance, plan: Plan, dice: Dice): Instance {
  const linkDesigns = instance.linkDesigns?.map((design) => ({ ...design, watts: dice.between(1, 5) }));
  const sites = dice.shuffle([...new Set(instance.nodes.map(({ id, site = id }) => site))]).slice(0, 2);
  const unpowered = { ...instance, linkDesigns, siteLimits: sites.map((site) => ({ site, watts: 0 })) };
  const siteLimits = siteUse(unpowered, plan).map(({ site, used }) => ({
    site,
    watts: Math.ceil(used * dice.pick([0.8, 1, 1.2])),
  }));
  return parseInstance({ ...unpowered, siteLimits });
}
