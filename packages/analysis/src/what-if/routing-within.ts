import type { Instance } from '@plynet/model';

type Routing = NonNullable<Instance['existing']>;

/** The grooming paths and routes that run on these links alone. */
export function routingWithin({ groomingPaths = [], routes = [] }: Routing, links: Set<string>): Required<Routing> {
  const open = new Set(links);
  // A grooming path may stand before those that it runs on.
  for (let before = -1; open.size > before; ) {
    before = open.size;
    for (const { id, hops } of groomingPaths) if (hops.every((hop) => open.has(hop))) open.add(id);
  }
  return {
    groomingPaths: groomingPaths.filter(({ id }) => open.has(id)),
    routes: routes.filter(({ hops, backup = [] }) => [...hops, ...backup].every((hop) => open.has(hop))),
  };
}
