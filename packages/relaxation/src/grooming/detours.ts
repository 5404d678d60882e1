import { designItems, type Limits } from '@plynet/cuts';
import { atLeast, type Term } from '@plynet/lp';
import { carriedAmount, type Demand, sum } from '@plynet/model';
import { sumOf, times } from '../terms.ts';
import type { SitePair } from './containers.ts';
import { addDirectLimits, addSpareLimits, type DirectHop } from './direct-limits.ts';
import type { LogicalNetwork } from './logical-network.ts';

/** What a layer sends from one site to another, and the columns of the part that passes through a third. */
export interface Detour {
  pair: SitePair;
  /** Its demands, with backups. */
  amount: number;
  demands: Demand[];
  /** The fewest sites that a detour passes through. */
  transits: number;
  /** Its own containers. */
  own: Term[];
  ofDemands?: number;
  ofContainers?: number;
}

/** By layer that rides in others, then by `Sites.key`. */
export type Detours = Map<number, Map<number, Detour>>;

export function detourTerms({ ofDemands, ofContainers }: Detour): Term[] {
  return sumOf([ofDemands, ofContainers].filter((column) => column !== undefined));
}

/** Adds the detours of all listed pairs, and the rows that say how little can go direct. */
export function addDetours(logical: LogicalNetwork): Detours {
  const { problem, sites, layering } = logical;
  const { reach } = logical.layout;
  const { layers } = logical.space.network;
  const detours: Detours = new Map();
  for (const layer of layering.active.filter((l) => layering.servers[l].length > 0).reverse()) {
    const ofLayer = new Map<number, Detour>();
    detours.set(layer, ofLayer);
    for (const [key, pair] of logical.layout.pairs) {
      const traffic = sites.traffic[layer].get(key);
      const own = logical.layout.containers.get(layer)?.between(...pair);
      const detour: Detour = {
        pair,
        amount: traffic?.amount ?? 0,
        demands: traffic?.demands ?? [],
        transits: Math.max(1, reach.fewestTransits(layer, ...pair)),
        own: sumOf(own === undefined ? [] : [own]),
      };
      const mayDetour = (limits: Limits): boolean => reach.allowsTransits(layer, ...pair, detour.transits, limits);
      ofLayer.set(key, detour);
      if (traffic) {
        const { ofPair, onHop } = logical.kept[layer];
        const upper = sum(traffic.demands.filter(mayDetour).map(carriedAmount));
        detour.ofDemands = problem.addColumn({ lower: ofPair.get(key) ?? 0, upper });
        const depths = hopsByDepth(logical, detours, layer, pair);
        for (const hops of depths) addDirectLimits(logical, traffic, hops, detour.ofDemands);
        addSpareLimits(logical, traffic.amount + (onHop.get(key) ?? 0), depths[0], detour.ofDemands);
      }
      if (own === undefined) continue;
      detour.ofContainers = problem.addColumn({ upper: mayDetour(layers[layer]) ? Infinity : 0 });
      problem.addRow(atLeast([...detour.own, [detour.ofContainers, -1]], 0));
      // The rows of the paths say this and more.
      if (logical.withPaths) continue;
      const room = logical.roomBetween(...pair, layer);
      problem.addRow(atLeast([...room, ...detourTerms(detour), ...times(-1, detour.own)], detour.amount));
    }
  }
  return detours;
}

/**
 * What direct traffic rides on: containers between its two sites. One layer down, it rides on those of them that
 * make a detour themselves, or on their carriers between the same two sites. And so on to the bottom.
 */
export function hopsByDepth(logical: LogicalNetwork, detours: Detours, layer: number, pair: SitePair): DirectHop[][] {
  const { space, layering } = logical;
  const { layers } = space.network;
  const key = logical.sites.key(...pair);
  const { unit } = layers[layer];
  const item = (column: number | undefined, l: number): DirectHop[] => {
    if (column === undefined) return [];
    const crucial = logical.layout.reach.crucialLinks(l, ...pair);
    return [
      {
        column,
        weight: layers[l].unit / unit,
        integer: true,
        lower: 0,
        upper: Infinity,
        maxKm: layers[l].maxKm,
        crucial,
      },
    ];
  };
  const links = logical.layout.linksBetween.get(key) ?? [];
  const opened = new Set([layer]);
  const depths: DirectHop[][] = [];
  for (let carriers = layering.servers[layer]; ; ) {
    const usable = links.filter(({ e }) => layering.carried[e].some((l) => opened.has(l)));
    depths.push([
      ...usable.flatMap(({ e }) => designItems(space, e, layering.density[e] / unit)),
      ...[...opened].slice(1).flatMap((l) => item(detours.get(l)?.get(key)?.ofContainers, l)),
      ...carriers.flatMap((l) => item(logical.layout.containers.get(l)?.between(...pair), l)),
    ]);
    if (!carriers.some((l) => detours.has(l))) return depths;
    for (const l of carriers) if (detours.has(l)) opened.add(l);
    carriers = [...new Set(carriers.flatMap((l) => (detours.has(l) ? layering.servers[l] : [l])))];
  }
}

/** A column for the transits of the demands between pairs that are not listed, which no link joins. */
export function addUnlistedDetours(logical: LogicalNetwork, layer: number): number {
  const { problem, sites, sides, layering } = logical;
  const { reach } = logical.layout;
  const { layers } = logical.space.network;
  const unlisted = [...sites.traffic[layer]].flatMap(([key, traffic]) =>
    logical.layout.pairs.has(key) ? [] : [traffic],
  );
  const direct = layering.servers[layer].flatMap((server) => {
    const largest = new Float64Array(sites.count);
    for (const { from, to, onOneHop } of unlisted) {
      if (!reach.joins(server, from, to)) continue;
      for (const site of [from, to]) largest[site] = Math.max(largest[site], onOneHop);
    }
    return [...(logical.layout.containers.get(server)?.unlisted ?? [])].map(([site, [leaving]]): Term => {
      const held = Math.min(largest[site], layers[server].unit / layers[layer].unit);
      // An undirected container is counted at both its ends.
      return [leaving, (held * sides.length) / 2];
    });
  });
  const transits = unlisted.map(({ from, to, amount }) => amount * Math.max(1, reach.fewestTransits(layer, from, to)));
  const detour = problem.addColumn();
  problem.addRow(atLeast([[detour, 1], ...direct], sum(transits)));
  return detour;
}
