import type { Instance, Plan } from '@plynet/model';
import { type BillLine, billOfMaterials, type Kind, spendingOf } from '../bill.ts';
import { tidy } from '../numbers.ts';
import { type PlanView, viewOf } from '../plan-view.ts';
import { type Both, both, type Change, changeOf, largestFirst, matches } from './change.ts';
import { diffRouting, type RoutingDiff } from './routing.ts';
import { diffStates, type StatesDiff } from './states.ts';

export interface EquipmentChange extends Pick<BillLine, 'site' | 'farSite' | 'element' | 'kind' | 'item'> {
  count: Change;
  cost: Change;
}

export interface FibreChange {
  id: string;
  sites: [string, string];
  capacity: Change;
  load: Change;
}

/** What is proven of the change in the least cost from one instance to the other. Empty unless both plans have bounds. */
export interface Effect {
  least?: number;
  most?: number;
  /** Whether the plans differ by less than their two gaps together, so that the difference may be the search's. */
  withinGaps?: boolean;
}

/** From plan A to plan B. Costs by kind and layer are complete; the other lists hold only what changes. */
export interface PlanDiff extends RoutingDiff, StatesDiff {
  cost: Change;
  /** Set for plans of two instances. */
  effect?: Effect;
  byKind: (Change & { kind: Kind })[];
  byLayer: (Change & { layer: string })[];
  /** Without the links between sites. */
  bySite: (Change & { site: string })[];
  /** Its changes in cost add up to that of the plan. */
  equipment: EquipmentChange[];
  /** The links between sites whose capacity or load changes. */
  fibres: FibreChange[];
}

/** What changes between two plans that hold for one instance. */
export function diffPlans(instance: Instance, planA: Plan, planB: Plan): PlanDiff {
  return diffViews(both([planA, planB], (plan) => viewOf(instance, plan)));
}

/** The same where each plan has its own instance. Links, nodes and demands are matched by their ids. */
export function diffAcross(instances: Both<Instance>, plans: Both<Plan>): PlanDiff {
  const { cost, ...rest } = diffViews(both(plans, (plan, side) => viewOf(instances[side], plan)));
  const [boundA, boundB] = both(plans, (plan) => plan.lowerBound);
  if (boundA === undefined || boundB === undefined) return { cost, effect: {}, ...rest };
  const withinGaps = Math.abs(cost.change) < tidy(cost.a - boundA + (cost.b - boundB));
  return { cost, effect: { least: tidy(boundB - cost.a), most: tidy(cost.b - boundA), withinGaps }, ...rest };
}

function diffViews(views: Both<PlanView>): PlanDiff {
  const bills = both(views, billOfMaterials);
  const countIn = (line: BillLine): number => line.installed + line.added;
  const costIn = (line: BillLine): number => countIn(line) * line.unitCost;
  const atSites = both(bills, (bill) => bill.filter((line) => line.farSite === undefined));
  return {
    cost: changeOf(both(bills, (bill) => spendingOf(bill).total)),
    byKind: matches(bills, (line) => line.kind).map(({ item, compare }) => ({ kind: item.kind, ...compare(costIn) })),
    byLayer: matches(bills, (line) => line.layer).map((match) => ({
      layer: match.item.layer,
      ...match.compare(costIn),
    })),
    bySite: matches(atSites, (line) => line.site)
      .map(({ item, compare }) => ({ site: item.site, ...compare(costIn) }))
      .filter(({ change }) => change !== 0)
      .sort(largestFirst),
    equipment: matches(bills, (line) => JSON.stringify([line.kind, line.element, line.item]))
      .map(({ item: { site, farSite, element, kind, item }, compare }): EquipmentChange => {
        const place = { site, ...(farSite !== undefined && { farSite }), element };
        return { ...place, kind, item, count: compare(countIn), cost: compare(costIn) };
      })
      .filter(({ count, cost }) => count.change !== 0 || cost.change !== 0)
      .sort((x, y) => largestFirst(x.cost, y.cost)),
    fibres: diffFibres(views),
    ...diffRouting(views),
    ...diffStates(views),
  };
}

function diffFibres(views: Both<PlanView>): FibreChange[] {
  const links = both(views, ({ network, sites, capacity, load }) =>
    network.links.map(({ id, from, to }, e) => ({
      id,
      from: sites[from],
      to: sites[to],
      capacity: capacity[e],
      load: load[e],
    })),
  );
  return matches(links, (link) => link.id)
    .map(
      ({ item: { id, from, to }, compare }): FibreChange => ({
        id,
        sites: [from, to],
        capacity: compare((link) => link.capacity),
        load: compare((link) => link.load),
      }),
    )
    .filter(({ sites, capacity, load }) => sites[0] !== sites[1] && (capacity.change !== 0 || load.change !== 0))
    .sort((x, y) => largestFirst(x.capacity, y.capacity) || largestFirst(x.load, y.load));
}
