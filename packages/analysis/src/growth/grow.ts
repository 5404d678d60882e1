import type { Instance, Plan } from '@plynet/model';
import { type TrafficChange, withTraffic } from '../what-if/traffic.ts';
import { withInstalled } from './installed.ts';
import { keptRoutes } from './kept-routing.ts';

export interface GrowthOptions extends TrafficChange {
  /** Whether the next plan must keep this plan's grooming paths and routes. */
  keepRouting?: boolean;
  /** Whether it must keep the grooming paths, with the routes left free. */
  keepWaves?: boolean;
  name?: string;
}

export interface Growth {
  instance: Instance;
  /** What was rounded or set free, for the user to know. */
  notes: string[];
}

/** The next period's instance, in which the hardware of a plan that holds is installed. */
export function grow(instance: Instance, plan: Plan, options: GrowthOptions = {}): Growth {
  const { keepRouting, keepWaves } = options;
  const { existing, ...installed } = withInstalled(instance, plan);
  const notes: string[] = [];
  const next = {
    ...withTraffic(installed, options, notes),
    name: options.name ?? `${instance.name ?? 'network'}, next period`,
  };
  const groomingPaths = plan.groomingPaths ?? [];
  if (keepRouting) next.existing = { groomingPaths, routes: keptRoutes(instance, plan.routes, next.demands, notes) };
  else if (keepWaves) next.existing = { groomingPaths };
  else if (existing) notes.push('The routing that the instance had to keep is now free too.');
  return { instance: next, notes };
}
