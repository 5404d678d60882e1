import { anySharedLink, either, few } from '../moves/picks.ts';
import { STATE_MOVES } from '../parameters.ts';
import type { Arc, Path } from '../state/path.ts';
import { FIT } from '../state/precision.ts';
import type { Opening } from './builder.ts';
import type { Design } from './design.ts';
import type { Flows } from './flows.ts';

/**
 * Changes a design, and leaves its states to be repaired. False where it found nothing to do, or where it expects the
 * energy to end above `ceiling`.
 */
export type StateMove = (design: Design, ceiling: number) => boolean;

/** A walk whose steps lose and gain a container in turn, so that only its two ends lose or gain a port. */
interface Chain {
  closed: Arc[];
  opened: [from: number, to: number][];
  /** The estimated rise in volume × hops. */
  price: number;
}

/** `steps` has a `-` for each container that is closed, and a `+` for each that is opened. */
export function rewire(steps: string, isRing = false): StateMove {
  return (design, ceiling) => {
    const { random, layout, builder, supply } = design;
    const { layer, from, to } = random.pick(layout.commodities);
    const start = either(random, from, to);
    let best: Chain | undefined;
    // The estimates count hops of grooming paths, and say little about links.
    const takesFirst = layout.network.layers[layer].carriers.length === 0;
    for (let draws = STATE_MOVES.chainDraws * steps.length; draws > 0 && !(best && takesFirst); draws--) {
      const chain = drawChain(design, layer, start, steps, isRing);
      if (chain && (!best || chain.price < best.price)) best = chain;
    }
    if (!best) return false;
    const server = layout.carriers.paths[best.closed[0] >> 1]?.layer;
    const evicted: Opening[] = [];
    let lost = 0;
    for (const arc of best.closed) {
      const capacity = supply.capacityOf(arc >> 1);
      const most = capacity - supply.stepOf(arc >> 1);
      builder.shrink(arc >> 1);
      if (!evict(design, arc >> 1, most, evicted)) return false;
      lost = Math.max(lost, capacity - supply.capacityOf(arc >> 1));
    }
    design.sync();
    const volume = lost || supply.width;
    const openings = [...best.opened.map(([from, to]) => ({ layer, from, to, volume, server })), ...evicted];
    if (!openings.every((opening) => open(design, opening))) return false;
    const hoped = best.price / supply.width - STATE_MOVES.estimateError;
    return supply.hasRoutesOnLinks || design.energy + design.volumeWeight * supply.worth * hoped <= ceiling;
  };
}

function drawChain(design: Design, layer: number, start: number, steps: string, isRing: boolean): Chain | undefined {
  const { random, supply, bypasses, cutsets } = design;
  const { arcs, head } = supply.carriers;
  const onLinks = design.network.layers[layer].carriers.length === 0;
  const chain: Chain = { closed: [], opened: [], price: STATE_MOVES.scoreNoise * supply.width * (random.next() - 0.5) };
  let [at, previous] = [start, -1];
  for (let i = 0; i < steps.length; i++) {
    const isLast = i === steps.length - 1;
    const arc = arcs[layer][at].length > 0 ? random.pick(arcs[layer][at]) : -1;
    let next = arc < 0 ? -1 : head[arc];
    if (steps[i] === '+') {
      if (isRing && isLast) next = start;
      else if (!onLinks && random.next() >= STATE_MOVES.parallelOdds) next = bypasses.partnerOf(at, random);
      chain.opened.push([at, next]);
      if (next >= 0) chain.price -= bypasses.saving(at, next);
    } else {
      if (arc < 0 || supply.capacityOf(arc >> 1) === 0 || chain.closed.includes(arc ^ 1)) return undefined;
      const volume = Math.min(supply.room[arc >> 1], supply.stepOf(arc >> 1));
      const mustSpare = !isRing && !onLinks;
      if (mustSpare && i === 0 && !cutsets.canSpare(at, arc >> 1, volume)) return undefined;
      if (mustSpare && isLast && !cutsets.canSpare(next, arc >> 1, volume)) return undefined;
      chain.closed.push(arc);
      chain.price += bypasses.loss(arc, layer);
    }
    if (next < 0 || next === at || (next === previous && steps.length > 2)) return undefined;
    [previous, at] = [at, next];
  }
  return chain;
}

function open(design: Design, opening: Opening): boolean {
  const isOpen = design.builder.open(opening);
  design.sync();
  return isOpen;
}

/** Replaces up to a few containers between two nodes by one, of whichever layer suits their volume. */
export const combine: StateMove = (design) => {
  const { random, layout, builder, supply } = design;
  const { arcs, head } = layout.carriers;
  const { layer, from: start, to: end } = random.pick(layout.commodities);
  const from = either(random, start, end);
  if (layout.network.layers[layer].carriers.length < 2 || arcs[layer][from].length === 0) return false;
  const to = head[random.pick(arcs[layer][from])];
  let volume = 0;
  for (let left = few(random, STATE_MOVES.mostCombined); left > 0; left--) {
    const parallel = arcs[layer][from].filter((arc) => head[arc] === to && supply.roomOf(arc >> 1) > 0);
    if (parallel.length > 0) volume += builder.shrink(random.pick(parallel) >> 1);
  }
  design.sync();
  return volume > 0 && open(design, { layer, from, to, volume });
};

/** Takes all that runs over a link's last module, or over a grooming path that carries others, another way. */
export const clearCarrier: StateMove = (design) => {
  const { layout, random, supply, builder } = design;
  const { carriers } = layout;
  const e = anySharedLink(design);
  if (e < 0 || carriers.clients[e].length === 0) return false;
  const inner = random.pick(carriers.clients[e]);
  const c = carriers.clients[inner.carrier].length > 0 && random.below(2) === 0 ? inner.carrier : e;
  const openings: Opening[] = [];
  if (!evict(design, c, supply.capacityOf(c) - supply.stepOf(c), openings)) return false;
  design.sync();
  builder.freeze(e);
  return openings.every((opening) => open(design, opening));
};

