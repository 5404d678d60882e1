import type { Instance } from '@plynet/model';
import { keptRoutes } from '../growth/kept-routing.ts';
import { replacedTraffic, scaledTraffic } from '../growth/scale.ts';

export interface TrafficChange {
  /** Takes the place of the instance's demands. */
  demands?: Instance['demands'];
  /** Multiplies every amount. */
  scale?: number;
}

/** The instance with other traffic, and with those of its existing routes that this traffic can use. */
export function withTraffic(instance: Instance, { demands, scale = 1 }: TrafficChange, notes: string[]): Instance {
  const replaced = { ...instance, ...(demands && replacedTraffic(instance, demands, notes)) };
  const next = { ...replaced, ...scaledTraffic(replaced, scale, notes) };
  if (!instance.existing?.routes) return next;
  const routes = keptRoutes(instance, instance.existing.routes, next.demands, notes);
  return { ...next, existing: { ...instance.existing, routes } };
}
