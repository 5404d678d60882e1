import { modesOf } from '../modes/modes.ts';
import { MODES, REWIRE } from '../parameters.ts';
import type { Path } from '../state/path.ts';
import type { EndChange } from './end-prices.ts';
import type { Estimates } from './estimates.ts';
import type { Move } from './move.ts';
import { openBetween } from './open.ts';
import { anyGroomingPath, few } from './picks.ts';

/** Containers between two nodes that give way to `count` of another mode. */
interface Exchange {
  /** Each loses one container. */
  closed: Path[];
  mode: number;
  count: number;
  price: number;
}

/** Changes the mode of a container, merges two into one of a higher rate, or splits one into several of a lower. */
export function changeMode(move: Move): void {
  const sample = anyGroomingPath(move);
  const estimates = sample && move.estimatesFor(sample);
  if (!sample || !estimates || estimates.modes.length < 2) return;
  let best: Exchange | undefined;
  for (let n = few(move.random, MODES.mostDraws); n > 0; n--) {
    const exchange = drawExchange(move, estimates);
    if (exchange && exchange.price < (best?.price ?? Infinity)) best = exchange;
  }
  if (best) exchangeContainers(move, best);
}

/** Closes a container, and lets its clients open others: in any mode, regenerated or not, over any nodes. */
export function replaceContainer(move: Move): void {
  const path = anyGroomingPath(move);
  if (!path) return;
  move.close(path.carrier);
  move.finder.opens = true;
}

/** Lights a fibre, and gives a better mode to the containers that it brings within that mode's reach. */
export function lightShortcut(move: Move): void {
  const { layout, random, reach } = move;
  const { network, carriers, equipment } = layout;
  const dark = [...network.links.keys()].filter((e) => equipment.steps[e].capacity === 0 && network.links[e].km > 0);
  if (dark.length === 0) return;
  const e = random.pick(dark);
  reach.refresh();
  const upgrades: Exchange[] = [];
  for (const path of carriers.paths) {
    const mode = path?.count ? betterModeOver(move, path, e) : -1;
    if (path && mode >= 0) upgrades.push({ closed: [path], mode, count: 1, price: 0 });
  }
  layout.work += carriers.paths.length;
  if (upgrades.length === 0) return;
  move.enlarge(e);
  for (const upgrade of upgrades) exchangeContainers(move, upgrade);
}

/** A mode of a higher rate that would reach along a grooming path only over link `e`; or -1. */
function betterModeOver({ layout, reach }: Move, { layer, from, to, carrier }: Path, e: number): number {
  const { network, carriers } = layout;
  const client = carriers.clients[carrier][0];
  if (!client) return -1;
  const link = network.links[e];
  let best = layer;
  for (const mode of modesOf(network, client.layer, layer)) {
    const { unit, maxKm } = network.layers[mode];
    if (unit <= network.layers[best].unit || !link.supports[mode]) continue;
    const fromStart = reach.from(mode, from).km;
    const fromEnd = reach.from(mode, to).km;
    const around = Math.min(fromStart[link.from] + fromEnd[link.to], fromStart[link.to] + fromEnd[link.from]);
    if (fromStart[to] > maxKm && around + link.km <= maxKm) best = mode;
  }
  return best === layer ? -1 : best;
}

function drawExchange({ layout, random }: Move, estimates: Estimates): Exchange | undefined {
  const { layers } = layout.network;
  const from = random.pick(estimates.nodes);
  const { to, path } = random.pick(estimates.closings[from]);
  const mode = random.pick(estimates.modes);
  layout.work += MODES.drawWork;
  if (!path?.count || mode === path.layer) return undefined;
  const worth = Math.max(estimates.worthOf(mode, from, to), estimates.worthOf(mode, to, from));
  if (worth === Infinity) return undefined;
  const closed = [path];
  if (random.next() < MODES.mergeOdds) {
    const other = random.pick(estimates.closings[from].filter((option) => option.to === to)).path as Path;
    if (other.layer !== mode && other.count > Number(other === path)) closed.push(other);
  }

  const { unit } = layers[mode];
  const ends: EndChange[] = closed.map(({ layer }) => ({ mode: layer, count: -1 }));
  let load = 0;
  let loadPrice = 0;
  let closedWorth = 0;
  for (const [i, each] of closed.entries()) {
    const volume = i > 0 && each === path ? layers[each.layer].unit : estimates.lastLoadOf(each);
    load += volume;
    loadPrice += volume * estimates.rateOf(each.carrier);
    closedWorth += layout.carriers.worth[each.carrier];
  }
  const count = Math.max(1, Math.floor(load / unit + random.next()));
  ends.push({ mode, count });
  const kept = Math.min(load, count * unit);
  const detourRate = estimates.rateOf(path.carrier) + estimates.detourRateOf(path);
  const pulled = estimates.savingOf(mode, from, to) * Math.min(1, count - kept / unit);
  const byLoad = (kept * worth) / unit + (load - kept) * detourRate - loadPrice - pulled;
  const atEnds = estimates.ends.of(from, ends) + estimates.ends.of(to, ends);
  const price = (1 - REWIRE.roomPrice) * (count * worth - closedWorth) + REWIRE.roomPrice * byLoad + atEnds;
  return { closed, mode, count, price };
}

function exchangeContainers(move: Move, { closed, mode, count }: Exchange): void {
  const { from, to, carrier } = closed[0];
  const client = move.layout.carriers.clients[carrier][0];
  if (!client) return;
  for (const path of closed) if (path.count > 0) move.close(path.carrier);
  for (let n = 0; n < count; n++) openBetween(move, client.layer, mode, from, to);
}
