import { sum } from '@plynet/model';
import { NOISE, roundUp } from '@plynet/tolerances';
import type { Finder } from '../routing/finder.ts';
import type { Layout } from '../state/layout.ts';
import type { Arc, Path } from '../state/path.ts';
import { addLeg } from '../state/routes.ts';
import { stopsOf } from './pieces.ts';
import type { Sketch } from './sketch.ts';
import type { Bundle } from './ways.ts';

/** The containers that a sketch asks for. */
export function bundlesOf(sketch: Sketch, { network: { layers } }: Layout): Bundle[] {
  const { mesh, scope } = sketch;
  return [...mostKmOf(sketch)].map(([pair, mostKm]) => {
    const [a, b] = [Math.floor(pair / mesh.sites), pair % mesh.sites];
    const load = mesh.peakLoad(a, b);
    const mode = mesh.prices.modeFor(pair, load);
    const count = Math.max(1, roundUp(load / layers[mode].unit, NOISE));
    const maxKm = Math.min(mostKm, layers[mode].maxKm);
    return { mode, from: scope.nodes[a], to: scope.nodes[b], count, maxKm, hops: [] };
  });
}

/** Puts a sketch on a layout without routes. A piece whose route turns out not to be admissible stays unrouted. */
export function build({ scope, pieces }: Sketch, bundles: Bundle[], layout: Layout, finder: Finder): void {
  const pairOf = (from: number, to: number): number => from * layout.network.nodes.length + to;
  const arcs = new Map<number, Arc>();
  const held: Path[] = [];
  for (const { mode, from, to, count, maxKm, hops } of bundles) {
    const isAdmitted = hops.length > 0 && finder.admits(mode, -1, from, hops);
    const way = isAdmitted ? hops : finder.groomingPath(mode, from, to, count, count, Infinity, maxKm);
    if (!way) continue;
    const arc = layout.groomingArc(mode, from, way);
    const path = layout.carriers.paths[arc >> 1] as Path;
    layout.setFloor(path, count);
    held.push(path);
    arcs.set(pairOf(from, to), arc).set(pairOf(to, from), arc ^ 1);
  }
  for (const piece of pieces) {
    const stops = stopsOf(piece).map((site) => scope.nodes[site]);
    const hops = stops.slice(1).flatMap((v, i) => arcs.get(pairOf(stops[i], v)) ?? []);
    if (!piece.isPlaced || hops.length < stops.length - 1) continue;
    if (finder.admits(scope.layer, piece.commodity, stops[0], hops))
      addLeg(layout, piece.commodity, hops, piece.amount);
  }
  for (const path of held) layout.setFloor(path, 0);
}

/** By pair in use, lower site first: how long its way may be, if each piece shares its spare km among its hops. */
function mostKmOf({ mesh: { sites, prices }, pieces }: Sketch): Map<number, number> {
  const mostKm = new Map<number, number>();
  for (const piece of pieces) {
    if (!piece.isPlaced) continue;
    const stops = stopsOf(piece);
    const pairs = stops.slice(1).map((site, i) => Math.min(stops[i], site) * sites + Math.max(stops[i], site));
    const spare = (piece.maxKm - sum(pairs.map((pair) => prices.km[pair]))) / pairs.length;
    for (const pair of pairs) mostKm.set(pair, Math.min(mostKm.get(pair) ?? Infinity, prices.km[pair] + spare));
  }
  return mostKm;
}
