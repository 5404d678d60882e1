import type { SitePair } from './containers.ts';

/** None is negative. */
export interface SitePrices {
  /** At from · sites + to. Infinity where there is no hop. */
  hops: Float64Array;
  /** By site, for passing through it. */
  passing: Float64Array;
}

/**
 * The cheapest path between two sites that passes through one or more of `vias`, and of equally cheap ones a short
 * one. Its price is Infinity where there is none. This is Dijkstra's algorithm without a heap, as nearly all pairs are hops.
 */
export function cheapestDetour(
  [from, to]: SitePair,
  vias: readonly number[],
  { hops, passing }: SitePrices,
): { stops: number[]; price: number } {
  const count = passing.length;
  const reached = new Float64Array(count);
  const before = new Int32Array(count).fill(from);
  const open = vias.slice();
  for (const site of open) reached[site] = hops[from * count + site] + passing[site];
  let price = Infinity;
  let last = from;
  while (open.length > 0) {
    let nearest = 0;
    for (let i = 1; i < open.length; i++) if (reached[open[i]] < reached[open[nearest]]) nearest = i;
    const [site] = open.splice(nearest, 1);
    if (reached[site] >= price) break;
    if (reached[site] + hops[site * count + to] < price) {
      price = reached[site] + hops[site * count + to];
      last = site;
    }
    for (const next of open) {
      const further = reached[site] + hops[site * count + next] + passing[next];
      if (further >= reached[next]) continue;
      reached[next] = further;
      before[next] = site;
    }
  }
  const stops = [to];
  for (let site = last; site !== from; site = before[site]) stops.push(site);
  return { stops: [from, ...stops.reverse()], price };
}
