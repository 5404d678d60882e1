import { isRestored } from '@plynet/model';
import { MARGIN } from '@plynet/tolerances';
import type { Layout } from '../state/layout.ts';
import type { Flow, Flows } from './flows.ts';

/**
 * What routes take besides room: switching at nodes, and slots on links. The hardware is for the most that any state
 * takes. It is counted afresh each time, as few instances have such limits.
 */
export class Meters {
  readonly isNeeded: boolean;
  /** By node, and then by link and grid. */
  private peaks: Float64Array;
  private committed: Float64Array;

  constructor(private readonly layout: Layout) {
    const { nodes, links, grids, layers } = layout.network;
    const takesSlots = layout.commodities.some(({ layer }) => layers[layer].grid !== undefined);
    this.isNeeded = layout.metersFlow || layout.metersPaths || takesSlots;
    this.peaks = this.committed = new Float64Array(this.isNeeded ? nodes.length + links.length * grids.length : 0);
  }

  equipFor(states: Flows[]): void {
    const peaks = new Float64Array(this.peaks.length);
    for (const state of states) for (const [i, use] of this.useIn(state).entries()) peaks[i] = Math.max(peaks[i], use);
    this.equip(peaks);
  }

  commit(): void {
    this.committed = this.peaks;
  }

  undo(): void {
    if (this.peaks !== this.committed) this.equip(this.committed);
  }

  /** Whether the hardware as it is has enough for a state. */
  holds(state: Flows): boolean {
    if (!this.isNeeded) return true;
    const { equipment, network } = this.layout;
    return this.useIn(state).every((use, i) => {
      if (use <= this.peaks[i]) return true;
      const [e, layer] = this.linkAndLayerAt(i);
      const spare = e < 0 ? equipment.switchingRoom(i) : equipment.slotRoom(e, layer) * network.layers[layer].width;
      return use <= this.peaks[i] + spare + MARGIN / 2;
    });
  }

  private equip(peaks: Float64Array): void {
    const { equipment, network } = this.layout;
    for (const [i, peak] of peaks.entries()) {
      const change = peak - this.peaks[i];
      if (change === 0) continue;
      const [e, layer] = this.linkAndLayerAt(i);
      if (e < 0) equipment.meter(network.nodes[i].switching === 'flow' ? 'flow' : 'paths', [i], change);
      else {
        equipment.takeSlots(e, layer, change / network.layers[layer].width);
        equipment.update(e);
      }
    }
    this.peaks = peaks;
  }

  /** The link is -1 for a node's figure. */
  private linkAndLayerAt(i: number): [link: number, layer: number] {
    const { nodes, grids } = this.layout.network;
    if (i < nodes.length) return [-1, -1];
    return [Math.floor((i - nodes.length) / grids.length), grids[(i - nodes.length) % grids.length].layers[0]];
  }

  private useIn(state: Flows): Float64Array {
    const use = new Float64Array(this.peaks.length);
    for (const [k, commodity] of this.layout.commodities.entries()) {
      const owner = state.normal && !isRestored(commodity) ? state.normal : state;
      for (let flow = owner.first[k]; flow; flow = flow.next) this.count(flow, use);
    }
    return use;
  }

  private count({ commodity, hops, backup, amount }: Flow, use: Float64Array): void {
    const { layout } = this;
    const { nodes, links, layers, grids } = layout.network;
    const { from, layer } = layout.commodities[commodity];
    const { unit, grid, width } = layers[layer];
    for (const leg of backup ? [hops, backup] : [hops]) {
      layout.work += leg.length;
      for (const v of layout.metersFlow ? layout.walkOf(from, leg).nodes : []) {
        if (nodes[v].switching === 'flow') use[v] += amount * unit;
      }
      if (nodes[from].switching === 'paths') use[from] += amount;
      for (const arc of leg) {
        const v = layout.carriers.head[arc];
        if (nodes[v].switching === 'paths') use[v] += amount;
        if (grid !== undefined && arc >> 1 < links.length)
          use[nodes.length + (arc >> 1) * grids.length + grid] += amount * width;
      }
    }
  }
}
