import { type Hop, loadsOf, type Network, type Routing, type Solution, sum } from '@plynet/model';
import { FEASIBILITY, MARGIN, scaled } from '@plynet/tolerances';
import { hardwareAt } from '../hardware.ts';
import { FlowDecomposition, type Strand } from './decompose.ts';
import type { LayerGraph } from './layer-graphs.ts';
import type { NodeArcModel } from './node-arc-model.ts';

/** A grooming path with the room that it has left, along its edge and against it. */
interface Carrier {
  hop: Hop;
  room: [number, number];
}

/**
 * The plan that a point of the model stands for, where `isExactFor` the network. Nothing where its flows do not fit:
 * containers that are counted together may lie on several paths, and a unit or a single path cannot straddle two.
 */
export function solutionAt(model: NodeArcModel, point: ArrayLike<number>): Solution | undefined {
  const { network, edges } = model;
  const routing: Routing = { groomingPaths: [], routes: [] };
  const carriers = edges.map((): Carrier[] => []);
  for (const { graph, source, wanted, arcs, scale } of model.flows.toReversed()) {
    const isWhole = !graph.isRoutes || network.flow !== 'fractional';
    const valueAt = (column: number): number => (isWhole ? Math.round(point[column]) : point[column]);
    const flow = Float64Array.from(arcs, (column) => (column < 0 ? 0 : scale * valueAt(column)));
    const decomposition = new FlowDecomposition(edges, network.nodes.length, source, flow);
    for (const item of wanted) {
      const { from, to } = model.endsOf(graph, item);
      const amount = graph.isRoutes ? network.demands[item].amount : valueAt(model.containerColumn(item));
      const strands = decomposition.take(from === source ? to : from, amount);
      if (!strands || (graph.isRoutes && network.flow === 'single-path' && strands.length > 1)) return undefined;
      for (const strand of strands) {
        if (from !== source) strand.arcs = strand.arcs.map((arc) => arc ^ 1).reverse();
        const pieces = pack(network, graph, strand, carriers);
        if (!pieces) return undefined;
        for (const { hops, amount: count } of pieces) {
          if (graph.isRoutes) routing.routes.push({ demand: item, amount: count, hops });
          else {
            const room = count * network.layers[graph.layer].unit;
            carriers[item].push({ hop: network.links.length + routing.groomingPaths.length, room: [room, room] });
            routing.groomingPaths.push({ layer: graph.layer, from, to, containers: count, hops });
          }
        }
      }
    }
  }
  const solution = { ...routing, ...hardwareAt(network, model.hardware, point) };
  return linksHold(network, solution) ? solution : undefined;
}

/** Puts a strand into the grooming paths that its edges stand for, in as many pieces as that takes. */
function pack(
  network: Network,
  { layer, isRoutes }: LayerGraph,
  { arcs, amount }: Strand,
  carriers: Carrier[][],
): { hops: Hop[]; amount: number }[] | undefined {
  const { unit } = network.layers[layer];
  const kind = isRoutes ? network.flow : 'integer';
  const sidesOf = (arc: number): number[] => (network.directions.capacityEachWay && isRoutes ? [arc & 1] : [0, 1]);
  const pieces: { hops: Hop[]; amount: number }[] = [];
  for (let left = amount; left > 0; ) {
    const roomIn = (carrier: Carrier, arc: number): number =>
      Math.min(...sidesOf(arc).map((side) => carrier.room[side])) / unit + FEASIBILITY;
    const least = { 'single-path': left, integer: 1, fractional: Math.min(left, 2 * FEASIBILITY) }[kind];
    const chosen = arcs.map((arc) => carriers[arc >> 1].find((carrier) => roomIn(carrier, arc) >= least));
    if (arcs.some((arc, i) => arc >> 1 >= network.links.length && !chosen[i])) return undefined;
    let piece = arcs.reduce((most, arc, i) => (chosen[i] ? Math.min(most, roomIn(chosen[i], arc)) : most), left);
    if (kind === 'integer') piece = Math.floor(piece);
    if (piece === 0) return undefined;
    for (const [i, carrier] of chosen.entries())
      if (carrier) for (const side of sidesOf(arcs[i])) carrier.room[side] -= piece * unit;
    pieces.push({ hops: arcs.map((arc, i) => chosen[i]?.hop ?? arc >> 1), amount: piece });
    left -= piece;
  }
  return pieces;
}

/** A solver's tolerance on a design count can be worth some flow. */
function linksHold(network: Network, solution: Solution): boolean {
  const { forward, backward } = loadsOf(network, solution);
  return network.links.every(({ offers }, e) => {
    const capacity = sum(offers.map((offer, d) => offer.capacity * solution.linkDesigns[e][d]));
    return Math.max(forward[e], backward[e]) - capacity <= scaled(MARGIN / 2, capacity);
  });
}
