import { modesOf } from '../modes/modes.ts';
import { MODES, OPEN } from '../parameters.ts';
import type { Arc, Path } from '../state/path.ts';
import type { Move } from './move.ts';
import { anyGroomingPath, anyLeg, either, few, thinArcAt } from './picks.ts';

/** Opens a grooming path past the transit nodes of some path, and often closes a container at either end for it. */
export function openBypass(move: Move): void {
  const { layout, random } = move;
  const { head, paths } = layout.carriers;
  const client = longClient(move);
  const { hops, layer } = client;
  const [first, last] =
    random.next() < OPEN.wholeBypassOdds
      ? [0, hops.length - 1]
      : [random.below(hops.length), random.below(hops.length)].sort((a, b) => a - b);
  const [a, b] = [head[hops[first] ^ 1], head[hops[last]]];
  const like = paths[hops[first] >> 1];
  const { carriers } = layout.network.layers[layer];
  if (carriers.length === 0) return;
  const server = like && random.next() < OPEN.sameLayerOdds ? like.layer : random.pick(carriers);
  const ends = [a, b].map((v) => (random.next() < OPEN.closeAtEndOdds ? thinArcAt(move, layer, v, -1) : -1));
  for (const arc of ends) if (arc >= 0) move.close(arc >> 1);
  if (!openInAnyMode(move, layer, server, a, b)) return;
  // With both closed, a second new path between their far ends leaves every node with as many ports as before.
  if (ends[0] < 0 || ends[1] < 0) return;
  if (random.next() < OPEN.joinFarEndsOdds) openInAnyMode(move, layer, server, head[ends[0]], head[ends[1]]);
}

/** Moves one end of a thin container to a node that its clients come from or go to. */
export function swingContainer(move: Move): void {
  const { layout, random } = move;
  const { head, paths } = layout.carriers;
  const { hops, layer } = longClient(move);
  const at = random.below(hops.length);
  const path = paths[hops[at] >> 1];
  if (!path || hops.length < 2) return;
  const backwards = at === hops.length - 1 || (at > 0 && either(random, true, false));
  const [a, b] = backwards ? [head[hops[at - 1] ^ 1], head[hops[at]]] : [head[hops[at] ^ 1], head[hops[at + 1]]];
  move.close(path.carrier);
  if (random.next() < OPEN.closePassedOdds) move.close(hops[backwards ? at - 1 : at + 1] >> 1);
  openInAnyMode(move, layer, path.layer, a, b);
}

/** Adds a module to a link, and often closes one on the way round it: a swap of fibres. */
export function openModule(move: Move): void {
  const { layout, random, finder } = move;
  const { network, carriers, equipment } = layout;
  const e = random.below(network.links.length);
  const { from, to, supports } = network.links[e];
  if (equipment.steps[e].capacity >= equipment.covers[e].mostCapacity) return;
  const beside = random.pick(network.nodes[either(random, from, to)].links);
  const layer = carriers.clients[beside][0]?.layer;
  if (layer === undefined || !supports[layer]) return;
  const round = finder.wayRound(layer, e) ?? [];
  if (round.length === 0 && random.next() < OPEN.skipBridgeOdds) return;
  move.enlarge(e);
  for (let n = round.length > 0 ? random.below(OPEN.mostClosedOnWayRound + 1) : 0; n > 0; n--) {
    const [one, other] = [random.pick(round) >> 1, random.pick(round) >> 1];
    move.close(carriers.peakLoad(one) < carriers.peakLoad(other) ? one : other);
    if (random.next() < OPEN.closeOneOdds) break;
  }
  for (const client of gainersBetween(move, layer, from, to, e)) move.displace(client);
  for (let n = round.length > 0 ? few(random, OPEN.mostPulledFromWayRound) - 1 : 0; n > 0; n--) {
    const clients = carriers.clients[random.pick(round) >> 1];
    if (clients.length > 0) move.displace(random.pick(clients));
  }
}

/** Of a few paths drawn, the one that takes the most room on hops after its first. */
function longClient(move: Move): Path {
  const { layers } = move.layout.network;
  const nested = move.random.next() < OPEN.nestedOdds ? anyGroomingPath(move) : undefined;
  const isClient = nested && layers[nested.layer].carriers.length > 0;
  let best = isClient ? nested : anyLeg(move);
  for (let n = few(move.random, OPEN.mostBypassDraws); n > 0; n--) {
    const other = isClient ? anyGroomingPath(move) : anyLeg(move);
    if (other?.layer !== best.layer) continue;
    if (other.count * (other.hops.length - 1) > best.count * (best.hops.length - 1)) best = other;
  }
  return best;
}

/** Opens a container of layer `server`, or of another mode that suits the pair. */
function openInAnyMode(move: Move, layer: number, server: number, a: number, b: number): boolean {
  const { layout, random, reach } = move;
  const modes = modesOf(layout.network, layer, server);
  if (modes.length < 2) return openBetween(move, layer, server, a, b);
  reach.refresh();
  const reaching = modes.filter((mode) => reach.rate(mode, a, b) < Infinity);
  if (reaching.length === 0) return openBetween(move, layer, server, a, b);
  const mode = random.next() < MODES.bestModeOdds ? reach.bestMode(reaching, a, b) : random.pick(reaching);
  return openBetween(move, layer, mode, a, b);
}

/** Opens a container of layer `server` and takes out the paths of `layer` that may gain from it. */
export function openBetween(move: Move, layer: number, server: number, a: number, b: number): boolean {
  const { layout, finder, random } = move;
  if (a === b) return false;
  const gainers = gainersBetween(move, layer, a, b, -1);
  const { riskPenalties } = finder.arcCosts;
  if (gainers.length > 0 && random.next() < OPEN.avoidMateOdds) {
    // A protected leg can use the container only if that keeps clear of its mate.
    const drawn = gainers.slice(0, OPEN.mateDraws);
    const { mate, commodity } = drawn.reduce((best, other) => (other.count > best.count ? other : best));
    if (mate) riskPenalties.addAlong(mate.hops, layout.commodities[commodity].exposed, Infinity);
  }
  const hops = finder.groomingPath(server, a, b, 1, 1, Infinity);
  riskPenalties.clear();
  if (!hops) return false;
  move.enlarge(layout.groomingArc(server, a, hops) >> 1);
  for (const client of gainers) move.displace(client);
  return true;
}

/** Some paths that visit both nodes in more than one hop, other than by carrier `c`, in random order. */
function gainersBetween(move: Move, layer: number, a: number, b: number, c: number): Path[] {
  const { arcs, clients, head } = move.layout.carriers;
  const visitsB = (arc: Arc): boolean => head[arc] === b || head[arc ^ 1] === b;
  const found = new Set<Path>();
  for (const arc of arcs[layer][a]) {
    if (arc >> 1 === c || head[arc] === b) continue;
    for (const client of clients[arc >> 1]) if (client.hops.length > 1 && client.hops.some(visitsB)) found.add(client);
  }
  return move.random.shuffle([...found]).slice(0, OPEN.mostPulled);
}
