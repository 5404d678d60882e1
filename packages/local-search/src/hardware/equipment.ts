import { type Hardware, type Network, sum } from '@plynet/model';
import { FEASIBILITY, MARGIN, NOISE } from '@plynet/tolerances';
import { PENALTY, PRICES } from '../parameters.ts';
import type { Carriers } from '../state/carriers.ts';
import type { Energy } from '../state/energy.ts';
import { LinkCover, type Step } from './link-cover.ts';
import { type NodeCover, type NodeHardware, nodeCovers } from './node-cover.ts';

/** So many more containers of a layer on a link. */
export interface LinkChange {
  link: number;
  layer: number;
  count: number;
}

/** The cheapest hardware for the loads of the moment, kept up to date link by link. */
export class Equipment {
  readonly covers: LinkCover[];
  readonly steps: Step[];
  readonly nodeHardware: NodeHardware[];
  /** By link: its rule of choice among designs, and a load that it is equipped for even if it carries less. */
  readonly rules: Int32Array;
  readonly reserved: Float64Array;
  /** By link and grid: the slots that containers take. */
  private readonly slots: Float64Array;
  readonly linkExcess: Float64Array;
  private readonly nodeCovers: NodeCover[];
  /** By node: ports by type, then switching. */
  private readonly needs: Float64Array;
  /** By arc: the hardware that its head would have after a step of its link. */
  private readonly lastEndPrices: { hardware: NodeHardware | undefined; old: Step; step: Step; after: NodeHardware }[];
  private readonly trial: Float64Array;
  private readonly credits: Float64Array;

  constructor(
    private readonly network: Network,
    private readonly carriers: Carriers,
    private readonly energy: Energy,
  ) {
    const { nodes, links, portTypes, demands } = network;
    this.nodeCovers = nodeCovers(network);
    this.covers = links.map((link) => {
      const ends = [link.from, link.to].map((v) => ({ node: nodes[v], cover: this.nodeCovers[v] }));
      return new LinkCover(link, ends, portTypes.length);
    });
    this.rules = new Int32Array(links.length);
    this.reserved = new Float64Array(links.length);
    this.linkExcess = new Float64Array(links.length);
    this.slots = new Float64Array(links.length * network.grids.length);
    this.trial = new Float64Array(portTypes.length + 1);
    this.needs = new Float64Array(nodes.length * this.trial.length);
    const routed = [...new Set(demands.map((demand) => demand.layer))];
    this.credits = Float64Array.from(links, (link) =>
      routed.some((l) => link.supports[l]) ? 1 : PRICES.serverLinkCredit,
    );

    const ports = portTypes.map(() => 0);
    this.steps = links.map(() => ({
      counts: [],
      systems: 0,
      capacity: 0,
      cost: 0,
      ports,
      portWorth: 0,
      width: 0,
      rise: 0,
    }));
    this.nodeHardware = nodes.map(() => ({ cost: 0, excess: 0, cards: [], designs: [] }));
    for (const v of nodes.keys()) this.refit(v);
    for (const e of links.keys()) this.update(e);
    this.lastEndPrices = Array.from({ length: 2 * links.length }, () => {
      return { hardware: undefined, old: this.steps[0], step: this.steps[0], after: this.nodeHardware[0] };
    });
  }

  /** Call after a link's load, slots, rule or reservation changed. */
  update(e: number): void {
    const { carriers } = this;
    const { totals } = this.energy;
    const load = carriers.peakLoad(e);
    const systems = this.systemsFor(e, -1, 0);
    const step = this.stepFor(e, load, systems);
    const old = this.steps[e];
    if (step !== old) {
      this.steps[e] = step;
      totals.linkCost += step.cost - old.cost;
      totals.portWorth += step.portWorth - old.portWorth;
      carriers.worth[e] = step.rise * this.credits[e];
      carriers.perWidth[e] = step.width > 0 ? 1 / step.width : 0;
      for (let arc = 2 * e; arc < 2 * e + 2; arc++) {
        const v = carriers.head[arc];
        if (this.shiftNeeds(this.needs, v * this.trial.length, v, old, step)) this.refit(v);
      }
    }
    const excess = this.excessOf(e, step, load, systems);
    totals.changeExcess(this.linkExcess[e], excess);
    this.linkExcess[e] = excess;
    carriers.setCapacity(e, step.capacity, excess > 0 ? 0 : this.covers[e].thinRate);
  }

  /** Counts the slots of `count` more containers of a layer on a link. Call `update` after it. */
  takeSlots(e: number, layer: number, count: number): void {
    const { layers, grids } = this.network;
    const { grid, width } = layers[layer];
    if (grid !== undefined) this.slots[e * grids.length + grid] += count * width;
  }

