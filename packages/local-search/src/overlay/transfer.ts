import { hasBackup, isProtected, type Random, type Routing } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { OVERLAY } from '../parameters.ts';
import { Snapshot } from '../state/convert.ts';
import type { Layout } from '../state/layout.ts';
import { type Arc, reversed } from '../state/path.ts';
import { cutIntoPieces } from '../state/pieces.ts';
import { addLeg, legOn, unrouted } from '../state/routes.ts';
import type { Options } from './options.ts';
import type { Overlay } from './overlay.ts';
import { type Hop, Leg } from './parts.ts';
import type { Scope } from './scope.ts';

/** Cuts what each commodity lacks on a layout into pieces, and lists their legs with their pairs. None is routed. */
export function addLegs(overlay: Overlay, layout: Layout, { nodes, modes, layer }: Scope): Leg[] {
  const { network, commodities } = layout;
  const siteOf = new Map(nodes.map((v, site) => [v, site]));
  const width = Math.min(...modes.map((mode) => network.layers[mode].unit));
  const legs: Leg[] = [];
  for (const [k, commodity] of commodities.entries()) {
    const { from, to, grain, stretch, exposed, maxKm, maxHops } = commodity;
    const pair = overlay.pair(siteOf.get(from) as number, siteOf.get(to) as number);
    const unit = stretch * network.layers[layer].unit;
    const kind = { commodity: k, unit, grain, exposed, maxKm: maxKm + NOISE, maxHops };
    const perContainer = width / unit;
    const left = unrouted(layout, k) / (commodity.total / commodity.amount);
    if (left === 0) continue;
    // The last whole container is cut up too, so that its traffic can move.
    const bulk = Math.max(0, Math.floor(left / perContainer) - 1) * perContainer;
    for (const amount of cutIntoPieces({ amount: left, grain }, bulk, OVERLAY.pieceShare * perContainer)) {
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

/** Gives an overlay the containers that are on a layout, for good, and the others of a routing. One whose way is dark takes another. */
export function addContainers(
  overlay: Overlay,
  options: Options,
  { carriers }: Layout,
  { nodes }: Scope,
  { groomingPaths }: Routing,
  random: Random,
): void {
  const siteOf = new Map(nodes.map((v, site) => [v, site]));
  const kept = new Map<string | undefined, Hop>();
  for (const path of carriers.paths) {
    if (path?.id === undefined || path.count === 0) continue;
    const pair = overlay.pair(siteOf.get(path.from) as number, siteOf.get(path.to) as number);
    const isAlong = nodes[pair.from] === path.from;
    const way = isAlong ? path.hops : reversed(path.hops);
    const known = options.on(pair, path.layer, way);
    const hop = known?.kept === 0 ? known : options.add(pair, path.layer, way);
    const arc = 2 * path.carrier + Number(!isAlong);
    hop.back.arc = arc ^ 1;
    hop.arc = arc;
    overlay.keep(hop, path.count, carriers.load[arc], carriers.load[arc ^ 1]);
    kept.set(path.id, hop);
  }
  for (const { id, layer, from, to, hops, containers } of groomingPaths) {
    const old = kept.get(id);
    if (old && containers > old.count) overlay.equip(old, containers - old.count);
    const [a, b] = [siteOf.get(from), siteOf.get(to)];
    if (old || a === undefined || b === undefined || containers === 0) continue;
    const way = carriers.arcsAlong(from, hops);
    const pair = overlay.pair(a, b);
    const hop = options.on(pair, layer, pair.from === a ? way : reversed(way)) ?? random.pick(options.of(pair));
    if (hop) overlay.equip(hop, containers);
  }
  overlay.commit();
}

/** Puts the pieces that have all their legs on a layout with only the existing routing, and reads them off as a routing. */
export function routingOf(legs: Leg[], layout: Layout, { nodes }: Scope): Routing {
  const arcsOf = ({ first, second, third, kind: { commodity } }: Leg): Arc[] => {
    const left = [first, second, third].filter((hop) => hop !== undefined);
    let at = layout.commodities[commodity].from;
    return [...left].map(() => {
      const next = left.findIndex(({ pair }) => nodes[pair.from] === at || nodes[pair.to] === at);
      const [hop] = left.splice(next, 1);
      const from = nodes[hop.pair.from];
      hop.arc ??= layout.groomingArc(hop.mode, from, hop.way);
      const arc = hop.arc ^ Number(from !== at);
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
