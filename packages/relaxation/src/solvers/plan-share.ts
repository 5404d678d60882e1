import { pointInSpace } from '@plynet/cuts';
import type { Term } from '@plynet/lp';
import { FalseBoundError } from '@plynet/method';
import { type Solution, sum } from '@plynet/model';
import { MARGIN, VIOLATION } from '@plynet/tolerances';
import type { Relaxed } from '../models.ts';
import type { Lp } from './priced-model.ts';

/** The objective of a model, where the hardware alone makes it up. */
export function hardwareCosts({ problem, space }: Relaxed): Term[] | undefined {
  if (space.network.links.some(({ routingCost }) => routingCost > 0)) return undefined;
  return problem.columns.flatMap(({ cost }, j): Term[] => (cost > 0 ? [[j, cost]] : []));
}

/** At least the objective of a plan's point in a model, and so at least the model's optimum. */
export function shareOf(relaxed: Relaxed, plan: Solution | undefined): number {
  const terms = hardwareCosts(relaxed);
  if (!plan || !terms) return Infinity;
  const point = hardwareOf(relaxed, plan);
  return sum(terms.map(([j, cost]) => cost * point[j]));
}

/** Throws unless a model has a point with the hardware of a plan that is known to be right. Disposes of the model. */
export function assertHolds(model: Lp, relaxed: Relaxed, plan: Solution, remaining: () => number): void {
  for (const [j, count] of hardwareOf(relaxed, plan).entries()) {
    // The rules let a load exceed its capacity by a trace.
    model.setColumnBounds(j, count, count * (1 + MARGIN));
  }
  const isExcluded = hasNoPoint(model, relaxed, remaining);
  model.dispose();
  if (isExcluded) throw new FalseBoundError(`The ${relaxed.share} model excludes the known plan`);
}

/** A solve may end before its pricing does, so unrouted traffic counts only once no further path is found. */
function hasNoPoint(model: Lp, { pricing }: Relaxed, remaining: () => number): boolean {
  for (;;) {
    const paths = pricing?.columns.length;
    const { status, values } = model.solveLp({ timeLimit: remaining() });
    if (status !== 'optimal') return status === 'infeasible';
    if (!pricing?.unrouted.some((j) => values[j] > VIOLATION)) return false;
    if (pricing.columns.length === paths) return true;
  }
}

function hardwareOf({ space: { network, hardware } }: Relaxed, plan: Solution): Float64Array {
  return pointInSpace({ network, hardware }, plan);
}
