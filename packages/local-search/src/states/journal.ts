import { isRestored } from '@plynet/model';
import type { Layout } from '../state/layout.ts';
import type { Arc } from '../state/path.ts';
import type { Flow, Flows } from './flows.ts';

/** A set of small whole numbers that is quick to empty. */
export class Marks {
  readonly list: number[] = [];
  private readonly isMarked: boolean[] = [];

  add(item: number): void {
    while (this.isMarked.length <= item) this.isMarked.push(false);
    if (this.isMarked[item]) return;
    this.isMarked[item] = true;
    this.list.push(item);
  }

  clear(): void {
    for (const item of this.list) this.isMarked[item] = false;
    this.list.length = 0;
  }
}

/** Changes flows, and remembers the changes until they are kept or undone. */
export class Journal {
  /** Carriers whose load or room has changed in any state. */
  readonly touched = new Marks();
  /** Carriers that may be overloaded in a state that has not been looked at. */
  readonly suspects = new Marks();
  private readonly states: Flows[] = [];
  private readonly flows: Flow[] = [];
  private readonly amounts: number[] = [];

  constructor(private readonly layout: Layout) {}

  change(state: Flows, flow: Flow, by: number): void {
    this.states.push(state);
    this.flows.push(flow);
    this.amounts.push(flow.amount);
    state.set(flow, flow.amount + by);
    const burdensFailures = by > 0 && !isRestored(this.layout.commodities[flow.commodity]);
    this.mark(flow.hops, burdensFailures);
    if (flow.backup) this.mark(flow.backup, burdensFailures);
  }

  /** The commodities whose flows have changed. */
  commodities(): number[] {
    return [...new Set(this.flows.map(({ commodity }) => commodity))];
  }

  commit(): void {
    this.states.length = this.flows.length = this.amounts.length = 0;
    this.touched.clear();
    this.suspects.clear();
  }

  undo(): void {
    for (let i = this.flows.length - 1; i >= 0; i--) this.states[i].set(this.flows[i], this.amounts[i]);
    this.commit();
  }

  private mark(hops: Arc[], isSuspect: boolean): void {
    for (let i = 0; i < hops.length; i++) {
      this.touched.add(hops[i] >> 1);
      if (isSuspect) this.suspects.add(hops[i] >> 1);
    }
  }
}
