import { isDiversified } from '@plynet/model';
import { NOISE, roundDown } from '@plynet/tolerances';
import type { Layout } from '../state/layout.ts';
import type { Arc, Path } from '../state/path.ts';
import { addLeg, cutLeg } from '../state/routes.ts';
import type { Finder } from './finder.ts';
import { areDisjoint } from './risk-penalties.ts';
import type { Router } from './router.ts';

/** Finds new hops for grooming paths and moves their contents over, so that the layers above keep their shape. */
export class Relocator {
  /** The price of sharing a failure with the mate of a client, for each unit of that client's worth. */
  riskWeight = 1;

  constructor(
    private readonly layout: Layout,
    private readonly finder: Finder,
    private readonly router: Router,
    /** Takes the commodity of a leg that could not follow. */
    private readonly requeue: (k: number) => void,
  ) {}

  /** Empties a detached path. */
  relocate(path: Path): boolean {
    const { layout, finder, router } = this;
    const { layer, from, to } = path;
    const { riskPenalties } = finder.arcCosts;
    for (let splits = router.splits; path.count > 0; ) {
      const { count } = path;
      riskPenalties.clear();
      if (layout.carriers.words > 0) this.avoidMates(path, this.riskWeight * layout.carriers.worth[path.carrier]);
      const limit = riskPenalties.isEmpty ? router.budget : Infinity;
      const hops = finder.groomingPath(layer, from, to, count, splits ? 1 : count, limit);
      if (!hops) return false;
      this.transfer(path, layout.groomingArc(layer, from, hops), finder.part);
      if (path.count < count) continue;
      if (!splits) return false;
      splits = false;
    }
    return true;
  }

  /** Moves the contents of `containers` containers to another path between the same ends; `target` runs like `path`. */
  transfer(path: Path, target: Arc, containers: number): void {
    const { carriers, network, commodities } = this.layout;
    const volume = containers >= path.count ? Infinity : containers * network.layers[path.layer].unit;
    const room = [volume, volume];
    const clients = carriers.clients[path.carrier];
    for (let i = clients.length - 1; i >= 0; i = Math.min(i, clients.length) - 1) {
      const client = clients[i];
      const at = client.hops.findIndex((arc) => arc >> 1 === path.carrier);
      const side = client.hops[at] & 1;
      const oneWay = network.directions.capacityEachWay && client.commodity >= 0;
      const unit = this.layout.unitOf(client);
      const grain = client.commodity < 0 ? 1 : commodities[client.commodity].grain;
      const fits = (oneWay ? room[side] : Math.min(room[0], room[1])) / unit;
      const amount = Math.min(client.count - client.floor, grain > 0 ? roundDown(fits / grain, NOISE) * grain : fits);
      if (amount < NOISE) continue;
      room[side] -= amount * unit;
      if (!oneWay) room[1 - side] -= amount * unit;
      this.rehop(client, amount, client.hops.with(at, target ^ side));
    }
  }

  /** Moves an amount of a path to other hops. What may not go there is left to be routed again. */
  rehop(client: Path, amount: number, hops: Arc[]): void {
    const { layout } = this;
    const { commodity: k, layer, from } = client;
    const admitted = this.finder.admits(layer, k, from, hops);
    if (k < 0) {
      if (admitted) this.transfer(client, layout.groomingArc(layer, from, hops), amount);
      else this.evict(client);
      return;
    }
    const commodity = layout.commodities[k];
    const single = cutLeg(layout, client, amount);
    const survives = isDiversified(commodity)
      ? this.router.diversityRoom(k, hops) >= amount - NOISE
      : !single || areDisjoint(layout.carriers, hops, single.hops, commodity.exposed);
    if (admitted && survives) addLeg(layout, k, hops, amount, single);
    else this.requeue(k);
  }

  /** Takes off all routes that a grooming path carries, at any depth. */
  evict(path: Path): void {
    const clients = this.layout.carriers.clients[path.carrier];
    for (let i = clients.length - 1; i >= 0; i = Math.min(i, clients.length) - 1) {
      const client = clients[i];
      if (client.commodity < 0) this.evict(client);
      else if (client.count > client.floor) {
        cutLeg(this.layout, client, client.count - client.floor);
        this.requeue(client.commodity);
      }
    }
  }

  private avoidMates(path: Path, price: number): void {
    const { carriers, commodities, network, legs } = this.layout;
    const { riskPenalties } = this.finder.arcCosts;
    for (const client of carriers.clients[path.carrier]) {
      const share = (client.count * this.layout.unitOf(client)) / network.layers[path.layer].unit;
      if (client.commodity < 0) {
        this.avoidMates(client, (price * share) / client.count);
        continue;
      }
      const { exposed } = commodities[client.commodity];
      if (client.mate) riskPenalties.addAlong(client.mate.hops, exposed, price * share + NOISE);
      if (!isDiversified(commodities[client.commodity])) continue;
      for (const other of legs[client.commodity]) {
        if (!other.hops.some((arc) => arc >> 1 === path.carrier))
          riskPenalties.addAlong(other.hops, exposed, price * share + NOISE);
      }
    }
  }
}
