import { byId, type Instance, sum } from '@plynet/model';
import { counted, tidy } from '../numbers.ts';
import { wordsOf } from '../words.ts';

type Demand = Instance['demands'][number];
export type Traffic = Pick<Instance, 'demands' | 'scenarios'>;

/** All the traffic of an instance, in the base unit. */
export function totalTraffic({ layers, demands }: Pick<Instance, 'layers' | 'demands'>): number {
  const layerOf = byId(layers);
  return tidy(sum(demands.map(({ layer, amount }) => amount * (layerOf.get(layer)?.unit ?? 0))));
}

/** The demands and scenarios times a factor, rounded up where routes are whole. */
export function scaledTraffic(instance: Instance, factor: number, notes: string[] = []): Traffic {
  const { flow = 'integer', layers, demands, scenarios } = instance;
  if (factor === 1) return { demands, ...(scenarios && { scenarios }) };
  const [layerOf, demandOf] = [byId(layers), byId(demands)];
  const scaled = ({ layer }: Demand, amount: number): number => {
    const mustBeWhole = flow === 'integer' || layerOf.get(layer)?.channels !== undefined;
    return mustBeWhole ? Math.ceil(tidy(amount * factor)) : tidy(amount * factor);
  };
  const next = demands.map((demand) => ({ ...demand, amount: scaled(demand, demand.amount) }));
  const rounded = next.filter(({ amount }, k) => amount !== tidy(demands[k].amount * factor)).length;
  if (rounded > 0) {
    const added = tidy(totalTraffic({ layers, demands: next }) - tidy(factor * totalTraffic(instance)));
    notes.push(
      `Rounding ${counted(rounded, 'amount')} up to whole units adds ${wordsOf(instance).traffic(added)} of traffic.`,
    );
  }
  const scaledAmounts = (amounts: Record<string, number>): Record<string, number> =>
    Object.fromEntries(Object.entries(amounts).map(([id, amount]) => [id, scaled(demandOf.get(id) as Demand, amount)]));
  return {
    demands: next,
    ...(scenarios && { scenarios: scenarios.map(({ id, amounts }) => ({ id, amounts: scaledAmounts(amounts) })) }),
  };
}

/** Other demands in place of an instance's. Its scenarios keep their amounts for the demands that remain. */
export function replacedTraffic({ scenarios }: Instance, demands: Demand[], notes: string[] = []): Traffic {
  if (!scenarios?.length) return { demands };
  const ids = new Set(demands.map(({ id }) => id));
  notes.push(
    `The new traffic replaces the base traffic only, and leaves ${counted(scenarios.length, 'scenario')} unchanged.`,
  );
  return {
    demands,
    scenarios: scenarios.map(({ id, amounts }) => ({
      id,
      amounts: Object.fromEntries(Object.entries(amounts).filter(([demand]) => ids.has(demand))),
    })),
  };
}

/** The instances of a roadmap. The first has the traffic as it is, and period t has it times growth^(t − 1). */
export function periodsOf(instance: Instance, periods: number, growth: number): Instance[] {
  return Array.from({ length: periods }, (_, t) => ({
    ...instance,
    name: `${instance.name ?? 'network'}, period ${t + 1}`,
    ...scaledTraffic(instance, growth ** t),
  }));
}