  /** How many more containers of a layer the free slots of a link would hold. */
  slotRoom(e: number, layer: number): number {
    const { layers, grids } = this.network;
    const { grid, width } = layers[layer];
    if (grid === undefined) return Infinity;
    const free = Math.floor(this.steps[e].systems) * grids[grid].channels - this.slots[e * grids.length + grid];
    return Math.floor(free / width + NOISE);
  }

  /** Adds to what each of the nodes switches, where it has this measure. */
  meter(measure: 'flow' | 'paths', nodes: number[], amount: number): void {
    for (const v of nodes) {
      if (this.network.nodes[v].switching !== measure) continue;
      this.needs[(v + 1) * this.trial.length - 1] += amount;
      this.refit(v);
    }
  }

  /** Changes the rules of all links, of a node's links, or of one link, as long as that lowers excess or cost. */
  chooseRules(): void {
    const { rules, covers, energy } = this;
    const open = (links: number[]): number[] => links.filter((e) => covers[e].rules > 1);
    const all = open([...rules.keys()]);
    const groups = [all, ...this.network.nodes.map((node) => open(node.links)), ...all.map((e) => [e])];
    const set = (e: number, rule: number): void => {
      rules[e] = rule % covers[e].rules;
      this.update(e);
    };
    for (let improved = true; improved; ) {
      improved = false;
      for (const group of groups) {
        for (let rule = 0; group.some((e) => rule < covers[e].rules); rule++) {
          const { excess } = energy.totals;
          const { cost } = energy;
          const before = group.map((e) => rules[e]);
          for (const e of group) set(e, rule);
          const relief = excess - energy.totals.excess;
          const isCheaper = energy.cost < cost - MARGIN * (1 + Math.abs(cost));
          if (relief > MARGIN || (relief > -NOISE && isCheaper)) improved = true;
          else for (const [i, e] of group.entries()) set(e, before[i]);
        }
      }
    }
  }

  /** The rise in energy, routing cost aside, if a link's load became `load` with `count` more containers of a layer. */
  growthPrice(e: number, load: number, layer: number, count: number, isFrozen: boolean): number {
    const { carriers, energy } = this;
    const old = this.steps[e];
    const systems = this.systemsFor(e, layer, count);
    const step = this.stepFor(e, load, systems);
    let price = step.cost - old.cost + energy.portWeight * (step.portWorth - old.portWorth);
    const excess = this.excessOf(e, step, load, systems);
    if (isFrozen && (step !== old || excess > 0)) return Infinity;
    const overbooked =
      excess > 0 ? 0 : Math.max(0, load - step.capacity) * this.covers[e].thinRate * carriers.multipliers[e];
    price +=
      energy.penalty * (excess - this.linkExcess[e]) + energy.overbookWeight * (overbooked - carriers.overbooked[e]);
    price += this.creditOf(e, old, carriers.peakLoad(e)) - this.creditOf(e, step, load);
    if (step === old || !this.covers[e].touchesNodes) return price;
    return price + this.endPrice(2 * e, old, step) + this.endPrice(2 * e + 1, old, step);
  }

  /** The rise in the energy of designs and cards from changes to a few links together, which may share their ends. */
  changePrice(changes: LinkChange[]): number {
    const { carriers, energy, steps, trial } = this;
    const { links } = this.network;
    const newSteps: { e: number; step: Step }[] = [];
    const ends: number[] = [];
    let price = 0;
    for (const { link: e, layer, count } of changes) {
      if (newSteps.some((known) => known.e === e)) continue;
      let load = carriers.peakLoad(e);
      for (const other of changes) if (other.link === e) load += other.count * links[e].size[other.layer];
      const systems = this.systemsFor(e, layer, count);
      const step = this.stepFor(e, Math.max(0, load), systems);
      newSteps.push({ e, step });
      price += step.cost - steps[e].cost + energy.portWeight * (step.portWorth - steps[e].portWorth);
      price += energy.penalty * (this.excessOf(e, step, load, systems) - this.linkExcess[e]);
      for (const v of [links[e].from, links[e].to]) if (!ends.includes(v)) ends.push(v);
    }
    for (const v of ends) {
      this.startTrial(v);
      for (const { e, step } of newSteps) {
        if (links[e].from === v || links[e].to === v) this.shiftNeeds(trial, 0, v, steps[e], step);
      }
      price += this.refitPrice(this.nodeHardware[v], this.nodeCovers[v].fit(trial, 0));
    }
    return price;
  }

  /** How much more a node could switch with the designs that it has. */
  switchingRoom(v: number): number {
    const { offers } = this.network.nodes[v];
    const given = sum(this.nodeHardware[v].designs.map((count, d) => count * offers[d].switching));
    return given - this.needs[(v + 1) * this.trial.length - 1];
  }

