import type { Amount, SiteDemand } from './site-network.ts';

/** A demand's own amount, and then those of its scenarios. */
export function amountsOf(demand: SiteDemand): Amount[] {
  return [demand, ...(demand.scenarios?.values() ?? [])];
}

/** The demand with each of its amounts changed. `scenario` is undefined for its own. */
export function mapAmounts(demand: SiteDemand, change: (amount: Amount, scenario?: string) => Amount): SiteDemand {
  const { amount, gbps } = change(demand);
  const others = [...(demand.scenarios ?? [])].map(([name, other]) => [name, change(other, name)] as const);
  return { ...demand, amount, gbps, ...(demand.scenarios && { scenarios: new Map(others) }) };
}

/** In Gbit/s, where a bare number counts as that. */
export function sizeOf({ amount, gbps = 1 }: Amount): number {
  return amount * gbps;
}
