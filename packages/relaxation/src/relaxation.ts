import { directOrTransit, layeringOf } from '@plynet/cuts';
import { type Method, within } from '@plynet/method';
import { groomingNodes } from './cost-split.ts';
import { hubNodes } from './grooming/logical-network.ts';
import { type GroomingDetail, groomingModel, jointModel, topologyModel } from './models.ts';
import { regroom } from './regroom.ts';
import { ShareBounds } from './share-bounds.ts';
import type { Solver } from './solvers/solver.ts';

/** The most columns that flows on the links may take in one model. */
const FLOW_COLUMNS = 10_000;
/** The most nodes between all pairs of which two-hop paths are listed. */
const MOST_HUBS = 36;
/** Pairs of sites with containers of their own: in the first grooming model, and in a second one of a large network. */
const FEW_PAIRS = 1500;
const MANY_PAIRS = 6000;

/** Proves lower bounds, and on small networks tries to meet them with a plan. See docs/bounds.md. */
export const relaxation: Method = {
  name: 'relaxation',
  async run(context) {
    const { network } = context;
    const bounds = new ShareBounds(context);
    const layering = layeringOf(network);
    const grooms = groomingNodes(network, layering);
    const isSplit = grooms.includes(true) && network.links.some(({ from, to }) => !grooms[from] && !grooms[to]);
    const detail = {
      allPairs: hubNodes(network, layering).length <= MOST_HUBS,
      mostPairs: FEW_PAIRS,
      withDetours: !context.skipCuts.includes(directOrTransit.name),
    };
    try {
      const floors = isSplit ? await boundShares(bounds, detail) : await boundByCuts(bounds, detail);
      if (bounds.isOver()) return;
      const joint = bounds.open(jointModel(network, detail, FLOW_COLUMNS));
      for (const floor of floors) joint.addFloor(floor);
      await bounds.spend(0.4, joint, 'cut');
      await bounds.spend(1, joint, 'branch');
    } finally {
      await bounds.close();
    }
  },
};

/** Bounds the cost of grooming and that of the topology, each apart. Returns the best solver of each. */
async function boundShares(bounds: ShareBounds, detail: GroomingDetail): Promise<Solver[]> {
  const { network } = bounds.context;
  let grooming = bounds.open(groomingModel(network, { ...detail, allPairs: false }));
  await bounds.spend(0.5, grooming, 'cut');
  const hasRoutingCosts = network.links.some(({ routingCost }) => routingCost > 0);
  // Cuts serve better than flows, unless these carry a cost or the core of the network is tiny.
  const topology = bounds.open(topologyModel(network, hasRoutingCosts ? FLOW_COLUMNS : 2 * network.links.length));
  await bounds.spend(0.3, topology, 'cut');
  if (network.demands.length > FEW_PAIRS && !bounds.isOver()) {
    const larger = bounds.open(groomingModel(network, { ...detail, allPairs: false, mostPairs: MANY_PAIRS }));
    await bounds.spend(0.5, larger, 'cut');
    if (larger.bound > grooming.bound) grooming = larger;
  }
  await bounds.spend(0.3, grooming, 'branch');
  await bounds.spend(0.3, topology, 'branchAndCut');
  await bounds.spend(0.5, grooming, 'climb');
  if (detail.allPairs && !bounds.isOver()) {
    const fine = bounds.open(groomingModel(network, detail));
    await bounds.spend(0.4, fine, 'branch');
    if (fine.bound > grooming.bound) grooming = fine;
    const { context } = bounds;
    if (!bounds.isOver()) await regroom(within(context, 0.7 * context.remaining()), topology.bound);
  }
  await bounds.spend(1, topology, 'branchAndCut');
  return [grooming, topology];
}

/** Where the cost does not split: a first bound on all of it, from a model without flows that is quick at any size. */
async function boundByCuts(bounds: ShareBounds, detail: GroomingDetail): Promise<Solver[]> {
  const whole = bounds.open(jointModel(bounds.context.network, { ...detail, allPairs: false }, 0));
  await bounds.spend(0.25, whole, 'cut');
  return [];
}
