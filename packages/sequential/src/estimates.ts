import { cheapestLabels } from '@plynet/graph';
import type { PathRule } from '@plynet/method';
import { headFrom, type Network, type Walk } from '@plynet/model';
import { exceeds, NOISE } from '@plynet/tolerances';
import type { Prices } from './prices.ts';

/** One container from a source to a node, on the path that it is expected to take. */
export interface Estimate {
  cost: number;
  km: number;
  node: number;
  hops: number;
  /** The last hop: a link, or a logical link. Both are unset at the source. */
  hop?: number | Estimate;
  previous?: Estimate;
}

/** The links of the expected physical walk, in order. */
export function expectedLinks({ hop, previous }: Estimate): number[] {
  if (hop === undefined || !previous) return [];
  return [...expectedLinks(previous), ...(typeof hop === 'number' ? [hop] : expectedLinks(hop))];
}

export function runsOnLinks({ hop, previous }: Estimate): boolean {
  return typeof hop !== 'object' && (!previous || runsOnLinks(previous));
}

/** Of an estimate that runs on links alone. */
export function walkOf(end: Estimate): Pick<Walk, 'nodes' | 'links' | 'km'> {
  const nodes: number[] = [];
  for (let step: Estimate | undefined = end; step; step = step.previous) nodes.unshift(step.node);
  return { nodes, links: expectedLinks(end), km: end.km };
}

/** The estimated costs of logical links: cheapest paths at flat prices, in full containers, from the bottom layer up. */
export class Estimates {
  private readonly network: Network;
  private readonly allowsPath?: PathRule;
  private readonly known = new Map<number, Map<number, Estimate>>();
  private readonly linkPrices: number[][];

  constructor(network: Network, prices: Prices, allowsPath?: PathRule) {
    this.network = network;
    this.allowsPath = allowsPath;
    this.linkPrices = network.layers.map((_, layer) => prices.ofContainers(layer));
  }

  /** By the nodes that a path of the layer reaches from `source` within the layer's limits. */
  from(layer: number, source: number): Map<number, Estimate> {
    const key = layer * this.network.nodes.length + source;
    let estimates = this.known.get(key);
    if (!estimates) {
      const { maxKm, maxHops } = this.network.layers[layer];
      const isLimited = maxKm < Infinity || maxHops < Infinity || this.allowsPath !== undefined;
      // Where the cheapest path is too long, the shortest may still do.
      estimates = new Map([
        ...(isLimited ? this.search(layer, source, 'km') : []),
        ...this.search(layer, source, 'cost'),
      ]);
      this.known.set(key, estimates);
    }
    return estimates;
  }

  private search(layer: number, source: number, by: 'cost' | 'km'): Map<number, Estimate> {
    const estimates = new Map<number, Estimate>();
    const start: Estimate = { node: source, cost: 0, km: 0, hops: 0 };
    const labels = cheapestLabels(start, {
      stateOf: (label) => label.node,
      costOf: (label) => label[by],
      extend: (label, offer) => this.extend(layer, label, offer),
    });
    for (const label of labels) if (label.previous && this.isAllowed(layer, label)) estimates.set(label.node, label);
    return estimates;
  }

  /** Offers each link and each logical link that the layer's limits let a path go on with. */
  private extend(layer: number, at: Estimate, offer: (next: Estimate) => void): void {
    const { nodes, links, layers, flat } = this.network;
    const { unit, maxKm, maxHops, carriers } = layers[layer];
    if (at.hops >= maxHops) return;
    const reach = (node: number, cost: number, km: number, hop: Estimate['hop']): void => {
      if (cost === Infinity || !nodes[node].supports[layer] || exceeds(at.km + km, maxKm, NOISE)) return;
      offer({ node, cost: at.cost + cost, km: at.km + km, hops: at.hops + 1, hop, previous: at });
    };
    for (const e of nodes[at.node].links) {
      const head = headFrom(this.network, links[e], at.node);
      if (head >= 0) reach(head, this.linkPrices[layer][e], links[e].km, e);
    }
    for (const carrier of flat ? [] : carriers) {
      if (!nodes[at.node].supports[carrier]) continue;
      for (const [node, inner] of this.from(carrier, at.node)) {
        reach(node, (inner.cost * unit) / layers[carrier].unit, inner.km, inner);
      }
    }
  }

  /** Plugins are asked about paths on links alone, as the others have no physical walk yet. */
  private isAllowed(layer: number, end: Estimate): boolean {
    return !this.allowsPath || !runsOnLinks(end) || this.allowsPath(layer, -1, walkOf(end));
  }
}
