import { repriced, salvaged, trimmedRouting } from '@plynet/analysis';
import { assertPlanOf, type Instance, type Plan, verify } from '@plynet/model';

/** The most that each attempt at a repair may take of the time that is left. */
const REPAIR_SHARE = 0.15;
/** A thread takes up to this long to start and find a plan, on a busy machine. */
const START_SECONDS = 3;
const LEAST_SECONDS = 0.01;

function repairSeconds(remaining: number): number {
  return Math.max(LEAST_SECONDS, REPAIR_SHARE * remaining, Math.min(START_SECONDS, remaining / 3));
}

/** Refuses a plan to start from that holds none, or that has no link of the instance. It need not hold any more. */
export function assertRelated(instance: Instance, plan: Plan, source: string): void {
  const known = new Set(instance.links.map(({ id }) => id));
  const isRelated =
    plan.links?.some(({ id }) => known.has(id)) && plan.status !== 'infeasible' && plan.status !== 'unknown';
  if (!isRelated) assertPlanOf(instance, plan, source);
}

export interface Repairs {
  /** Plans an instance in a part of the time that is left. */
  solve(instance: Instance, secondsOf: (remaining: number) => number): Promise<Plan>;
  warn(message: string): void;
}

/** A plan of an earlier instance as a right plan of this one: at its prices, and repaired where it no longer holds. */
export async function startingPlan(instance: Instance, old: Plan, { solve, warn }: Repairs): Promise<Plan | undefined> {
  const holding = repriced(instance, old) ?? repriced(instance, { ...old, ...trimmedRouting(instance, old) });
  if (holding) return holding;
  const [fault] = verify(instance, old).faults;
  for (const kept of salvaged(instance, old)) {
    const plan = await solve(kept, repairSeconds);
    const repaired = plan.cost === undefined ? undefined : repriced(instance, plan);
    if (!repaired) continue;
    warn(`the starting plan no longer holds, and is repaired: ${fault.message}`);
    return repaired;
  }
  warn(`the starting plan no longer holds, and is not used, as no repair was found: ${fault.message}`);
  return undefined;
}
