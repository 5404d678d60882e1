import type { Clock } from './relaxation.ts';

/** Where the next cutoff lies. */
export interface CutoffSchedule {
  /** A cutoff above `bound`. One at `top` or above is the last. */
  next(bound: number, top: number): number;
  /** The last solve took this share of the time that was left before it. */
  took(share: number): void;
}

export interface Climb {
  schedule: CutoffSchedule;
  bound(): number;
  /** Nothing from this cost on is wanted. */
  top(): number;
  /**
   * Searches below a cutoff, until the clock or `shouldStop` ends it. Returns whether it has proven that nothing lies
   * there, which makes the cutoff a bound.
   */
  isEmptyBelow(cutoff: number, shouldStop: () => boolean): Promise<boolean>;
}

/** A solve starts again once the top has fallen so far that its step would be this much shorter, unless it has had that share of its time. */
const RESTART = { shorter: 0.1, latest: 0.25 };

/**
 * Raises a bound by ever higher cutoffs. A MIP solver dives for solutions and so raises its bound late. A low cutoff
 * leaves it only the nodes that the bound needs, and fixes more columns by their reduced costs.
 */
export async function climb(clock: Clock, { schedule, bound, top, isEmptyBelow }: Climb): Promise<void> {
  for (let proven = -Infinity; !clock.shouldStop(); ) {
    const seconds = clock.remaining();
    const from = Math.max(proven, bound());
    const cutoffBelow = (to: number): number => {
      const next = schedule.next(from, to);
      return next > from ? Math.min(to, next) : to;
    };
    const to = top();
    const cutoff = cutoffBelow(to);
    let isTooHigh = false;
    const shouldStop = (): boolean => {
      isTooHigh ||=
        clock.remaining() > (1 - RESTART.latest) * seconds &&
        cutoffBelow(top()) < cutoff - RESTART.shorter * (cutoff - from);
      return isTooHigh || clock.shouldStop();
    };
    if (!(await isEmptyBelow(cutoff, shouldStop))) {
      if (isTooHigh) continue;
      return;
    }
    if (cutoff === to) return;
    proven = cutoff;
    schedule.took(1 - clock.remaining() / seconds);
  }
}

/** The first cutoff lies this share above the bound. */
const FIRST_STRIDE = 0.001;
/** A solve that takes less than this share of the time is quick. */
const QUICK = { stride: 0.03, gapShare: 0.02 };
const LEAST_CAUTION = 0.2;

/** Small strides that double while solves are quick, for a model whose optimum may lie far below the top. */
export function doublingStrides(step: number): CutoffSchedule {
  let stride = FIRST_STRIDE;
  return {
    next: (bound) => bound * (1 + stride) + step / 2,
    took(share) {
      if (share < QUICK.stride) stride *= 2;
    },
  };
}

/** Each solve closes one of `shares` of the gap that is left, or less where time is short. The last goes all the way. */
export function gapShares(shares: readonly number[]): CutoffSchedule {
  let solves = 0;
  let caution = 1;
  return {
    next: (bound, top) => (solves < shares.length ? bound + caution * shares[solves] * (top - bound) : top),
    took(share) {
      const againstRest = share / (1 - share);
      // A full step needs time for the effort to double twice.
      caution = Math.min(1, Math.max(LEAST_CAUTION, Math.log2(0.8 / againstRest) / 2));
      if (!(againstRest > QUICK.gapShare)) solves = shares.length;
      else if (caution === 1 || solves === 0) solves++;
    },
  };
}
