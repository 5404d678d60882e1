import { graphOf, ShortestPaths } from '@plynet/graph';
import type { Network } from '@plynet/model';

const MOST_REMEMBERED = 4_000_000;

/** The km between two nodes over all links, either way. No path is shorter, so a search with a limit can prune by it. */
export class Distances {
  private readonly search: ShortestPaths;
  private readonly km: Float64Array;
  private readonly rows: (Float64Array | undefined)[] = [];
  private remembered = 0;

  constructor({ nodes, links }: Network) {
    this.search = new ShortestPaths(graphOf(nodes.length, links));
    this.km = Float64Array.from(links, (link) => link.km);
  }

  /** By node. */
  to(v: number): Float64Array {
    const known = this.rows[v];
    if (known) return known;
    if (this.remembered > MOST_REMEMBERED) {
      this.rows.length = 0;
      this.remembered = 0;
    }
    this.search.grow(v, this.km);
    const row = this.search.distance.slice();
    this.rows[v] = row;
    this.remembered += row.length;
    return row;
  }
}
