import { sum } from '../counts.ts';
import type { Instance, Plan } from '../schema.ts';
import { Audit, differs, exceeds, type Fault, figure, named } from './audit.ts';
import { routingCostOf } from './capacity.ts';
import { checkExisting } from './existing.ts';
import { checkHardware } from './hardware.ts';
import { Outages } from './outages.ts';
import { traceGroomingPaths, traceRoutes } from './routing.ts';
import { type Built, checkMatrix, checkScenarios } from './states.ts';
import { Tracer } from './tracer.ts';

/** The largest gap at which a plan is called optimal. */
export const OPTIMAL_GAP = 1e-4;

export interface Verification {
  /** Worked out from the plan's hardware and loads, whatever the plan states. */
  cost: number;
  /** Empty where the plan holds. */
  faults: Fault[];
}

/** Checks a plan against every rule of its instance. */
export function verify(instance: Instance, plan: Plan, { ignoreChannels = false } = {}): Verification {
  const audit = new Audit(instance, plan);
  const tracer = new Tracer(audit);
  const groomingPaths = traceGroomingPaths(audit, tracer);
  const equipment = checkHardware(audit, plan);
  const built: Built = { audit, tracer, outages: new Outages(instance), groomingPaths, equipment, ignoreChannels };
  const carried = checkMatrix(built, plan);
  checkScenarios(built, plan);
  const cost = Number((equipment.cost + routingCostOf(audit, carried)).toPrecision(12));
  checkExisting(audit, plan);
  checkClaims(audit, plan, cost);
  return { cost, faults: audit.faults };
}

/** What the plan says of itself. That its bound is true cannot be checked from the plan alone. */
function checkClaims(audit: Audit, { cost: stated, lowerBound, gap, status }: Plan, cost: number): void {
  if (stated === undefined) audit.fail('cost', 'plan', `states no cost, and costs ${cost}`);
  else if (differs(stated, cost)) audit.fail('cost', 'plan', `states cost ${stated}, and costs ${cost}`);
  if (exceeds(lowerBound ?? 0, cost))
    audit.fail('bound', 'plan', `its lower bound ${lowerBound} is above its cost ${cost}`);
  const open = lowerBound === undefined ? undefined : cost > 0 ? (cost - lowerBound) / cost : 0;
  if (status === 'optimal' && !(open !== undefined && open <= OPTIMAL_GAP * 1.0001)) {
    audit.fail('bound', 'plan', 'is called optimal, but its lower bound leaves a gap above 0.01%');
  }
  if (gap !== undefined && open !== undefined && Math.abs(gap - open) > OPTIMAL_GAP) {
    audit.fail('bound', 'plan', `states gap ${gap}, and its cost and bound give ${figure(open)}`);
  }
}

/** The faults in an instance's existing routing that no plan could mend. */
export function verifyExisting(instance: Instance): Fault[] {
  if (!instance.existing) return [];
  const audit = new Audit(instance, instance.existing);
  const tracer = new Tracer(audit);
  traceGroomingPaths(audit, tracer);
  for (const [id, routes] of traceRoutes(audit, tracer, instance.existing.routes).routesOf) {
    const { amount = 0, protection } = audit.demands.get(id) ?? {};
    const [kept, wanted] = [
      sum(routes.map(({ route }) => route.amount)),
      protection === 'diversified' ? 2 * amount : amount,
    ];
    if (exceeds(kept, wanted))
      audit.fail('existing', named('demand', id), `its existing routes add up to ${kept}, over ${wanted}`);
  }
  return audit.faults;
}
