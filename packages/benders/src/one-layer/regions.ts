import { graphOf, ShortestPaths } from '@plynet/graph';
import type { Network, Random } from '@plynet/model';

/** Ways to choose the links that a neighbourhood frees. Each gives all links, those to free first. */
export type Region = (network: Network, random: Random, doubt: (e: number) => number) => number[];

const byRank = (network: Network, rank: (e: number) => number): number[] =>
  network.links
    .map((_, e) => ({ e, rank: rank(e) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ e }) => e);

/** Links near some random nodes, with a random length on each link. */
function around(centreCount: number): Region {
  return (network, random) => {
    const { nodes, links } = network;
    const paths = new ShortestPaths(graphOf(nodes.length, links));
    const lengths = links.map(() => 0.5 + random.next());
    // Further than any node that can be reached.
    let distance = nodes.map(() => 2 * nodes.length);
    for (let centre = 0; centre < centreCount; centre++) {
      paths.grow(random.below(nodes.length), lengths);
      distance = distance.map((least, v) => Math.min(least, paths.distance[v]));
    }
    return byRank(network, (e) => distance[links[e].from] + distance[links[e].to]);
  };
}

/** The links on which the plan and the relaxation differ most. */
const doubtful: Region = (network, random, doubt) => byRank(network, (e) => -(doubt(e) + 0.1) * random.next());

export const regions: readonly Region[] = [around(1), around(2), doubtful];
