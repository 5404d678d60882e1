import { REROUTE } from '../parameters.ts';
import type { Move } from './move.ts';
import { anyGroomingPath, anyLeg, anySharedLink, few, longerOfTwo } from './picks.ts';

/** Routes one commodity again, with some of the legs that share its hops. */
export function rerouteAlong(move: Move): void {
  const { layout, random } = move;
  const { hops, commodity } = anyLeg(move);
  for (const leg of [...layout.legs[commodity]]) move.drop(leg);
  for (let n = few(move.random, REROUTE.mostLegs) - 1; n > 0; n--) {
    const clients = layout.carriers.clients[random.pick(hops) >> 1];
    if (clients.length > 0) move.displace(random.pick(clients));
  }
}

/** Routes a leg again, with others at its ends that may stand in its way. */
export function rerouteAround(move: Move): void {
  const [one, other] = [anyLeg(move), anyLeg(move)];
  const leg = one.hops.length >= other.hops.length ? one : other;
  move.drop(leg);
  displaceAt(move, leg.layer, leg.from, few(move.random, REROUTE.mostLegs / 2));
  displaceAt(move, leg.layer, leg.to, few(move.random, REROUTE.mostLegs / 2));
}

/** Moves a few grooming paths that share a hop. */
export function moveGroomingPaths(move: Move): void {
  const { layout, random } = move;
  const path = anyGroomingPath(move);
  if (!path) return;
  move.displace(path);
  for (let n = few(move.random, REROUTE.mostGroomingPaths) - 1; n > 0; n--) {
    const clients = layout.carriers.clients[random.pick(path.hops) >> 1];
    if (clients.length > 0) move.displace(random.pick(clients));
  }
}

/** Routes a few unrelated commodities again, which on a small network is a fresh start. */
export function rerouteAny(move: Move): void {
  const { legs } = move.layout;
  for (let n = few(move.random, REROUTE.mostLegs); n > 0; n--)
    for (const leg of [...move.random.pick(legs)]) move.drop(leg);
}

/** Takes out up to `count` of the paths of a layer at a node, those with more hops first. */
export function displaceAt(move: Move, layer: number, v: number, count: number): void {
  const { arcs, clients } = move.layout.carriers;
  const out = arcs[layer][v];
  for (let n = count; n > 0 && out.length > 0; n--) {
    const list = clients[move.random.pick(out) >> 1];
    if (list.length > 0) move.displace(longerOfTwo(move.random, list));
  }
}

/** Takes a few clients off an overbooked grooming path, or off a full one. */
export function rerouteCrowded(move: Move): void {
  const { layout, random } = move;
  const { spare, perWidth, clients } = layout.carriers;
  let [crowded, least] = [-1, Infinity];
  for (let n = few(move.random, REROUTE.mostCrowdedDraws); n > 0; n--) {
    const c = anyGroomingPath(move)?.carrier ?? anySharedLink(move);
    if (c < 0) return;
    const share = Math.min(spare[2 * c], spare[2 * c + 1]) * perWidth[c];
    if (share < least) [crowded, least] = [c, share];
  }
  for (let n = few(move.random, REROUTE.mostOffCrowded); n > 0 && clients[crowded].length > 0; n--) {
    move.displace(longerOfTwo(random, clients[crowded]));
  }
}
