import type { LinkChange } from '../hardware/equipment.ts';
import { REWIRE } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';

/** Containers of one mode that start or cease to end at a node. */
export interface EndChange {
  mode: number;
  count: number;
}

/** What it would take at each node if other containers ended there: cards and chassis, and room for its traffic. */
export class EndPrices {
  /** By node: the spare room of the containers that end there, and the volume that passes through it. */
  readonly spare: Float64Array;
  readonly transit: Float64Array;
  /** By node and layer: the carrier by which containers leave it. */
  private readonly exits: Int32Array;
  private readonly known: Float64Array[] = [];
  private readonly layers: number;

  constructor(
    private readonly layout: Layout,
    /** The mean price of a unit of volume on one hop, and the mean size of a container. */
    private readonly rate: number,
    private readonly unit: number,
  ) {
    const { nodes, layers } = layout.network;
    this.layers = layers.length;
    this.spare = new Float64Array(nodes.length);
    this.transit = new Float64Array(nodes.length);
    this.exits = new Int32Array(nodes.length * layers.length).fill(-1);
  }

  setExit(v: number, mode: number, carrier: number): void {
    this.exits[v * this.layers + mode] = carrier;
  }

  /** The price of closing a container of one mode at a node and opening one of another; -1 stands for none. */
  exchange(v: number, closed: number, opened: number): number {
    if (closed === opened) return 0;
    const size = this.layers + 1;
    this.known[v] ??= new Float64Array(size * size).fill(NaN);
    const known = this.known[v];
    const at = (closed + 1) * size + opened + 1;
    if (Number.isNaN(known[at])) {
      const changes = [
        { mode: closed, count: -1 },
        { mode: opened, count: 1 },
      ].filter(({ mode }) => mode >= 0);
      known[at] = this.of(v, changes);
    }
    return known[at];
  }

  /** The rise in energy at a node, beyond the share of it that is in the worth of the containers. */
  of(v: number, changes: EndChange[]): number {
    const { layout } = this;
    const onLinks: LinkChange[] = [];
    let room = this.spare[v];
    let shares = 0;
    for (const { mode, count } of changes) {
      room += count * layout.network.layers[mode].unit;
      const link = this.exits[v * this.layers + mode];
      if (link < 0 || link >= layout.carriers.linkCount) continue;
      onLinks.push({ link, layer: mode, count });
      shares += count * layout.shareOf(link, mode);
    }
    const hardware = layout.equipment.changePrice(onLinks) - shares;
    return hardware + this.crowding(v, room) - this.crowding(v, this.spare[v]);
  }

  /** Transit traffic can go round a node, but its own traffic cannot. */
  private crowding(v: number, room: number): number {
    const detoured = Math.max(0, this.unit / 2 - room);
    const overbooked = Math.max(0, -room - this.transit[v]);
    return this.rate * (REWIRE.detourPrice * detoured + this.layout.energy.overbookWeight * overbooked);
  }
}
