import type { Row } from '@plynet/lp';
import { Random } from '@plynet/model';
import { MARGIN } from '@plynet/tolerances';
import type { CutFamily } from '../family.ts';
import { type Cover, type CoverItem, deepest, mixedIntegerRounding, openNeed, rankedCut } from './mir.ts';
import { SetSearch, type TightSet } from './set-search.ts';
import { cutsetCover, type SupplyGraph, supplyGraphs } from './supply-graph.ts';

const MOST_CUTS = 50;
const MOST_SETS = 400;
const ELIMINATIONS = 4;

/** A rounded cutset inequality. `edges` has a bit for each variable in use that it holds an odd number of times. */
interface Part {
  cover: Cover;
  slack: number;
  edges: bigint;
  /** The exclusive or of a random key for each bit of `edges`. */
  hash: number;
  isOdd: boolean;
}

/**
 * The cuts around the parts of a partition hold each edge between parts twice. So half the sum of their rounded
 * inequalities can be rounded up again. The same goes for any sets whose cuts hold each edge an even number of times.
 */
export const partition: CutFamily = {
  name: 'partition',
  create(space) {
    const graphs = supplyGraphs(space).map((graph) => ({ graph, search: new SetSearch(graph.nodeCount) }));
    if (graphs.length === 0) return undefined;
    const random = new Random(1);
    return {
      separate(point, shouldStop): Row[] {
        const sums: Part[][] = [];
        for (const { graph, search } of graphs) {
          const sets = search.find(graph, { point, slack: 0.9, limit: MOST_SETS, shouldStop });
          for (const divisor of new Set(sets.map((set) => set.divisor))) {
            if (shouldStop()) break;
            const ofDivisor = sets.filter((set) => set.divisor === divisor);
            const parts = partsOf(graph, ofDivisor, point, random);
            const found = [oddTriples(parts), ...Array.from({ length: ELIMINATIONS }, () => oddSums(parts, random))];
            const ranked = found.flat().sort((a, b) => slackOf(a) - slackOf(b) + (a.length - b.length) / 100);
            sums.push(...ranked.slice(0, 2 * MOST_CUTS));
          }
        }
        const cuts = sums.map((parts) => rankedCut(mixedIntegerRounding(sumOf(parts), 2), point));
        return deepest(cuts, MOST_CUTS);
      },
    };
  },
};

/** Sets whose own inequality is violated are left to the cutset family. */
function partsOf(graph: SupplyGraph, sets: TightSet[], point: ArrayLike<number>, random: Random): Part[] {
  const marks = new Map<number, { bit: bigint; key: number }>();
  return sets
    .filter(({ slack }) => slack > -0.05)
    .map(({ inside, divisor, slack }) => {
      const base = cutsetCover(graph, inside);
      const cover = mixedIntegerRounding(base, divisor) ?? {
        items: base.items.map((item) => ({ ...item, weight: item.weight / divisor })),
        need: base.need / divisor,
      };
      let [edges, hash] = [0n, 0];
      for (const { column, weight, integer, lower } of cover.items) {
        if (!integer || point[column] < lower + MARGIN || Math.round(weight) % 2 === 0) continue;
        const mark = marks.get(column) ?? { bit: 1n << BigInt(marks.size), key: random.below(2 ** 30) };
        marks.set(column, mark);
        edges ^= mark.bit;
        hash ^= mark.key;
      }
      return { cover, slack: Math.max(0, slack), edges, hash, isOdd: Math.round(openNeed(cover)) % 2 === 1 };
    });
}

const slackOf = (parts: Part[]): number => parts.reduce((sum, part) => sum + part.slack, 0);

/** Rounding gains one half, and loses half the slack. */
const gains = (parts: Part[]): boolean => parts.filter((part) => part.isOdd).length % 2 === 1 && slackOf(parts) < 0.98;

/** Partitions into three parts, or into four where two of the sets cross. */
function oddTriples(parts: Part[]): Part[][] {
  const hashes = parts.map(({ hash }) => hash);
  const byHash = new Map(hashes.map((hash, i) => [hash, i]));
  const triples: Part[][] = [];
  for (let i = 0; i < parts.length; i++) {
    for (let j = i + 1; j < parts.length; j++) {
      const k = byHash.get(hashes[i] ^ hashes[j]) ?? -1;
      if (k > j && gains([parts[i], parts[j], parts[k]])) triples.push([parts[i], parts[j], parts[k]]);
    }
  }
  return triples;
}

/** Gaussian elimination modulo 2, tight sets first: each set that depends on earlier ones closes a sum. */
function oddSums(parts: Part[], random: Random): Part[][] {
  const order = parts.map((part) => ({ part, rank: part.slack + 0.05 * random.next() }));
  const basis: { part: Part; pivot: bigint; edges: bigint; members: bigint }[] = [];
  const sums: Part[][] = [];
  for (const { part } of order.sort((a, b) => a.rank - b.rank)) {
    let [edges, members] = [part.edges, 0n];
    for (const row of basis) if (edges & row.pivot) [edges, members] = [edges ^ row.edges, members ^ row.members];
    if (edges !== 0n) {
      basis.push({ part, pivot: edges & -edges, edges, members: members | (1n << BigInt(basis.length)) });
      continue;
    }
    const sum = [part, ...basis.filter((_, i) => (members >> BigInt(i)) & 1n).map((row) => row.part)];
    if (sum.length > 3 && gains(sum)) sums.push(sum);
  }
  return sums;
}

function sumOf(parts: Part[]): Cover {
  const items = new Map<number, CoverItem>();
  let need = 0;
  for (const { cover } of parts) {
    need += cover.need;
    for (const item of cover.items) {
      const known = items.get(item.column);
      if (known) known.weight += item.weight;
      else items.set(item.column, { ...item });
    }
  }
  return { items: [...items.values()], need };
}
