/** 2 · carrier for the way from its first end to its second, and one more for the way back. */
export type Arc = number;

/** A grooming path, or one leg of a route. Its hops never change: a move shifts the count to another path. */
export class Path {
  /** Containers of its layer. A path with none is not part of the plan. */
  count = 0;
  /** The count that it must keep, as existing routing or for the length of a move. */
  floor = 0;
  /** A grooming path's place among the carriers. */
  carrier = -1;
  /** A detached grooming path keeps its clients, but takes no room on its hops and is not offered. */
  detached = false;
  /** The other leg under 1+1. */
  mate: Path | undefined = undefined;
  isBackup = false;
  /** Set on the instance's existing grooming paths. */
  id: string | undefined = undefined;

  constructor(
    readonly layer: number,
    readonly from: number,
    readonly to: number,
    readonly hops: Arc[],
    /** -1 for a grooming path. */
    readonly commodity: number,
  ) {}
}

export function sameHops(a: Arc[], b: Arc[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function reversed(hops: Arc[]): Arc[] {
  return hops.map((_, i) => hops[hops.length - 1 - i] ^ 1);
}

/** Hops with others in place of a carrier. Those run from the carrier's first end to its second. */
export function replaced(hops: Arc[], carrier: number, others: Arc[]): Arc[] {
  return hops.flatMap((arc) => {
    if (arc >> 1 !== carrier) return arc;
    return arc & 1 ? reversed(others) : others;
  });
}
