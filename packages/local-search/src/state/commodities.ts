import {
  type Demand,
  demandEnds,
  exposures,
  isDiversified,
  isProtected,
  type Network,
  routedAmount,
} from '@plynet/model';

/** Demands that are routed as one. */
export interface Commodity extends Omit<Demand, 'id' | 'restore'> {
  demands: number[];
  /** What its routes add up to. */
  total: number;
  /** The smallest piece that a route may carry; 0 where any fraction will do. */
  grain: number;
  /** The factor on the room that its routes take, which leaves their headroom. */
  stretch: number;
  /** The set of failures that it need not survive. */
  exposed: Int32Array;
}

const NO_FAILURES = new Int32Array(0);

/** Bundles parallel and opposite demands wherever any routing of the bundle can be shared out among them. */
export function commoditiesOf(network: Network, words: number, hasPathRule: boolean): Commodity[] {
  const exposed = words > 0 ? exposures(network) : [];
  const kept = new Set(network.existing.routes.map((route) => route.demand));
  const bundles = new Map<string | number, Commodity>();
  for (const [k, demand] of network.demands.entries()) {
    const { from, to, layer, amount, protection, maxKm, maxHops } = demand;
    if (amount === 0) continue;
    const alone = hasPathRule || network.flow === 'single-path' || isDiversified(demand) || kept.has(k);
    const ends = demandEnds(network, from, to);
    const key = alone ? k : [ends, layer, protection, maxKm, maxHops].join();
    const total = routedAmount(demand);
    const bundle = bundles.get(key);
    if (bundle) {
      bundle.demands.push(k);
      bundle.amount += amount;
      bundle.total += total;
      continue;
    }
    const whole = network.flow === 'integer' || network.layers[layer].channels !== undefined;
    const grain = network.flow === 'single-path' ? amount : Number(whole);
    const set = isProtected(demand) ? new Int32Array(words) : NO_FAILURES;
    if (set.length > 0) for (const s of exposed[k]) set[s >> 5] |= 1 << (s & 31);
    const stretch = 1 / network.layers[layer].utilisation;
    const limits = { maxKm, maxHops };
    bundles.set(key, {
      from,
      to,
      layer,
      amount,
      protection,
      ...limits,
      demands: [k],
      total,
      grain,
      stretch,
      exposed: set,
    });
  }
  return [...bundles.values()];
}
