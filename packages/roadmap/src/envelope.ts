import { byId, countOf, type Instance } from '@plynet/model';

type Demand = Instance['demands'][number];

/**
 * For each period, an instance with the most traffic of each demand so far. Nothing is taken out, so a period's
 * network carries all earlier traffic too. Where traffic only grows, these are the instances themselves.
 */
export function envelopesOf(instances: Instance[]): Instance[] {
  const envelopes: Instance[] = [];
  for (const instance of instances) {
    const earlier = envelopes.at(-1);
    envelopes.push(earlier ? covering(earlier, instance) : instance);
  }
  return envelopes;
}

/** A demand that changes its ends or protection counts as it is later, which the staging then has to make do with. */
function covering(earlier: Instance, later: Instance): Instance {
  const [before, after] = [byId(earlier.demands), byId(later.demands)];
  const demands = [...new Map([...after, ...[...before].filter(([id]) => !after.has(id))]).values()];
  const scenarios = [earlier, later].map((instance) => byId(instance.scenarios));
  const amountsOf = (id: string, scenario?: string): number[] =>
    [before, after].map((own, side) => {
      const amounts = scenario === undefined ? undefined : scenarios[side].get(scenario)?.amounts;
      return countOf(amounts, id, own.get(id)?.amount ?? 0);
    });
  const scenarioIds = [...new Set(scenarios.flatMap((own) => [...own.keys()]))];
  const falls = ({ id }: Demand): boolean =>
    [undefined, ...scenarioIds].map((scenario) => amountsOf(id, scenario)).some(([then, now]) => then > now);
  if (!demands.some(falls)) return later;
  return {
    ...later,
    demands: demands.map((demand) => ({ ...demand, amount: Math.max(...amountsOf(demand.id)) })),
    scenarios: scenarioIds.map((scenario) => ({
      id: scenario,
      amounts: Object.fromEntries(demands.map(({ id }) => [id, Math.max(...amountsOf(id, scenario))])),
    })),
  };
}
