import type { Instance } from '@plynet/model';
import { defined } from './defined.ts';
import { labelOf, UniqueNames } from './names.ts';
import type { Notes } from './notes.ts';
import { denoise } from './rounding.ts';
import type { Protection, SiteDemand, Traffic } from './site-network.ts';

export type Demand = Instance['demands'][number];

export interface DemandRules {
  /** For demands that state none. */
  protection?: Protection;
  wholeAmounts: boolean;
  hopLimits?: boolean;
  /** Puts a demand on nodes and in a layer, with its amount in containers of that layer. */
  locate(demand: SiteDemand): Pick<Demand, 'ends' | 'layer' | 'amount'>;
}

export function instanceDemands(demands: SiteDemand[], rules: DemandRules, notes: Notes): Demand[] {
  const ids = new UniqueNames();
  const protectionOf = (demand: SiteDemand): Protection => demand.protection ?? rules.protection ?? 'none';
  const restoresAny = demands.some((demand) => protectionOf(demand) === 'restoration');
  return demands.map((demand) => {
    const id = ids.take(labelOf(demand));
    const { ends, layer, amount } = rules.locate(demand);
    const protection = demand.restore === 0 && restoresAny ? 'restoration' : protectionOf(demand);
    if (demand.restore === 0 && !restoresAny) {
      notes.add(
        'assumed',
        'best effort is plainly unprotected, as no traffic is restored that it could give way to',
        id,
      );
    }
    if (demand.maxHops !== undefined && !rules.hopLimits) {
      notes.add('left out', 'hop limits, which need a --model with INDIVIDUAL_HOP_LIMITS', id);
    }
    return defined({
      id,
      ends,
      layer,
      amount: inContainers(amount, id, rules, notes),
      protection: protection === 'none' ? undefined : protection,
      restore: protection === 'restoration' ? demand.restore : undefined,
      maxKm: demand.maxKm,
      maxHops: rules.hopLimits ? demand.maxHops : undefined,
    });
  });
}

/** The demands, and the amounts by which each scenario differs from them. */
export function instanceTraffic(
  traffic: Traffic,
  rules: DemandRules,
  notes: Notes,
): Pick<Instance, 'demands' | 'scenarios'> {
  const demands = instanceDemands(traffic.demands, rules, notes);
  const scenarios = traffic.scenarios?.map((name) => {
    const amounts = traffic.demands.flatMap((demand, k) => {
      const other = demand.scenarios?.get(name);
      if (!other) return [];
      const { id, amount: base } = demands[k];
      const exact = rules.locate({ ...demand, amount: other.amount, gbps: other.gbps }).amount;
      const amount = inContainers(exact, `${id} in ${name}`, rules, notes);
      return amount === base ? [] : [[id, amount] as const];
    });
    return { id: name, amounts: Object.fromEntries(amounts) };
  });
  return defined({ demands, scenarios });
}

function inContainers(exact: number, label: string, { wholeAmounts }: DemandRules, notes: Notes): number {
  const wanted = denoise(exact);
  const amount = wholeAmounts ? Math.ceil(wanted) : wanted;
  if (amount !== wanted) notes.add('rounded', 'amounts, up to whole containers', `${label} ${wanted} to ${amount}`);
  return amount;
}
