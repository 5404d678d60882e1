import type { Random } from '@plynet/model';
import { STATE_MOVES } from '../parameters.ts';
import type { Arc } from '../state/path.ts';
import type { Flows } from './flows.ts';
import type { Supply } from './supply.ts';

/** What new room would save and what lost room would cost, in volume × hops, by the flows of a few states. */
export class Bypasses {
  /** By node: the far ends of stretches of two hops or more, once for each flow. */
  private readonly partners: number[][];
  private readonly savings = new Map<number, number>();
  private readonly nodeCount: number;
  private states: Flows[] = [];

  constructor(private readonly supply: Supply) {
    this.nodeCount = supply.layout.network.nodes.length;
    this.partners = Array.from({ length: this.nodeCount }, () => []);
  }

  refresh(states: Flows[]): void {
    this.states = states;
    this.savings.clear();
    for (const list of this.partners) list.length = 0;
    for (const state of states) {
      for (const [k, first] of state.first.entries()) {
        for (let flow = first; flow; flow = flow.next) {
          if (flow.hops.length === 1 && !flow.backup) continue;
          const volume = (flow.amount * state.unitOf(this.supply.layout.commodities[k].layer)) / states.length;
          this.note(flow.hops, volume);
          if (flow.backup) this.note(flow.backup, volume);
        }
      }
    }
  }

  /** A node to which `v` might get a direct hop, or -1. */
  partnerOf(v: number, random: Random): number {
    return this.partners[v].length > 0 ? random.pick(this.partners[v]) : -1;
  }

  saving(from: number, to: number): number {
    return Math.min(STATE_MOVES.mostSaving * this.supply.width, this.savings.get(this.keyOf(from, to)) ?? 0);
  }

  /** Of the last container of an arc's carrier. Traffic that only passes through it often has another way as short. */
  loss(arc: Arc, layer: number): number {
    const { supply, states } = this;
    const { head, arcs } = supply.carriers;
    const c = arc >> 1;
    let loss = 0;
    for (const state of states) {
      let free = 0;
      for (const other of arcs[layer][head[arc ^ 1]])
        if (head[other] === head[arc]) free += state.freeOn(other & state.mask);
      let [direct, all] = [0, 0];
      for (const { hops, amount } of state.clients[c] ?? []) {
        all += amount;
        if (hops.length === 1) direct += amount;
      }
      const displaced = Math.max(0, Math.min(supply.room[c], supply.stepOf(c)) - free);
      const passing = all > 0 ? Math.min(displaced, state.loadOn(arc & state.mask) * (1 - direct / all)) : 0;
      loss += displaced - STATE_MOVES.passingRelief * passing;
    }
    return loss / states.length;
  }

  private note(hops: Arc[], volume: number): void {
    const { head } = this.supply.carriers;
    for (let i = 0; i < hops.length - 1; i++) {
      for (let j = i + 1; j < hops.length; j++) {
        const [from, to] = [head[hops[i] ^ 1], head[hops[j]]];
        const key = this.keyOf(from, to);
        this.savings.set(key, (this.savings.get(key) ?? 0) + volume * (j - i));
        this.partners[from].push(to);
        this.partners[to].push(from);
      }
    }
    this.supply.layout.work += hops.length ** 2;
  }

  private keyOf(a: number, b: number): number {
    return Math.min(a, b) * this.nodeCount + Math.max(a, b);
  }
}
