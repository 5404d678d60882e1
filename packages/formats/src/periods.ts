import type { Instance } from '@plynet/model';

/** One instance of a roadmap. */
export interface Period {
  /** As the table's header has it, such as `2027`. */
  name: string;
  instance: Instance;
}

/**
 * Parts an instance that has its later periods as scenarios, so that all have one network. A demand is left out of the
 * periods in which it has no traffic.
 */
export function periodsOf({ scenarios = [], ...whole }: Instance, names: string[]): Period[] {
  return names.map((name) => {
    const amounts = scenarios.find(({ id }) => id === name)?.amounts ?? {};
    const demands = whole.demands
      .map((demand) => (Object.hasOwn(amounts, demand.id) ? { ...demand, amount: amounts[demand.id] } : demand))
      .filter(({ amount }) => amount > 0);
    return { name, instance: { ...whole, name: `${whole.name}, ${name}`, demands } };
  });
}
