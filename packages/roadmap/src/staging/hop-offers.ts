import type { PlanView } from '@plynet/analysis';
import { type Hop, type IndexedGroomingPath, type Instance, type LinkOffer, sum } from '@plynet/model';
import { Prices } from '@plynet/sequential';
import { roundUp } from '@plynet/tolerances';

type Link = Instance['links'][number];
type Offers = Pick<Link, 'designs' | 'minDesigns' | 'setupCost'>;
type LinkDesign = NonNullable<Instance['linkDesigns']>[number];

/** What the links of an overlay offer: as much of each hop as a later plan has. */
export class HopOffers {
  readonly catalogue: LinkDesign[];
  /** The links that are offered with their own designs. */
  readonly ownLinks = new Set<string>();
  private readonly prices: Prices;
  private readonly modules = new Map<string, string>();

  /** `reserved` is the room of the plan's grooming paths, by hop, which routes must leave to them. */
  constructor(
    private readonly view: PlanView,
    private readonly reserved: Float64Array,
  ) {
    this.catalogue = [...(view.network.instance.linkDesigns ?? [])];
    this.prices = new Prices(view.network);
  }

  of(hop: Hop): Offers {
    const { network, solution, capacity } = this.view;
    const { links, layers } = network;
    if (hop < links.length) {
      return this.reserved[hop] > 0 ? { designs: this.spare(capacity[hop] - this.reserved[hop]) } : this.ofLink(hop);
    }
    const path = solution.groomingPaths[hop - links.length];
    const { unit } = layers[path.layer];
    const taken = roundUp(this.reserved[hop] / unit);
    const kept = network.existing.groomingPaths.find(({ id }) => id === path.id)?.containers ?? 0;
    const { cost, ports } = this.containerOf(path);
    const container = {
      id: this.module(unit, ports),
      cost,
      min: Math.max(0, kept - taken),
      max: path.containers - taken,
    };
    return { designs: [...(container.max > 0 ? [container] : []), ...this.spare(taken * unit - this.reserved[hop])] };
  }

  private ofLink(e: number): Offers {
    const { id, offers, minDesigns, setupCost } = this.view.network.links[e];
    const counts = this.view.solution.linkDesigns[e];
    this.ownLinks.add(id);
    const designs = offers.map(({ id, cost, min }, d) => ({ id, cost, min, max: counts[d] }));
    return { designs: designs.filter(({ max }) => max > 0), minDesigns, setupCost };
  }

  /** Room that is there anyway. */
  private spare(capacity: number): NonNullable<Offers['designs']> {
    return capacity > 0 ? [{ id: this.module(capacity, {}), max: 1 }] : [];
  }

  /** A container takes the ports of its access links at its ends, so that cards count exactly. All else is a price. */
  private containerOf(path: IndexedGroomingPath): { cost: number; ports: Record<string, number> } {
    const { links, portTypes } = this.view.network;
    const price = this.priceOf(path);
    const [first, last] = [path.hops[0], path.hops[path.hops.length - 1]].map((hop) => this.accessOf(hop, path.layer));
    if (!first || String(first.ports) !== String(last?.ports)) return { cost: price, ports: {} };
    const atEnds = this.prices.ofDesign(
      { ...links[path.hops[0]], from: path.from, to: path.to },
      { ...first, cost: 0 },
    );
    return {
      cost: Math.max(0, price - atEnds),
      ports: Object.fromEntries(portTypes.flatMap((type, p) => (first.ports[p] > 0 ? [[type, first.ports[p]]] : []))),
    };
  }

  /** The design of which a link has one for each container of a layer, if any. */
  private accessOf(hop: Hop, layer: number): LinkOffer | undefined {
    const link = this.view.network.links[hop];
    return link?.offers.find(
      ({ capacity }, d) => capacity === link.size[layer] && this.view.solution.linkDesigns[hop][d] > 0,
    );
  }

  private priceOf({ layer, hops }: IndexedGroomingPath): number {
    const { links, layers } = this.view.network;
    const shares = hops.map((hop) => {
      if (hop < links.length) return this.prices.ofContainer(hop, layer);
      const carrier = this.view.solution.groomingPaths[hop - links.length];
      return (this.priceOf(carrier) * layers[layer].unit) / layers[carrier.layer].unit;
    });
    return sum(shares.filter(Number.isFinite));
  }

  private module(capacity: number, ports: Record<string, number>): string {
    const key = JSON.stringify([capacity, ports]);
    let id = this.modules.get(key);
    if (id !== undefined) return id;
    for (id = key; this.catalogue.some((design) => design.id === id); ) id += "'";
    this.catalogue.push({ id, capacity, ports });
    this.modules.set(key, id);
    return id;
  }
}
