import { byId, countOf } from '../counts.ts';
import type { Roadmap } from '../roadmap-schema.ts';
import type { Instance, Plan } from '../schema.ts';
import { differs, exceeds, type Fault, figure, named, type Rule, Tally } from './audit.ts';
import { OPTIMAL_GAP, type Verification, verify } from './verify.ts';

type Fail = (rule: Rule, place: string, cause: string) => void;
type Counts = Record<string, number> | undefined;

/** Checks each period's plan against its instance, that nothing is taken out, and what the roadmap says of itself. */
export function verifyRoadmap(instances: Instance[], roadmap: Roadmap): Verification {
  const { periods, discount } = roadmap;
  const faults: Fault[] = [];
  const fail: Fail = (rule, place, cause) => faults.push({ rule, place, message: `${place}: ${cause}` });
  if (periods.length !== instances.length) {
    fail('ids', 'roadmap', `has ${periods.length} periods, for ${instances.length} instances`);
    return { cost: NaN, faults };
  }
  let [cost, before] = [0, 0];
  for (const [t, plan] of periods.entries()) {
    const period = `period ${t + 1}`;
    const checked = verify(instances[t], plan);
    for (const { rule, place, message } of checked.faults) {
      faults.push({ rule, place: `${period}: ${place}`, message: `${period}: ${message}` });
    }
    cost += (checked.cost - before) / (1 + discount) ** t;
    before = checked.cost;
    if (t === 0) continue;
    const failHere: Fail = (rule, place, cause) => fail(rule, `${period}: ${place}`, cause);
    checkHardwareKept(periods[t - 1], plan, failHere);
    checkPathsKept(periods[t - 1], plan, failHere);
  }
  cost = Number(cost.toPrecision(12));
  checkClaims(roadmap, cost, fail);
  return { cost, faults };
}

function checkHardwareKept(before: Plan, after: Plan, fail: Fail): void {
  const compare = (place: string, kind: string, had: Counts, has: Counts): void => {
    for (const [id, count] of Object.entries(had ?? {})) {
      const left = countOf(has, id);
      if (exceeds(count, left)) fail('existing', place, `has ${left} of ${named(kind, id)}, and had ${count} before`);
    }
  };
  const [nodes, links] = [byId(after.nodes), byId(after.links)];
  for (const { id, designs, cards } of before.nodes ?? []) {
    compare(named('node', id), 'design', designs, nodes.get(id)?.designs);
    compare(named('node', id), 'card', cards, nodes.get(id)?.cards);
  }
  for (const { id, designs } of before.links ?? [])
    compare(named('link', id), 'design', designs, links.get(id)?.designs);
}

function checkPathsKept(before: Plan, after: Plan, fail: Fail): void {
  const paths = byId(after.groomingPaths);
  for (const { id, layer, hops, containers, channels = [] } of before.groomingPaths ?? []) {
    const [place, path] = [named('grooming path', id), paths.get(id)];
    const lost = new Tally<number>();
    for (const channel of channels) lost.add(channel, 1);
    for (const channel of path?.channels ?? []) lost.add(channel, -1);
    const [channel] = [...lost].find(([, times]) => times > 0) ?? [];
    if (!path) fail('existing', place, 'is taken out');
    else if (path.layer !== layer || JSON.stringify(path.hops) !== JSON.stringify(hops)) {
      fail('existing', place, 'has another layer or other hops than before');
    } else if (path.containers < containers) {
      fail('existing', place, `has ${path.containers} containers, and had ${containers} before`);
    } else if (channel !== undefined) fail('existing', place, `has left channel ${channel}`);
  }
}

function checkClaims({ cost: stated, lowerBound, gap, status }: Roadmap, cost: number, fail: Fail): void {
  if (stated === undefined) fail('cost', 'roadmap', `states no cost, and costs ${cost}`);
  else if (differs(stated, cost)) fail('cost', 'roadmap', `states cost ${stated}, and costs ${cost}`);
  if (exceeds(lowerBound ?? 0, cost))
    fail('bound', 'roadmap', `its lower bound ${lowerBound} is above its cost ${cost}`);
  const open = lowerBound === undefined ? undefined : cost > 0 ? (cost - lowerBound) / cost : 0;
  if (status === 'optimal' && !(open !== undefined && open <= OPTIMAL_GAP * 1.0001)) {
    fail('bound', 'roadmap', 'is called optimal, but its lower bound leaves a gap above 0.01%');
  }
  if (gap !== undefined && open !== undefined && Math.abs(gap - open) > OPTIMAL_GAP) {
    fail('bound', 'roadmap', `states gap ${gap}, and its cost and bound give ${figure(open)}`);
  }
}
