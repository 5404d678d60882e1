import type { HardwareCut } from '@plynet/method';
import {
  type Hop,
  type IndexedRoute,
  type Link,
  type Network,
  type Node,
  type Offer,
  type Routing,
  type Solution,
  walker,
} from '@plynet/model';
import { NOISE } from '@plynet/tolerances';

/** What the search has learnt from the plugins' verdicts, or is trying out. It is built into a copy of the network. */
export class Restrictions {
  cuts: HardwareCut[] = [];
  readonly bannedLinks = new Set<number>();
  bannedModes: number[] = [];
  /** Fibres that an anneal starts without. */
  darkLinks = new Set<number>();
  readonly requiredLinks = new Set<number>();
  /** Diversified demands that are routed as disjoint pairs. */
  readonly pairedDemands = new Set<number>();
  /** Channels left unused on each design, so that wavelengths are easier to assign. */
  spareChannels = 0;

  constructor(private readonly original: Network) {}

  network(bannedModes = this.bannedModes): Network {
    const { original } = this;
    const offersOf = <T extends Offer>({ offers }: { offers: T[] }): T[] => offers.map((offer) => ({ ...offer }));
    const nodes = original.nodes.map((node) => ({
      ...node,
      offers: offersOf(node),
      installedCards: [...node.installedCards],
    }));
    const links = original.links.map((link, e) => ({
      ...link,
      offers: offersOf(link),
      supports: link.supports.map((supported, l) => supported && !bannedModes.includes(l) && !this.isClosed(e)),
      minDesigns: Math.max(link.minDesigns, Number(this.requiredLinks.has(e))),
    }));
    for (const cut of this.cuts) tighten(cut, nodes, links);
    const grids = original.grids.map((grid) => {
      const widest = Math.max(...grid.layers.map((l) => original.layers[l].width));
      return { ...grid, channels: Math.max(widest, grid.channels - this.spareChannels) };
    });
    return {
      ...original,
      nodes,
      links,
      grids,
      layers: original.layers.map((layer) => ({
        ...layer,
        carriers: layer.carriers.filter((l) => !bannedModes.includes(l)),
        channels: grids[layer.grid ?? -1]?.channels,
      })),
      demands: original.demands.map((demand, k) =>
        this.pairedDemands.has(k) ? { ...demand, protection: '1+1' } : demand,
      ),
    };
  }

  /** The part of a routing that keeps to the restrictions. */
  admitted(routing: Routing): Routing {
    const { bannedLinks, darkLinks, bannedModes, pairedDemands, original } = this;
    if (bannedLinks.size + darkLinks.size + bannedModes.length + pairedDemands.size === 0) return routing;
    const walk = walker(original, routing);
    const takesBannedMode = (hop: Hop): boolean => {
      const path = routing.groomingPaths[hop - original.links.length];
      return path !== undefined && (bannedModes.includes(path.layer) || path.hops.some(takesBannedMode));
    };
    const isOpen = (from: number, hops: Hop[]): boolean =>
      !hops.some(takesBannedMode) && !walk(from, hops).links.some((e) => this.isClosed(e));
    return {
      groomingPaths: routing.groomingPaths.map((path) =>
        isOpen(path.from, path.hops) && !bannedModes.includes(path.layer) ? path : { ...path, containers: 0 },
      ),
      routes: routing.routes.filter(({ demand, hops, backup }) => {
        const { from } = original.demands[demand];
        return !pairedDemands.has(demand) && isOpen(from, hops) && isOpen(from, backup ?? []);
      }),
    };
  }

  /** A solution of the restricted network as one of the original. */
  restored(solution: Solution): Solution {
    const unpaired = ({ demand, amount, hops, backup }: IndexedRoute): IndexedRoute[] =>
      backup && this.pairedDemands.has(demand)
        ? [hops, backup].map((leg) => ({ demand, amount, hops: leg }))
        : [{ demand, amount, hops, backup }];
    const scenarios = solution.scenarios?.map((matrix) => ({ ...matrix, routes: matrix.routes.flatMap(unpaired) }));
    return { ...solution, routes: solution.routes.flatMap(unpaired), scenarios };
  }

  private isClosed(e: number): boolean {
    return this.bannedLinks.has(e) || this.darkLinks.has(e);
  }
}

/** Puts into the bounds of offers and cards what a cut with coefficients of one sign implies. */
function tighten({ terms, lower, upper }: HardwareCut, nodes: Node[], links: Link[]): void {
  const sign = terms.every((term) => term.coefficient <= 0) ? -1 : 1;
  if (terms.some((term) => sign * term.coefficient < 0)) return;
  const [least, most] = sign > 0 ? [lower, upper] : [-upper, -lower];
  for (const { kind, place, item, coefficient } of terms) {
    if (coefficient === 0) continue;
    const size = Math.abs(coefficient);
    const min = terms.length === 1 ? Math.ceil(least / size - NOISE) : 0;
    if (kind === 'cards') {
      nodes[place].installedCards[item] = Math.max(nodes[place].installedCards[item], min);
      continue;
    }
    const owner = (kind === 'nodeDesigns' ? nodes : links)[place];
    const offer = owner.offers[item];
    const max = 'continuous' in offer && offer.continuous ? most / size : Math.floor(most / size + NOISE);
    offer.min = Math.max(offer.min, Math.min(offer.max, min));
    offer.max = Math.max(offer.min, Math.min(offer.max, max));
    const isTotal =
      terms.length === owner.offers.length &&
      terms.every((t) => t.kind === kind && t.place === place && t.coefficient === coefficient);
    if (!isTotal) continue;
    owner.minDesigns = Math.max(owner.minDesigns, least / size);
    owner.maxDesigns = Math.min(owner.maxDesigns, most / size);
  }
}
