import type { Instance, Plan } from '@plynet/model';
import { withInstalled } from './installed.ts';
import { keptRoutes } from './kept-routing.ts';
import { replacedTraffic, scaledTraffic } from './scale.ts';

export interface GrowthOptions {
  /** Whether the next plan must keep this plan's grooming paths and routes. */
  keepRouting?: boolean;
  /** Whether it must keep the grooming paths, with the routes left free. */
  keepWaves?: boolean;
  /** Takes the place of the instance's demands. */
  demands?: Instance['demands'];
  /** Multiplies every amount. */
  scale?: number;
  name?: string;
}

export interface Growth {
  instance: Instance;
  /** What was rounded or set free, for the user to know. */
  notes: string[];
}

/** The next period's instance, in which the hardware of a plan that holds is installed. */
export function grow(instance: Instance, plan: Plan, options: GrowthOptions = {}): Growth {
  const { demands, scale = 1, keepRouting, keepWaves } = options;
  const { existing, ...installed } = withInstalled(instance, plan);
  const notes: string[] = [];
  const replaced = { ...installed, ...(demands && replacedTraffic(instance, demands, notes)) };
  const next: Instance = {
    ...replaced,
    name: options.name ?? `${instance.name ?? 'network'}, next period`,
    ...scaledTraffic(replaced, scale, notes),
  };
  const groomingPaths = plan.groomingPaths ?? [];
  if (keepRouting) next.existing = { groomingPaths, routes: keptRoutes(instance, plan.routes, next.demands, notes) };
  else if (keepWaves) next.existing = { groomingPaths };
  else if (existing) notes.push('The routing that the instance had to keep is now free too.');
  return { instance: next, notes };
}
