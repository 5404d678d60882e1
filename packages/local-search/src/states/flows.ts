import { isRestored } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { grown, remove } from '../state/carriers.ts';
import { type Arc, sameHops } from '../state/path.ts';
import type { Supply } from './supply.ts';

/** An amount of a commodity on one route, in one state. Its hops never change, and other states may share them. */
export class Flow {
  amount = 0;
  /** The amount that it must keep, as existing routing. */
  floor = 0;
  /** The next flow of the same commodity. */
  next: Flow | undefined = undefined;

  constructor(
    readonly commodity: number,
    readonly hops: Arc[],
    readonly backup: Arc[] | undefined,
  ) {}
}

/**
 * The routing of one state, and the load that it puts on each slot. A slot is an arc where capacity counts each way,
 * and else the first arc of a carrier. A failure state has flows of restored commodities only.
 */
export class Flows {
  load = new Float64Array(0);
  /** In a normal state: the load that stays where it is in a failure, at the utilisation of a failure. */
  staying = new Float64Array(0);
  /** By carrier. */
  readonly clients: (Flow[] | undefined)[] = [];
  /** By commodity. */
  readonly first: (Flow | undefined)[];
  /** The price of the room that the flows take, and their routing cost. */
  worth = 0;
  routingCost = 0;
  /** `arc & mask` is the arc's slot. */
  readonly mask: number;
  /** By layer: the factor on the room that a route takes. */
  readonly stretch: number[];

  constructor(
    private readonly supply: Supply,
    /** By commodity: what this state's traffic matrix asks for. */
    readonly amounts: Float64Array,
    /** Set in a failure state: the state with nothing down, and the failure. */
    readonly normal?: Flows,
    public failure = -1,
  ) {
    const { network, commodities } = supply.layout;
    this.mask = network.directions.capacityEachWay ? -1 : -2;
    this.stretch = network.layers.map((layer) => 1 / (normal ? layer.utilisationInFailure : layer.utilisation));
    this.first = commodities.map(() => undefined);
    this.makeRoom();
  }

  /** Call once the layout has more carriers. */
  makeRoom(): void {
    const size = 2 * this.supply.carriers.km.length;
    if (this.load.length >= size) return;
    this.load = grown(this.load, new Float64Array(size));
    if (!this.normal) this.staying = grown(this.staying, new Float64Array(size));
    while (2 * this.clients.length < size) this.clients.push(undefined);
  }

  loadOn(slot: number): number {
    return this.normal ? this.load[slot] + this.normal.staying[slot] : this.load[slot];
  }

  freeOn(slot: number): number {
    return this.supply.room[slot >> 1] - this.loadOn(slot);
  }

  /** The room that one container of a layer takes on a carrier. */
  sizeOn(c: number, layer: number): number {
    const { carriers, sizes, network } = this.supply.layout;
    return c < carriers.linkCount ? sizes[c * network.layers.length + layer] * this.stretch[layer] : this.unitOf(layer);
  }

  /** The same on a grooming path. */
  unitOf(layer: number): number {
    return this.supply.layout.network.layers[layer].unit * this.stretch[layer];
  }

  of(k: number): Flow[] {
    const flows: Flow[] = [];
    for (let flow = this.first[k]; flow; flow = flow.next) flows.push(flow);
    return flows;
  }

  routed(k: number): number {
    let amount = 0;
    for (let flow = this.first[k]; flow; flow = flow.next) amount += flow.amount;
    return amount;
  }

  /** The commodity's flow on these hops. A new one has no amount. */
  on(k: number, hops: Arc[], backup?: Arc[]): Flow {
    for (let flow = this.first[k]; flow; flow = flow.next) {
      if (sameHops(flow.hops, hops) && (!backup || sameHops(flow.backup ?? [], backup))) return flow;
    }
    return new Flow(k, hops, backup);
  }

  set(flow: Flow, wanted: number): void {
    const amount = wanted > NOISE ? wanted : 0;
    const before = flow.amount;
    flow.amount = amount;
    if ((before === 0) !== (amount === 0)) this.setPresent(flow, before === 0);
    this.carry(flow.commodity, flow.hops, amount - before);
    if (flow.backup) this.carry(flow.commodity, flow.backup, amount - before);
  }

  /** Changes loads alone. */
  carry(k: number, hops: Arc[], amount: number): void {
    const { layout, rate } = this.supply;
    const { links, layers } = layout.network;
    const commodity = layout.commodities[k];
    const { layer } = commodity;
    const stays = !this.normal && !isRestored(commodity);
    layout.work += hops.length;
    for (let i = 0; i < hops.length; i++) {
      const c = hops[i] >> 1;
      const volume = amount * this.sizeOn(c, layer);
      this.load[hops[i] & this.mask] += volume;
      if (this.normal) continue;
      this.worth += rate[c] * (this.mask === -1 ? volume / 2 : volume);
      if (c < links.length) this.routingCost += links[c].routingCost * volume;
      if (stays) {
        this.staying[hops[i] & this.mask] += (volume * layers[layer].utilisation) / layers[layer].utilisationInFailure;
      }
    }
  }

  private setPresent(flow: Flow, isPresent: boolean): void {
    const { first } = this;
    this.list(flow, flow.hops, isPresent);
    if (flow.backup) this.list(flow, flow.backup, isPresent);
    let before = first[flow.commodity];
    if (isPresent) {
      flow.next = before;
      first[flow.commodity] = flow;
    } else if (before === flow) first[flow.commodity] = flow.next;
    else {
      while (before && before.next !== flow) before = before.next;
      if (before) before.next = flow.next;
    }
  }

  private list(flow: Flow, hops: Arc[], isPresent: boolean): void {
    for (let i = 0; i < hops.length; i++) {
      const clients = this.clients[hops[i] >> 1];
      if (!clients) this.clients[hops[i] >> 1] = [flow];
      else if (isPresent) clients.push(flow);
      else remove(clients, flow);
    }
  }
}