/** Lights a dark link, and looks for new ways for some of the grooming paths that end beside it. */
export const lightLink: StateMove = (design) => {
  const { layout, random, network } = design;
  const { carriers, equipment } = layout;
  const dark = [...network.links.keys()].filter(
    (e) => equipment.steps[e].capacity === 0 && equipment.covers[e].mostCapacity > 0,
  );
  if (dark.length === 0) return false;
  const e = random.pick(dark);
  layout.reserve(e, design.builder.leastGrowth(e));
  for (const v of [network.links[e].from, network.links[e].to]) {
    const endsBeside = ({ from, to, hops }: Path): boolean =>
      [from, to, carriers.head[hops[0]], carriers.head[hops[hops.length - 1] ^ 1]].includes(v);
    const paths = new Set(network.nodes[v].links.flatMap((link) => carriers.clients[link].filter(endsBeside)));
    const containers = random.shuffle([...paths].flatMap((path) => Array.from({ length: path.count }, () => path)));
    for (const path of containers.slice(0, STATE_MOVES.mostCleared)) {
      const opening = path.count > 0 ? takeOut(design, path) : undefined;
      design.sync();
      if (opening && !open(design, opening)) return false;
    }
  }
  layout.reserve(e, 0);
  return true;
};

/** Closes containers that run over a carrier until its load is at `most`, and lists them to be opened again. */
function evict(design: Design, c: number, most: number, openings: Opening[]): boolean {
  const { clients, load } = design.layout.carriers;
  while (clients[c].length > 0 && load[2 * c] > most + FIT) {
    const opening = takeOut(design, design.random.pick(clients[c]));
    if (!opening || openings.length >= STATE_MOVES.mostCleared) return false;
    openings.push(opening);
  }
  return true;
}

/** Closes a container that carries routes, in a grooming path or in one that it carries, and says what it was. */
function takeOut({ layout, random, supply, builder }: Design, outer: Path): Opening | undefined {
  const { clients } = layout.carriers;
  let path = outer;
  while (clients[path.carrier].length > 0) path = random.pick(clients[path.carrier]);
  const layer = supply.routeLayers.find((l) => layout.network.layers[l].carriers.includes(path.layer));
  const volume = builder.shrink(path.carrier);
  return layer !== undefined && volume > 0
    ? { layer, from: path.from, to: path.to, volume, server: path.layer }
    : undefined;
}

/** Gives a link another rule of choice among its designs. */
export const changeRule: StateMove = ({ layout, random }) => {
  const e = random.below(layout.carriers.linkCount);
  const { rules } = layout.equipment.covers[e];
  if (rules > 1) layout.setRule(e, random.below(rules));
  return rules > 1;
};

/** Takes a demand out of a normal state and routes it anew, by distorted prices and over full hops too. */
export const redraw: StateMove = ({ traffic, random, journal, rerouter, layout }) => {
  const state = random.pick(traffic.normals);
  const k = random.below(layout.commodities.length);
  const flows = state.of(k);
  if (flows.some(({ floor }) => floor > 0)) return false;
  for (const flow of flows) journal.change(state, flow, -flow.amount);
  const { noise } = rerouter.prices;
  rerouter.prices.noise = STATE_MOVES.redrawNoise * random.next();
  const left = rerouter.route(state, k, traffic.wanted(state, k));
  rerouter.prices.noise = noise;
  for (const c of journal.touched.list) journal.suspects.add(c);
  return left === 0;
};

/** Shortens some of the flows of one state. */
export const tidy: StateMove = (design) => {
  const { traffic, random, layout } = design;
  const isNormal = traffic.failures.length === 0 || random.below(2) === 0;
  const state = isNormal
    ? random.pick(traffic.normals)
    : traffic.failures[Math.floor(traffic.failures.length * random.next() ** 2)];
  for (let i = 0; i < STATE_MOVES.tidied; i++) {
    const first = state.first[random.below(layout.commodities.length)];
    if (first) shortenAll(design, state, first.commodity);
  }
  return true;
};

export function shortenAll({ rerouter, layout }: Design, state: Flows, k: number): void {
  for (const flow of state.of(k)) {
    const mayGain =
      rerouter.prices.kmWeight > 0 ||
      flow.hops.length > 1 ||
      flow.backup ||
      flow.hops[0] >> 1 < layout.carriers.linkCount;
    if (mayGain && flow.amount > 0) rerouter.shorten(state, flow);
  }
}

/** Draws onto a carrier that has gained room the flows that pass both its ends. */
export function attract({ supply, rerouter }: Design, state: Flows, c: number): void {
  const { head, arcs } = supply.carriers;
  const [from, to] = [head[2 * c + 1], head[2 * c]];
  const passing = supply.routeLayers.flatMap((layer) =>
    arcs[layer][from].flatMap((arc) => (head[arc] === to ? [] : (state.clients[arc >> 1] ?? []))),
  );
  const passes = (hops: Arc[] | undefined): boolean =>
    hops !== undefined && (head[hops[0] ^ 1] === to || hops.some((arc) => head[arc] === to));
  for (const flow of passing) {
    if (state.freeOn(2 * c) <= 0 && state.freeOn((2 * c + 1) & state.mask) <= 0) return;
    if (flow.amount > 0 && (passes(flow.hops) || passes(flow.backup))) rerouter.shorten(state, flow);
  }
}
