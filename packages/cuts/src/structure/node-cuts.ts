import type { Network } from '@plynet/model';
import { carriedAmount } from '@plynet/model';
import { MARGIN, roundUp, scaled } from '@plynet/tolerances';
import type { Cover } from '../capacity/mir.ts';
import { designItems } from '../capacity/supply-graph.ts';
import type { CutSpace } from '../family.ts';
import { bridgesOf, otherEnd, parallelLinks } from './bridges.ts';
import type { Layering } from './layering.ts';

/** A cut whose links all end at one node. */
export interface NodeCut {
  links: number[];
  inside: Set<number>;
}

/**
 * By node, cuts that share no link: each of its bridges, and all its other links together. Parallel links, such as the
 * access links of several modes, count as one bridge.
 */
export function cutsAtNodes(network: Network): NodeCut[][] {
  const bridges = new Map<number, NodeCut>();
  const bundles = parallelLinks(network);
  for (const [first, side] of bridgesOf(network, (e) => bundles[e][0] === e)) {
    const cut = { links: bundles[first], inside: new Set(side()) };
    for (const e of cut.links) bridges.set(e, cut);
  }
  return network.nodes.map((node, v) => {
    const cuts = [...new Set(node.links.flatMap((e) => bridges.get(e) ?? []))];
    const links = node.links.filter((e) => !bridges.has(e));
    if (links.length === 0) return cuts;
    const inside = new Set([v]);
    for (const u of inside) {
      for (const e of network.nodes[u].links) if (u !== v || bridges.has(e)) inside.add(otherEnd(network, e, u));
    }
    return [...cuts, { links, inside }];
  });
}

/** Rounds up, unless the excess over a whole number may be a rounding error. */
export function wholeAbove(value: number): number {
  return roundUp(value, scaled(MARGIN, value));
}

/** Returns a function that gives the capacity that a cut needs: one cover, or one each way where links are directed. */
export function cutCovers(space: CutSpace, layering: Layering): (cut: NodeCut) => Cover[] {
  const { network } = space;
  const { layers, demands, directions } = network;
  const demandsAt = network.nodes.map((): number[] => []);
  for (const [k, { from, to }] of demands.entries()) for (const v of [from, to]) demandsAt[v].push(k);

  const coverOf = (links: number[], need: number): Cover => ({
    items: links.flatMap((e) => designItems(space, e, layering.density[e])).filter(({ weight }) => weight > 0),
    need,
  });
  /** Traffic that no link of the cut takes as it is, and that has one layer to go into, fills whole containers of it. */
  const volumeOf = (links: number[], amounts: number[]): number => {
    const onLinks = new Set(links.flatMap((e) => layering.carried[e]));
    const packed = layers.map(() => 0);
    // Traffic that has a choice may fill the spare room in these, so they are not rounded up.
    const shared = new Set<number>();
    let volume = 0;
    for (const l of layering.active) {
      const containers = packed[l] / layers[l].unit;
      const own = (amounts[l] + (shared.has(l) ? containers : wholeAbove(containers))) * layers[l].unit;
      if (!onLinks.has(l) && layering.servers[l].length === 1) packed[layering.servers[l][0]] += own;
      else if (own > 0) {
        volume += own;
        for (const carrier of layers[l].carriers) shared.add(carrier);
      }
    }
    return volume;
  };

  return ({ links, inside }) => {
    const leaving = layers.map(() => 0);
    const entering = directions.oneWayDemands ? layers.map(() => 0) : leaving;
    for (const v of inside) {
      for (const k of demandsAt[v]) {
        const { from, to, layer } = demands[k];
        if (inside.has(from) && inside.has(to)) continue;
        const amounts = from === v ? leaving : entering;
        amounts[layer] += carriedAmount(demands[k]);
      }
    }
    if (!directions.oneWayHops) {
      return [coverOf(links, Math.max(volumeOf(links, leaving), volumeOf(links, entering)))];
    }
    return [true, false].map((outwards) => {
      const along = links.filter((e) => inside.has(network.links[e].from) === outwards);
      return coverOf(along, volumeOf(along, outwards ? leaving : entering));
    });
  };
}
