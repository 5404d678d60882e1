import { hasBackup, isProtected, type Random, type Routing } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { OVERLAY } from '../parameters.ts';
import { Snapshot } from '../state/convert.ts';
import type { Layout } from '../state/layout.ts';
import { type Arc, reversed } from '../state/path.ts';
import { cutIntoPieces } from '../state/pieces.ts';
import { addLeg, legOn } from '../state/routes.ts';
import type { Options } from './options.ts';
import type { Overlay } from './overlay.ts';
import { type Hop, Leg } from './parts.ts';
import type { Scope } from './scope.ts';

/** Cuts each commodity into pieces, and lists their legs with their pairs. None is routed. */
export function addLegs(overlay: Overlay, { network, commodities }: Layout, { nodes, modes, layer }: Scope): Leg[] {
  const siteOf = new Map(nodes.map((v, site) => [v, site]));
  const width = Math.min(...modes.map((mode) => network.layers[mode].unit));
  const legs: Leg[] = [];
  for (const [k, commodity] of commodities.entries()) {
    const { from, to, grain, stretch, exposed, maxKm, maxHops } = commodity;
    const pair = overlay.pair(siteOf.get(from) as number, siteOf.get(to) as number);
    const unit = stretch * network.layers[layer].unit;
    const kind = { commodity: k, unit, grain, exposed, maxKm: maxKm + NOISE, maxHops };
    const perContainer = width / unit;
    // The last whole container is cut up too, so that its traffic can move.
    const bulk = Math.max(0, Math.floor(commodity.amount / perContainer) - 1) * perContainer;
    for (const amount of cutIntoPieces(commodity, bulk, OVERLAY.pieceShare * perContainer)) {
      const newLeg = (): Leg => new Leg(pair, kind, amount);
      const copies = isProtected(commodity) ? [newLeg(), newLeg()] : [newLeg()];
      if (copies.length > 1) [copies[0].mate, copies[1].mate] = [copies[1], copies[0]];
      pair.legs.push(...copies);
      pair.volume += copies.length * amount * unit;
      pair.onOneHop += amount * unit;
      legs.push(...copies);
    }
  }
  return legs;
}

/** Gives an overlay the containers of a routing. One whose way is dark takes another. */
export function addContainers(
  overlay: Overlay,
  options: Options,
  { carriers }: Layout,
  { nodes }: Scope,
  { groomingPaths }: Routing,
  random: Random,
): void {
  const siteOf = new Map(nodes.map((v, site) => [v, site]));
  for (const { layer, from, to, hops, containers } of groomingPaths) {
    const [a, b] = [siteOf.get(from), siteOf.get(to)];
    if (a === undefined || b === undefined || containers === 0) continue;
    const way = carriers.arcsAlong(from, hops);
    const pair = overlay.pair(a, b);
    const hop = options.on(pair, layer, a < b ? way : reversed(way)) ?? random.pick(options.of(pair));
    if (hop) overlay.equip(hop, containers);
  }
  overlay.commit();
}

/** Puts the pieces that have all their legs on a layout without routes, and reads them off as a routing. */
export function routingOf(legs: Leg[], layout: Layout, { nodes }: Scope): Routing {
  const arcs = new Map<Hop, Arc>();
  const arcsOf = ({ first, second, third, kind: { commodity } }: Leg): Arc[] => {
    const left = [first, second, third].filter((hop) => hop !== undefined);
    let at = layout.commodities[commodity].from;
    return [...left].map(() => {
      const next = left.findIndex(({ pair }) => nodes[pair.from] === at || nodes[pair.to] === at);
      const [hop] = left.splice(next, 1);
      const from = nodes[hop.pair.from];
      const along = arcs.get(hop) ?? layout.groomingArc(hop.mode, from, hop.way);
      arcs.set(hop, along);
      const arc = along ^ Number(from !== at);
      at = layout.carriers.head[arc];
      return arc;
    });
  };
  const done = new Set<Leg>();
  for (const leg of legs) {
    const { mate, amount } = leg;
    const { commodity } = leg.kind;
    if (!leg.first || (mate && (!mate.first || done.has(mate)))) continue;
    done.add(leg);
    if (mate && hasBackup(layout.commodities[commodity])) {
      const path = legOn(layout, commodity, arcsOf(leg), arcsOf(mate));
      for (const each of path.mate ? [path, path.mate] : []) layout.setCount(each, each.count + amount);
    } else for (const copy of mate ? [leg, mate] : [leg]) addLeg(layout, commodity, arcsOf(copy), amount);
  }
  layout.commit();
  return new Snapshot(layout).solution();
}
