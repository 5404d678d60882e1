import { atMost, equalTo, Problem, type Term } from '@plynet/lp';
import { carriedAmount, type Network, sum } from '@plynet/model';
import { addHardware, capacityTerms, type HardwareColumns } from '../hardware.ts';
import { type Edge, type LayerGraph, layerGraphs } from './layer-graphs.ts';
import { bySource } from './sources.ts';

/** The flow from one source in one graph. `arcs` has a column at 2e along edge e and at 2e + 1 against it, or -1. */
export interface Flow {
  graph: LayerGraph;
  source: number;
  /** The demands, or the edges of grooming paths, that it serves. */
  wanted: number[];
  arcs: Int32Array;
  /** The containers that one unit of a column stands for. */
  scale: number;
}

export interface NodeArcOptions {
  /** Lets every flow be fractional and split, whatever the instance says. */
  relaxed?: boolean;
}

/** The flow that leaves one node for several others, in containers of a one-layer network. */
export interface Commodity {
  source: number;
  /** By node: what it receives. */
  receives: ArrayLike<number>;
  /** The column of the flow on link e: at 2e along the link, at 2e + 1 against it. -1 where there is none. */
  arcs: ArrayLike<number>;
}

/**
 * The hardware rows, a whole container count for each pair of nodes, and node-arc flows aggregated by source in each
 * layer. Every plan is a point of it; `isExactFor` tells when the converse holds.
 */
export class NodeArcModel {
  readonly problem = new Problem();
  readonly hardware: HardwareColumns;
  readonly edges: Edge[];
  /** In the order of the edges after the links. */
  readonly containers: (Edge & { column: number })[];
  /** From the top layer down. */
  readonly flows: Flow[] = [];
  readonly commodities: Commodity[] = [];
  /** By edge and direction. */
  private readonly loads: Term[][];

  constructor(
    readonly network: Network,
    options: NodeArcOptions = {},
  ) {
    const { problem } = this;
    const { edges, graphs } = layerGraphs(network);
    this.hardware = addHardware(problem, network);
    this.edges = edges;
    this.containers = edges
      .slice(network.links.length)
      .map((edge) => ({ ...edge, column: problem.addColumn({ integer: true }) }));
    this.loads = Array.from({ length: 2 * edges.length }, () => []);
    for (const graph of graphs) this.addFlows(graph, options);
    for (const [e, { layer }] of edges.entries()) {
      const given: Term[] =
        layer < 0
          ? capacityTerms(network, this.hardware, e, -1)
          : [[this.containerColumn(e), -network.layers[layer].unit]];
      const sides = network.directions.capacityEachWay ? [2 * e, 2 * e + 1] : [2 * e];
      for (const side of sides) problem.addRow(atMost(this.loads[side].concat(given), 0));
    }
  }

  containerColumn(edge: number): number {
    return this.containers[edge - this.network.links.length].column;
  }

  /** The two ends of one of a graph's `wanted`. */
  endsOf(graph: LayerGraph, item: number): { from: number; to: number } {
    return graph.isRoutes ? this.network.demands[item] : this.edges[item];
  }

  private addFlows(graph: LayerGraph, { relaxed }: NodeArcOptions): void {
    const { flow, directions, demands } = this.network;
    if (graph.isRoutes && flow === 'single-path' && !relaxed) {
      for (const k of graph.wanted) this.addFlow(graph, demands[k].from, [k], true, demands[k].amount);
      return;
    }
    const mayTurn = !(graph.isRoutes ? directions.oneWayDemands : directions.oneWayHops);
    const integer = !relaxed && (!graph.isRoutes || flow === 'integer');
    const groups = bySource(graph.wanted, (item) => this.endsOf(graph, item), mayTurn);
    for (const [source, wanted] of groups) this.addFlow(graph, source, wanted, integer, 1);
  }

  private addFlow(graph: LayerGraph, source: number, wanted: number[], integer: boolean, scale: number): void {
    const { network, problem, edges } = this;
    const { links, nodes, demands, directions } = network;
    const arcs = new Int32Array(2 * edges.length).fill(-1);
    // Some optimum has no cycle, so no arc carries more than the source sends.
    const upper = graph.isRoutes && integer ? sum(wanted.map((k) => carriedAmount(demands[k]))) / scale : Infinity;
    const balance = nodes.map((): Term[] => []);
    for (const e of graph.usable) {
      const size = scale * (links[e]?.size[graph.layer] ?? network.layers[graph.layer].unit);
      for (const against of directions.oneWayHops ? [0] : [0, 1]) {
        const [tail, head] = against ? [edges[e].to, edges[e].from] : [edges[e].from, edges[e].to];
        if (head === source) continue;
        // A bidirected route loads the side that it travels, and a grooming path both.
        const loaded = graph.isRoutes ? [against] : [0, 1];
        const sides = directions.capacityEachWay ? loaded : [0];
        const cost = sides.length * size * (links[e]?.routingCost ?? 0);
        const column = problem.addColumn({ cost, upper, integer });
        arcs[2 * e + against] = column;
        balance[head].push([column, 1]);
        balance[tail].push([column, -1]);
        for (const side of sides) this.loads[2 * e + side].push([column, size]);
      }
    }
    const receives = new Float64Array(nodes.length);
    for (const item of wanted) {
      const { from, to } = this.endsOf(graph, item);
      const sink = from === source ? to : from;
      if (graph.isRoutes) receives[sink] += carriedAmount(demands[item]) / scale;
      else balance[sink].push([this.containerColumn(item), -1]);
    }
    for (const [v, terms] of balance.entries()) {
      if (v !== source && (terms.length > 0 || receives[v] > 0)) problem.addRow(equalTo(terms, receives[v]));
    }
    this.flows.push({ graph, source, wanted, arcs, scale });
    if (graph.isRoutes && scale === 1) this.commodities.push({ source, receives, arcs });
  }
}
