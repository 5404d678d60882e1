import type { Random } from '@plynet/model';
import { DRAWS } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';
import type { Arc, Path } from '../state/path.ts';

/** What the operators draw from. */
interface Source {
  layout: Layout;
  random: Random;
}

/** Of two paths drawn, the one with more hops, which is more likely to have another way that is no dearer. */
export function longerOfTwo<T extends Pick<Path, 'hops'>>(random: Random, paths: T[]): T {
  const one = random.pick(paths);
  const other = random.pick(paths);
  return one.hops.length >= other.hops.length ? one : other;
}

/** One of two, with even odds. */
export function either<T>(random: Random, one: T, other: T): T {
  return random.below(2) === 0 ? one : other;
}

export function anyLeg({ layout, random }: Source): Path {
  return random.pick(random.pick(layout.legs));
}

/** A grooming path in use, or undefined where a few draws find none. */
export function anyGroomingPath({ layout: { carriers }, random }: Source): Path | undefined {
  const { paths, linkCount } = carriers;
  for (let tries = 0; tries < DRAWS.most && paths.length > linkCount; tries++) {
    const path = paths[linkCount + random.below(paths.length - linkCount)];
    if (path && path.count > 0 && !path.detached) return path;
  }
  return undefined;
}

/** A link in use that is not just one port for each container, as such links follow their grooming paths; or -1. */
export function anySharedLink({ layout, random }: Source): number {
  const { clients, linkCount } = layout.carriers;
  for (let tries = 0; tries < DRAWS.most; tries++) {
    const e = random.below(linkCount);
    if (clients[e].length === 0) continue;
    const { layer, commodity } = clients[e][0];
    const isShared = commodity >= 0 || layout.sharesModules(e, layer);
    if (isShared || tries >= DRAWS.forSharedLink) return e;
  }
  return -1;
}

/** Of a few carriers drawn, the one whose last container or module is emptiest; or -1. */
export function emptiest(source: Source, draws: number, draw: () => number): number {
  const { spare, perWidth, clients, linkCount } = source.layout.carriers;
  let [best, most] = [-1, -Infinity];
  for (let i = 0; i < draws; i++) {
    const c = draw();
    if (c < 0 || clients[c].length === 0) continue;
    let transit = 0;
    for (const client of c >= linkCount ? clients[c] : []) {
      if (client.hops.length > 1) transit += client.count * source.layout.unitOf(client);
    }
    const empty = Math.min(spare[2 * c], spare[2 * c + 1]) * perWidth[c];
    const share = empty + DRAWS.transitAsEmpty * Math.min(1 - empty, transit * perWidth[c]);
    if (share > most) [best, most] = [c, share];
  }
  return best;
}

/** An arc in use out of a node, for a layer, other than along carrier `except`; or -1. */
export function thinArcAt(source: Source, layer: number, v: number, except: number): Arc {
  const { arcs, head } = source.layout.carriers;
  const out = arcs[layer][v];
  if (out.length === 0) return -1;
  const c = emptiest(source, 1 + source.random.below(DRAWS.forThinArc), () => {
    const drawn = source.random.pick(out) >> 1;
    return drawn === except ? -1 : drawn;
  });
  return c < 0 ? -1 : 2 * c + Number(head[2 * c] === v);
}

/** A whole number from 1, small more often than large. */
export function few(random: Random, most: number): number {
  return 1 + Math.floor(most * random.next() ** 2);
}
