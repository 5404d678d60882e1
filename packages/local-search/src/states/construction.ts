import { type IndexedRoute, isDiversified, isRestored, type MatrixRouting, type Routing } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { PENALTY, STATE_MOVES } from '../parameters.ts';
import { forEachRisk } from '../routing/risk-penalties.ts';
import { loadExisting, loadGroomingPaths, type RoutingReader } from '../state/convert.ts';
import type { Arc } from '../state/path.ts';
import type { Design } from './design.ts';
import type { Flows } from './flows.ts';
import { Repair } from './repair.ts';
import { hasBit } from './traffic.ts';

/**
 * Fills an empty design from a routing, whole or not. A state keeps what the routing gives it; the
 * rest is routed greedily, with more room where it is stuck. False where a demand finds no way in some state.
 */
export function construct(design: Design, routing: Routing, shouldStop: () => boolean): boolean {
  const { layout, traffic, supply, rerouter, journal, network } = design;
  loadExisting(layout);
  const { held, reader } = loadGroomingPaths(layout, routing);
  supply.measure(usedCarriers(design, routing, reader));
  layout.energy.penalty = PENALTY.first * supply.worth;
  design.sync();
  const matrices = traffic.normals.map((_, m) =>
    m === 0 ? routing : (routing.scenarios?.[m - 1] ?? { routes: routing.routes }),
  );
  keepExisting(design, routing, reader);
  for (const [m, normal] of traffic.normals.entries()) {
    for (const route of matrices[m].routes) take(design, normal, reader.route(route), route.amount);
  }
  for (const state of traffic.failures) {
    const { restoration } = matrices[traffic.normals.indexOf(state.normal as Flows)];
    if (restoration) takeFailure(design, state, reader, restoration);
  }
  const everyCarrier = (): Iterable<number> => layout.carriers.paths.keys();
  for (const c of everyCarrier()) supply.hold(c, Math.max(traffic.peakOn(c), supply.roomOf(c)));
  for (const { path, floor } of held) layout.setFloor(path, floor);
  design.sync();
  design.bypasses.refresh(traffic.normals);

  const repair = new Repair(design);
  repair.additions = STATE_MOVES.firstAdditions * network.nodes.length;
  repair.mendCutsets();
  design.commit();
  for (const state of traffic.all) {
    if (shouldStop()) return false;
    if (state.normal) takeFailure(design, state, reader, []);
    rerouter.inspect(state, everyCarrier());
    if (!complete(design, state)) return false;
    relieveAtAnyPrice(design, repair, state);
    // Other additions may not take the room that this state now uses.
    for (const c of journal.touched.list)
      if (traffic.peakOn(c) > layout.carriers.held[c]) supply.hold(c, traffic.peakOn(c));
    design.sync();
    design.commit();
  }
  design.fit(everyCarrier());
  layout.equipment.chooseRules();
  design.sync();
  design.commit();
  return true;
}

/** By carrier: the volume of the routes on it. */
function usedCarriers({ layout }: Design, routing: Routing, reader: RoutingReader): number[] {
  // Without routes to go by, every grooming path counts as used.
  const used = routing.routes.length > 0 ? [] : layout.carriers.paths.map((path) => path?.count ?? 0);
  for (const route of routing.routes) {
    const [k, hops] = reader.route(route);
    const volume = k < 0 ? 0 : route.amount * layout.network.layers[layout.commodities[k].layer].unit;
    for (const arc of hops) used[arc >> 1] = (used[arc >> 1] ?? 0) + volume;
  }
  return used;
}

