import { atMost, equalTo, Problem } from '@plynet/lp';
import { compile, loadsOf, solutionOf, walker } from '@plynet/model';

/** The traffic-km of a plan's routes and backups. */
export function trafficKm(instance, plan) {
  const network = compile(instance);
  const solution = solutionOf(network, plan);
  const walk = walker(network, solution);
  return solution.routes.reduce((total, { demand, amount, hops, backup = [] }) => {
    const { layer, from } = network.demands[demand];
    return total + amount * network.layers[layer].unit * (walk(from, hops).km + walk(from, backup).km);
  }, 0);
}

/**
 * The least traffic-km that a plan's links and grooming paths allow, as an LP of flows by layer and source. It knows no
 * protection and no limits, and shares nothing with the polish.
 */
export function leastTrafficKm(instance, plan, backend) {
  const network = compile(instance);
  const { links, nodes, layers, demands, directions, flat } = network;
  const solution = solutionOf(network, plan);
  const walk = walker(network, solution);
  const taken = loadsOf(network, { ...solution, routes: [] }).forward;
  const hops = [
    ...links.map((link, e) => ({
      ...link,
      capacity: link.offers.reduce((total, offer, d) => total + offer.capacity * solution.linkDesigns[e][d], 0),
      sizeOf: (layer) => link.supports[layer] && link.size[layer],
    })),
    ...solution.groomingPaths.map((path) => ({
      ...path,
      km: walk(path.from, path.hops).km,
      capacity: path.containers * layers[path.layer].unit,
      sizeOf: (layer) => layers[layer].carriers.includes(path.layer) && layers[layer].unit,
    })),
  ];
  const problem = new Problem();
  const loads = hops.map(() => [[], []]);
  for (const key of new Set(demands.map(({ layer, from }) => `${layer} ${from}`))) {
    const [layer, source] = key.split(' ').map(Number);
    const balance = nodes.map(() => []);
    for (const [h, { from, to, km, sizeOf }] of hops.entries()) {
      if (!sizeOf(layer) || !(flat || (nodes[from].supports[layer] && nodes[to].supports[layer]))) continue;
      for (const side of directions.oneWayHops ? [0] : [0, 1]) {
        const column = problem.addColumn({ cost: km * layers[layer].unit });
        balance[side ? from : to].push([column, 1]);
        balance[side ? to : from].push([column, -1]);
        loads[h][directions.capacityEachWay ? side : 0].push([column, sizeOf(layer)]);
      }
    }
    const wanted = nodes.map(() => 0);
    for (const demand of demands)
      if (demand.layer === layer && demand.from === source) wanted[demand.to] += demand.amount;
    for (const [v, terms] of balance.entries()) if (v !== source) problem.addRow(equalTo(terms, wanted[v]));
  }
  for (const [h, sides] of loads.entries()) {
    for (const terms of sides) problem.addRow(atMost(terms, hops[h].capacity - taken[h]));
  }
  const model = problem.load(backend);
  const { objective } = model.solveLp();
  model.dispose();
  return objective;
}
