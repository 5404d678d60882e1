import type { PlanView } from '@plynet/analysis';
import { indexById } from '@plynet/model';

/** By link, how often its most used slot is taken. It needs as many designs. */
export function systemsNeeded({ network, plan }: PlanView): number[] {
  const { links, layers, demands } = network;
  const [linkIndex, layerIndex, demandIndex] = [links, layers, demands].map(indexById);
  const needed = links.map(() => 0);
  const take = (times: Map<string, number>, layer: number, hops: string[] = [], channels: number[] = []): void => {
    const { grid, width } = layers[layer];
    for (const e of hops.flatMap((id) => linkIndex.get(id) ?? [])) {
      for (const slot of channels.flatMap((first) => Array.from({ length: width }, (_, i) => first + i))) {
        const key = `${e} ${grid} ${slot}`;
        const count = (times.get(key) ?? 0) + 1;
        times.set(key, count);
        needed[e] = Math.max(needed[e], count);
      }
    }
  };
  const built = new Map<string, number>();
  for (const { layer, hops, channels } of plan.groomingPaths ?? [])
    take(built, layerIndex.get(layer) as number, hops, channels);
  for (const { routes = [], restoration = [] } of [plan, ...(plan.scenarios ?? [])]) {
    for (const moved of [[], ...restoration.map((entry) => entry.routes ?? [])]) {
      const movers = new Set(moved.map((route) => route.demand));
      const lit = [...routes.filter((route) => !movers.has(route.demand)), ...moved].filter((route) => route.channels);
      const times = lit.length > 0 ? new Map(built) : built;
      for (const { demand, hops, channels, backup, backupChannels } of lit) {
        const { layer } = demands[demandIndex.get(demand) as number];
        take(times, layer, hops, channels);
        take(times, layer, backup, backupChannels);
      }
    }
  }
  return needed;
}