/** Existing routes name grooming paths by their place in the instance, and the routing by their place in it. */
function keepExisting({ network, traffic, layout }: Design, routing: Routing, reader: RoutingReader): void {
  const { links, existing, flow } = network;
  const places = new Map(routing.groomingPaths.map(({ id }, q) => [id, links.length + q]));
  const hopsOf = (hops: number[]): number[] =>
    hops.map((hop) =>
      hop < links.length ? hop : (places.get(existing.groomingPaths[hop - links.length].id) as number),
    );
  const [base] = traffic.normals;
  for (const { demand, amount, hops, backup } of existing.routes) {
    const [k, arcs, backupArcs] = reader.route({
      demand,
      amount,
      hops: hopsOf(hops),
      backup: backup && hopsOf(backup),
    });
    if (k < 0 || !layout.commodities[k]) continue;
    const kept = base.on(k, arcs, backupArcs);
    base.set(kept, flow === 'single-path' ? base.amounts[k] : kept.amount + amount);
    kept.floor = kept.amount;
  }
}

/** Puts up to an amount on a route, as far as the state wants it. */
function take(
  design: Design,
  state: Flows,
  [k, hops, backup]: [number, Arc[], Arc[] | undefined],
  amount: number,
): void {
  if (k < 0) return;
  const { layout, traffic } = design;
  const flow = state.on(k, hops, backup);
  const missing = traffic.wanted(state, k) - state.routed(k);
  let part = Math.min(missing, amount - flow.floor);
  if (layout.network.flow === 'single-path') part = Math.min(missing, state.amounts[k]);
  if (isDiversified(layout.commodities[k])) {
    forEachRisk(layout.carriers, hops, layout.commodities[k].exposed, (s) => {
      const lost = state.of(k).reduce((all, other) => all + (isHit(design, other.hops, s) ? other.amount : 0), 0);
      part = Math.min(part, state.amounts[k] - lost);
    });
  }
  if (part > NOISE) state.set(flow, flow.amount + part);
}

/** A failure's own routes, and then those of the normal state that it does not hit. */
function takeFailure(
  design: Design,
  state: Flows,
  reader: RoutingReader,
  restoration: NonNullable<MatrixRouting['restoration']>,
): void {
  const entry = restoration.find(({ failure }) => failure === state.failure);
  for (const route of entry?.routes ?? ([] as IndexedRoute[])) take(design, state, reader.route(route), route.amount);
  for (const [k, commodity] of design.layout.commodities.entries()) {
    if (!isRestored(commodity)) continue;
    for (let flow = state.normal?.first[k]; flow; flow = flow.next) {
      if (!isHit(design, flow.hops, state.failure)) take(design, state, [k, flow.hops, undefined], flow.amount);
    }
  }
}

export function isHit({ layout: { carriers } }: Design, hops: Arc[], failure: number): boolean {
  for (let i = 0; i < hops.length; i++)
    if (hasBit(carriers.risks, (hops[i] >> 1) * carriers.words, failure)) return true;
  return false;
}

function complete(design: Design, state: Flows): boolean {
  const { layout, traffic, rerouter, builder } = design;
  for (const k of layout.commodities.keys()) {
    const left = rerouter.route(state, k, traffic.wanted(state, k) - state.routed(k));
    if (left === 0) continue;
    const hops = state.normal && builder.connect(k, left, state.failure);
    if (!hops) return false;
    design.sync();
    for (const arc of hops) builder.enlarge(arc >> 1, left * state.sizeOn(arc >> 1, layout.commodities[k].layer));
    design.sync();
    rerouter.add(state, state.on(k, hops), left);
  }
  return true;
}

function relieveAtAnyPrice(design: Design, repair: Repair, state: Flows): void {
  const { rerouter, builder, layout } = design;
  for (let tries = STATE_MOVES.firstAdditions * layout.network.nodes.length; tries > 0; tries--) {
    if (rerouter.relieve(state, repair.patience)) break;
    repair.additions = 1;
    repair.grow(state);
  }
  for (rerouter.inspect(state, layout.carriers.paths.keys()); rerouter.overloaded.length > 0; ) {
    const [slot] = rerouter.overloaded;
    builder.enlarge(slot >> 1, -state.freeOn(slot));
    design.sync();
    rerouter.inspect(state, layout.carriers.paths.keys());
  }
}