  /** The rise in energy if a node switched `amount` more. */
  switchingPrice(v: number, amount: number): number {
    this.startTrial(v);
    this.trial[this.trial.length - 1] += amount;
    return this.refitPrice(this.nodeHardware[v], this.nodeCovers[v].fit(this.trial, 0));
  }

  hardware(): Hardware {
    return {
      nodeDesigns: this.nodeHardware.map((hardware) => hardware.designs),
      cards: this.nodeHardware.map((hardware) => hardware.cards),
      linkDesigns: this.steps.map((step) => step.counts),
    };
  }

  private stepFor(e: number, load: number, systems: number): Step {
    const cover = this.covers[e];
    const leeway = this.leeway(e);
    // A link without any design cannot be overbooked, and one past its limit has its highest step.
    const need = load > cover.mostCapacity ? load : Math.max(load - leeway, Math.min(load, leeway));
    return cover.step(this.rules[e], Math.max(need, this.reserved[e]), systems);
  }

  private leeway(e: number): number {
    return (this.energy.tolerance * this.covers[e].thinModule) / this.carriers.multipliers[e];
  }

  /** A link carries each slot once for each design. */
  private systemsFor(e: number, layer: number, count: number): number {
    const { layers, grids } = this.network;
    let systems = 0;
    for (let g = 0; g < grids.length; g++) {
      const added = count !== 0 && layers[layer].grid === g ? count * layers[layer].width : 0;
      const slots = this.slots[e * grids.length + g] + added;
      systems = Math.max(systems, Math.ceil(slots / grids[g].channels - NOISE));
    }
    return systems;
  }

  private excessOf(e: number, step: Step, load: number, systems: number): number {
    const overload = load - Math.min(this.covers[e].mostCapacity, step.capacity + this.leeway(e)) * (1 + NOISE);
    const lacking = Math.max(systems, this.network.links[e].minDesigns) - step.systems;
    if (overload <= 2 * FEASIBILITY && lacking <= FEASIBILITY) return 0;
    const byLoad = (PENALTY.overloadExcess * Math.max(0, overload)) / (step.capacity || load || 1);
    return PENALTY.baseExcess + byLoad + Math.max(0, lacking);
  }

  private creditOf(e: number, step: Step, load: number): number {
    if (step.rise === 0 || load >= step.capacity) return 0;
    return step.rise * this.credits[e] * this.energy.roomWeight * Math.min(1, (step.capacity - load) / step.width);
  }

  /** Returns whether anything changed. */
  private shiftNeeds(needs: Float64Array, offset: number, v: number, old: Step, step: Step): boolean {
    let changed = false;
    for (let p = 0; p < step.ports.length; p++) {
      if (step.ports[p] === old.ports[p]) continue;
      needs[offset + p] += step.ports[p] - old.ports[p];
      changed = true;
    }
    if (this.network.nodes[v].switching !== 'capacity') return changed;
    needs[offset + step.ports.length] += step.capacity - old.capacity;
    return true;
  }

  private startTrial(v: number): void {
    const { trial, needs } = this;
    for (let d = 0; d < trial.length; d++) trial[d] = needs[v * trial.length + d];
  }

  /** The rise in energy at the head of an arc if its link took another step. The last answer is remembered. */
  private endPrice(arc: number, old: Step, step: Step): number {
    const v = this.carriers.head[arc];
    const hardware = this.nodeHardware[v];
    const known = this.lastEndPrices[arc];
    if (known.hardware !== hardware || known.old !== old || known.step !== step) {
      this.startTrial(v);
      known.after = this.shiftNeeds(this.trial, 0, v, old, step) ? this.nodeCovers[v].fit(this.trial, 0) : hardware;
      // The same hardware serves a range of switching needs, so it does not tell what comes after it.
      known.hardware = this.network.nodes[v].switching ? undefined : hardware;
      known.old = old;
      known.step = step;
    }
    return this.refitPrice(hardware, known.after);
  }

  private refitPrice(old: NodeHardware, hardware: NodeHardware): number {
    const { portWeight, penalty } = this.energy;
    return (1 - portWeight) * (hardware.cost - old.cost) + penalty * (hardware.excess - old.excess);
  }

  private refit(v: number): void {
    const old = this.nodeHardware[v];
    const hardware = this.nodeCovers[v].fit(this.needs, v * this.trial.length);
    this.energy.totals.nodeCost += hardware.cost - old.cost;
    this.energy.totals.changeExcess(old.excess, hardware.excess);
    this.nodeHardware[v] = hardware;
  }
}
