import type { Demand, Network } from '../network.ts';

type Traffic = Pick<Demand, 'amount' | 'protection'> & { restore?: number };

/** What a kind of protection asks of a plan. Numbers are multiples of the demand's amount. */
interface Rule {
  /** What its routes add up to: the right-hand side of (8) and (11). */
  routed: number;
  /** Whether each route has a backup that no failure hits with it. */
  hasBackup: boolean;
  /** What still arrives in each failure that the demand must survive. */
  surviving: number;
  /** Whether it takes other routes in a failure, over spare capacity that all such demands share. */
  isRestored: boolean;
}

const RULES: Record<Demand['protection'], Rule> = {
  none: { routed: 1, hasBackup: false, surviving: 0, isRestored: false },
  diversified: { routed: 2, hasBackup: false, surviving: 1, isRestored: false },
  '1+1': { routed: 1, hasBackup: true, surviving: 1, isRestored: false },
  restoration: { routed: 1, hasBackup: false, surviving: 1, isRestored: true },
};

/** What the amounts of a demand's routes add up to. A backup is part of its route. */
export function routedAmount({ amount, protection }: Traffic): number {
  return RULES[protection].routed * amount;
}

/** How many times a demand takes capacity with nothing down. This, and not `isProtected`, says that it is doubled. */
export function copiesOf({ protection }: Pick<Demand, 'protection'>): number {
  const { routed, hasBackup } = RULES[protection];
  return hasBackup ? 2 * routed : routed;
}

/** The amount that takes capacity with nothing down: routes and backups. */
export function carriedAmount(demand: Traffic): number {
  return copiesOf(demand) * demand.amount;
}

/** The amount that still arrives in each failure that the demand must survive. */
export function survivingAmount({ amount, protection, restore = 1 }: Traffic): number {
  return RULES[protection].surviving * restore * amount;
}

/** Whether some of a demand must survive failures. It says nothing of how. */
export function isProtected(demand: Traffic): boolean {
  return survivingAmount(demand) > 0;
}

export function hasProtection({ demands }: Pick<Network, 'demands'>): boolean {
  return demands.some(isProtected);
}

/** Whether a demand may move or be dropped in a failure. Best effort is restored, and yet not protected. */
export function isRestored({ protection }: Pick<Demand, 'protection'>): boolean {
  return RULES[protection].isRestored;
}

/** Whether each failure is a state with a routing of its own. */
export function hasRestoration({ demands }: Pick<Network, 'demands'>): boolean {
  return demands.some(isRestored);
}

/** Whether a demand survives on the routes that it has with nothing down, which must therefore lie apart. */
export function hasDedicatedProtection(demand: Traffic): boolean {
  return isProtected(demand) && !isRestored(demand);
}

/** Whether routes come in pairs that no failure hits together. */
export function hasBackup({ protection }: Pick<Demand, 'protection'>): boolean {
  return RULES[protection].hasBackup;
}

/** Whether a demand survives by routing more than it needs, so that (12) limits what one failure may hit. */
export function isDiversified({ protection }: Pick<Demand, 'protection'>): boolean {
  return RULES[protection].routed > 1;
}
