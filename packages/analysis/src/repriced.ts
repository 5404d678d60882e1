import { type Instance, type Plan, verify } from '@plynet/model';

/** What a plan builds and routes, at an instance's prices, with nothing that a run has said of it. */
export function atPricesOf(instance: Instance, plan: Plan): Plan & { cost: number } {
  const { nodes, links, groomingPaths, routes, restoration, scenarios, annotations } = plan;
  const head = { format: plan.format, instance: instance.name ?? '', status: 'feasible' } as const;
  const design = { nodes, links, groomingPaths, routes, restoration, scenarios, annotations };
  return { ...head, cost: verify(instance, { ...head, ...design }).cost, ...design };
}

/** The same, where it holds for the instance. */
export function repriced(instance: Instance, plan: Plan): (Plan & { cost: number }) | undefined {
  const priced = atPricesOf(instance, plan);
  return verify(instance, priced).faults.length === 0 ? priced : undefined;
}
