import { type Hop, type Network, sum } from '@plynet/model';

/** How often each slot of each grid is still free on each link. It has nothing to say of a layer without channels. */
export class Slots {
  private readonly network: Network;
  private readonly systems: number[];
  private readonly free = new Map<number, Int32Array>();

  constructor(network: Network, linkDesigns: number[][]) {
    this.network = network;
    this.systems = linkDesigns.map((counts) => Math.floor(sum(counts)));
  }

  take(layer: number, hops: Hop[], channels: number[] = []): void {
    this.change(layer, hops, channels, -1);
  }

  release(layer: number, hops: Hop[], channels: number[] = []): void {
    this.change(layer, hops, channels, 1);
  }

  /** Channels for as many containers as `present` has, the present ones where they fit; nothing if there are too few. */
  channelsFor(layer: number, hops: Hop[], present: number[]): number[] | undefined {
    const { channels = 0, width } = this.network.layers[layer];
    const onLinks = this.freeOn(layer, hops);
    const free = Array.from({ length: channels }, (_, slot) => Math.min(...onLinks.map((link) => link[slot])));
    const found: number[] = [];
    const tryChannel = (channel: number): boolean => {
      const first = channel - 1;
      if (found.length === present.length || free.slice(first, first + width).some((times) => times < 1)) return false;
      for (let slot = first; slot < first + width; slot++) free[slot]--;
      found.push(channel);
      return true;
    };
    for (const channel of present) tryChannel(channel);
    for (let channel = 1; channel + width - 1 <= channels; ) if (!tryChannel(channel)) channel++;
    return found.length === present.length ? found : undefined;
  }

  private change(layer: number, hops: Hop[], channels: number[], step: number): void {
    if (channels.length === 0) return;
    const { width } = this.network.layers[layer];
    for (const free of this.freeOn(layer, hops)) {
      for (const channel of channels) for (let i = 0; i < width; i++) free[channel - 1 + i] += step;
    }
  }

  private freeOn(layer: number, hops: Hop[]): Int32Array[] {
    const { grid = 0, channels = 0 } = this.network.layers[layer];
    const linkCount = this.systems.length;
    return hops
      .filter((hop) => hop < linkCount)
      .map((link) => {
        const key = grid * linkCount + link;
        const free = this.free.get(key) ?? new Int32Array(channels).fill(this.systems[link]);
        this.free.set(key, free);
        return free;
      });
  }
}
