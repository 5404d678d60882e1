import type { Row } from '@plynet/lp';
import { type Failure, hasProtection, Random, type State, statesOf } from '@plynet/model';
import type { CutFamily } from '../family.ts';
import { volumeIn } from '../structure/volumes.ts';
import { cutsetCut } from './cutset-cut.ts';
import { deepest, type RankedCut } from './mir.ts';
import { SetSearch } from './set-search.ts';
import { type SupplyEdge, type SupplyGraph, supplyGraphs, type Traffic } from './supply-graph.ts';

const MOST_CUTS = 100;
const CUTS_PER_FAILURE = 4;

/** What a failure leaves of a cut carries the traffic that must survive it. */
export const failureCutset: CutFamily = {
  name: 'failure-cutset',
  create(space) {
    const { network } = space;
    if (network.failures.length === 0 || !hasProtection(network)) return undefined;
    const states = statesOf(network);
    const graphs = supplyGraphs(space);
    const trafficIn = (state: State, { traffic }: SupplyGraph): Traffic[] =>
      traffic.flatMap(({ from, to, demand }) => {
        const amount = volumeIn(network, state, demand);
        return amount > 0 ? [{ from, to, amount, demand }] : [];
      });
    const search = new SetSearch(network.nodes.length);
    const random = new Random(1);
    return {
      separate(point, shouldStop): Row[] {
        const cuts: RankedCut[] = [];
        for (const state of random.shuffle([...states])) {
          if (state.failure === undefined) continue;
          const failure = network.failures[state.failure];
          if (cuts.length >= 2 * MOST_CUTS || shouldStop()) break;
          for (const whole of graphs) {
            const isLost = (edge: SupplyEdge): boolean => hits(failure, edge);
            const ends = new Set(whole.edges.filter(isLost).flatMap(({ from, to }) => [from, to]));
            if (ends.size === 0) continue;
            const edges = whole.edges.filter((edge) => !isLost(edge));
            const graph = { ...whole, edges, traffic: trafficIn(state, whole) };
            const around = random.shuffle([...ends]).slice(0, 4);
            for (const set of search.find(graph, { point, slack: 0, limit: CUTS_PER_FAILURE, around, shouldStop })) {
              const cut = cutsetCut(space, graph, set, point);
              if (cut) cuts.push(cut);
            }
          }
        }
        return deepest(cuts, MOST_CUTS);
      },
    };
  },
};

/** Containers are known by their ends alone, so only the failure of an end is sure to hit them. */
function hits({ links, nodes }: Failure, { link, from, to }: SupplyEdge): boolean {
  return links.includes(link) || nodes.includes(from) || nodes.includes(to);
}
