import { hasBackup } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import type { Layout } from './layout.ts';
import { type Arc, Path, sameHops } from './path.ts';
import { FIT } from './precision.ts';

/** A commodity's leg with these hops, and with a mate on `mateHops` or else none. A new one has the count 0. */
export function legOn(layout: Layout, k: number, hops: Arc[], mateHops?: Arc[]): Path {
  for (const leg of layout.legs[k]) {
    if (!sameHops(leg.hops, hops)) continue;
    if (mateHops ? leg.mate && sameHops(leg.mate.hops, mateHops) : !leg.mate) return leg;
  }
  return newLeg(layout, k, hops, mateHops);
}

export function newLeg(layout: Layout, k: number, hops: Arc[], mateHops?: Arc[]): Path {
  const { layer, from, to } = layout.commodities[k];
  const leg = new Path(layer, from, to, hops, k);
  if (mateHops) {
    leg.mate = new Path(layer, from, to, mateHops, k);
    leg.mate.mate = leg;
    leg.mate.isBackup = true;
  }
  return leg;
}

/** Routes an amount on `hops`. Under 1+1, `single` is a leg without a mate, which gets this one for that amount. */
export function addLeg(layout: Layout, k: number, hops: Arc[], amount: number, single?: Path): void {
  if (single) {
    const first = legOn(layout, k, single.hops, hops);
    const second = first.mate as Path;
    const taken = single.count - amount < NOISE ? single.count : amount;
    layout.relabel(single, first, taken);
    layout.setCount(second, first.count);
  } else {
    const leg = legOn(layout, k, hops);
    layout.setCount(leg, leg.count + amount);
  }
}

/** Takes an amount off a leg. Returns the leg on which as much of its mate stays, single. */
export function cutLeg(layout: Layout, leg: Path, amount: number): Path | undefined {
  const taken = leg.count - amount < NOISE ? leg.count : amount;
  layout.setCount(leg, leg.count - taken);
  if (!leg.mate) return undefined;
  const single = legOn(layout, leg.commodity, leg.mate.hops);
  layout.relabel(leg.mate, single, taken);
  return single;
}

/** The amount for which a commodity has no leg at all. */
export function unrouted(layout: Layout, k: number): number {
  const { total } = layout.commodities[k];
  let missing = total;
  for (const leg of layout.legs[k]) if (!leg.isBackup) missing -= leg.count;
  return missing > FIT * total ? missing : 0;
}

/** The amount still to be routed, second legs included. */
export function lacking(layout: Layout, k: number): number {
  if (!hasBackup(layout.commodities[k])) return unrouted(layout, k);
  let missing = 2 * unrouted(layout, k);
  for (const leg of layout.legs[k]) if (!leg.mate) missing += leg.count;
  return missing;
}
