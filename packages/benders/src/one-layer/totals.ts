import type { HardwareColumns } from '@plynet/formulation';
import type { Network } from '@plynet/model';

const MOST_SIZES = 4;

/**
 * Sums to branch on: the modules of at least a given size on a link, at a node and in the whole network. Where links
 * cost about the same, a branch on one design only moves its fraction to the next.
 */
export function totalsOf({ nodes, links }: Network, hardware: HardwareColumns): number[][] {
  const modules = links.map(({ offers }, e) =>
    offers.flatMap(({ capacity, continuous, min, max }, d) =>
      continuous || min === max ? [] : { capacity, column: hardware.linkDesigns[e][d] },
    ),
  );
  const places = [...modules, ...nodes.map((node) => node.links.flatMap((e) => modules[e])), modules.flat()];
  const totals = new Map<string, number[]>();
  for (const place of places) {
    const sizes = [...new Set(place.map(({ capacity }) => capacity))].sort((a, b) => a - b);
    for (const size of sizes.slice(0, MOST_SIZES)) {
      const parts = place.filter(({ capacity }) => capacity >= size).map(({ column }) => column);
      if (parts.length > 1) totals.set(parts.join(), parts);
    }
  }
  return [...totals.values()];
}
