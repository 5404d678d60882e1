import type { Commodity } from '@plynet/formulation/node-arc';
import type { Row } from '@plynet/lp';
import { Random } from '@plynet/model';
import { MARGIN, VIOLATION } from '@plynet/tolerances';
import type { CutFamily, CutSpace } from '../family.ts';
import { type Choice, CommodityChoice, type Crossing } from './commodity-choice.ts';
import { withLinksUsed } from './cutset-cut.ts';
import { type CoverItem, deepest, mixedIntegerRounding, type RankedCut, strongestRounding } from './mir.ts';
import { SetSearch } from './set-search.ts';
import { edgesLeaving, type SupplyEdge, type SupplyGraph, supplyGraphs } from './supply-graph.ts';

/** The space of a model with node-arc flows. */
export interface FlowSpace extends CutSpace {
  commodities?: readonly Commodity[];
}

const MOST_CUTS = 60;
const MOST_SETS = 40;
/** These rows are dense, and must earn their place. */
const LEAST_VIOLATION = 10 * VIOLATION;

/** A cutset inequality for some of the commodities, in which some links count with their flow and not their capacity. */
export const flowCutset: CutFamily = {
  name: 'flow-cutset',
  knowsStates: true,
  create(space: FlowSpace) {
    const { network, commodities } = space;
    if (!commodities?.length || network.layers.length > 1) return undefined;
    const [graph] = supplyGraphs(space);
    const search = new SetSearch(graph.nodeCount);
    const random = new Random(1);
    const setOf = (members: number[]): Uint8Array => {
      const inside = new Uint8Array(graph.nodeCount);
      for (const v of members) inside[v] = 1;
      return inside;
    };
    return {
      separate(point, shouldStop): Row[] {
        const tight = search.find(graph, { point, slack: 1, limit: MOST_SETS, shouldStop }).map((set) => set.inside);
        const pairs = random.shuffle([...graph.edges]).slice(0, MOST_SETS);
        const small = [...network.nodes.map((_, v) => [v]), ...pairs.map(({ from, to }) => [from, to])].map(setOf);
        const sets = [...new Map([...small, ...tight].map((inside) => [inside.join(''), inside])).values()];
        // Only where both directions share the capacity does one inequality hold them both.
        const turned = network.directions.oneWayDemands ? sets.map((inside) => inside.map((side) => 1 - side)) : [];
        const cuts = [...sets, ...turned].flatMap((inside) =>
          shouldStop() ? [] : flowCutsetCuts(space, graph, inside, point, random),
        );
        return deepest(cuts, MOST_CUTS);
      },
    };
  },
};

/** For each module size in use across the cut, the most violated inequality that a short search finds. */
function flowCutsetCuts(
  space: FlowSpace,
  graph: SupplyGraph,
  inside: Uint8Array,
  point: ArrayLike<number>,
  random: Random,
): (RankedCut | undefined)[] {
  const edges = edgesLeaving(graph, inside);
  const crossings = random.shuffle(crossingsOf(space, edges, inside, point));
  const bought = edges.flatMap(({ items }) => items.filter((x) => x.integer && point[x.column] > x.lower + MARGIN));
  return [...new Set(bought.map((item) => item.weight))].map((divisor) => {
    const choice = new CommodityChoice(edges, crossings, divisor, point);
    const best = [0, 0.5, 1]
      .map((share) => choice.improve(crossings.map(() => random.next() < share)))
      .reduce((a, b) => (b.violation > a.violation ? b : a));
    return best.violation > LEAST_VIOLATION ? cutOf(space, edges, best, divisor, point) : undefined;
  });
}

function crossingsOf(
  { network, commodities = [] }: FlowSpace,
  edges: SupplyEdge[],
  inside: Uint8Array,
  point: ArrayLike<number>,
): Crossing[] {
  const { unit } = network.layers[0];
  const crossings: Crossing[] = [];
  for (const { source, receives, arcs } of commodities) {
    const side = inside[source];
    if (side === 0 && network.directions.oneWayDemands) continue;
    let need = 0;
    for (let v = 0; v < inside.length; v++) if (inside[v] !== side) need += unit * receives[v];
    if (need === 0) continue;
    const columns = edges.map(({ link, from }) => arcs[2 * link + (inside[from] ^ side)]);
    const flows = new Float64Array(columns.length);
    for (let i = 0; i < flows.length; i++) if (columns[i] >= 0) flows[i] = unit * point[columns[i]];
    crossings.push({ need, columns, flows });
  }
  return crossings;
}

function cutOf(
  space: FlowSpace,
  edges: SupplyEdge[],
  { chosen, byFlow, violation }: Choice,
  divisor: number,
  point: ArrayLike<number>,
): RankedCut | undefined {
  const { unit } = space.network.layers[0];
  const flowItem = (column: number): CoverItem => ({ column, weight: unit, integer: false, lower: 0, upper: Infinity });
  const items = edges.flatMap((edge, i) =>
    byFlow[i] ? chosen.filter((c) => c.columns[i] >= 0).map((c) => flowItem(c.columns[i])) : edge.items,
  );
  const rounded = mixedIntegerRounding({ items, need: chosen.reduce((sum, c) => sum + c.need, 0) }, divisor);
  const byCapacity = edges.filter((_, i) => !byFlow[i]);
  const cut = rounded && strongestRounding(withLinksUsed(space, rounded, byCapacity, point), point);
  // Flows are on another scale than counts, which makes distances useless for ranking.
  return cut && { row: cut.row, efficacy: violation };
}
