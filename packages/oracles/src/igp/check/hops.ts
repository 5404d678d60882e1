// The check reads the two documents as they are, and shares nothing with the search for metrics.
import { countOf, type Instance, type Plan, sum } from '@plynet/model';

/** A link or a grooming path. */
export interface StatedHop {
  id: string;
  name: string;
  ends: [string, string];
  capacity: number;
  /** The room that one container of a layer takes on it. */
  sizeOf(layer: string): number;
  carries(layer: string): boolean;
  /** All that it runs over. */
  links: Set<string>;
  nodes: Set<string>;
}

export interface StatedFailure {
  kind: 'link' | 'node' | 'group';
  id: string;
  links: string[];
  nodes: string[];
}

/** By id, for a plan that the verifier accepts. */
export function hopsOf(instance: Instance, plan: Plan): Map<string, StatedHop> {
  const layers = new Map(instance.layers.map((layer) => [layer.id, layer]));
  const unitOf = (layer: string): number => layers.get(layer)?.unit ?? 0;
  const goesInto = (client: string, server: string): boolean =>
    (layers.get(client)?.into ?? []).some((next) => next === server || goesInto(next, server));
  const installed = new Map(plan.links?.map(({ id, designs }) => [id, designs]));
  const hops = new Map<string, StatedHop>();
  for (const { id, ends, layers: supported, footprint } of instance.links) {
    hops.set(id, {
      id,
      name: `link ${JSON.stringify(id)}`,
      ends,
      capacity: sum(
        (instance.linkDesigns ?? []).map((design) => design.capacity * countOf(installed.get(id), design.id)),
      ),
      sizeOf: (layer) => countOf(footprint, layer, unitOf(layer)),
      carries: (layer) => supported.includes(layer),
      links: new Set([id]),
      nodes: new Set(ends),
    });
  }
  const paths = new Map(plan.groomingPaths?.map((path) => [path.id, path]));
  const linksUnder = (id: string): string[] => paths.get(id)?.hops.flatMap(linksUnder) ?? [id];
  for (const { id, ends, layer: server, containers } of paths.values()) {
    const links = linksUnder(id);
    hops.set(id, {
      id,
      name: `grooming path ${JSON.stringify(id)}`,
      ends,
      capacity: containers * unitOf(server),
      sizeOf: unitOf,
      carries: (layer) => goesInto(layer, server),
      links: new Set(links),
      nodes: new Set(links.flatMap((link) => hops.get(link)?.ends ?? [])),
    });
  }
  return hops;
}

export function failuresOf({ failures = { links: true }, links, nodes }: Instance): StatedFailure[] {
  const sites = new Map(nodes.map((node) => [node.id, node.site ?? node]));
  const failing = links.filter(
    ({ ends }) => failures.links || (failures.fibres && sites.get(ends[0]) !== sites.get(ends[1])),
  );
  return [
    ...failing.map(({ id }): StatedFailure => ({ kind: 'link', id, links: [id], nodes: [] })),
    ...(failures.nodes ? nodes : []).map(({ id }): StatedFailure => ({ kind: 'node', id, links: [], nodes: [id] })),
    ...(failures.groups ?? []).map(
      ({ id, links = [], nodes = [] }): StatedFailure => ({ kind: 'group', id, links, nodes }),
    ),
  ];
}

export function isHit(hop: StatedHop, failure: StatedFailure | undefined): boolean {
  return !!failure && (failure.links.some((id) => hop.links.has(id)) || failure.nodes.some((id) => hop.nodes.has(id)));
}

/** Returns whether a failure leaves a way from one node to another, over all potential links. */
export function waysLeft(
  { links, nodes, direction }: Instance,
  failure: StatedFailure,
): (from: string, to: string) => boolean {
  const next = new Map(nodes.map(({ id }): [string, string[]] => [id, []]));
  for (const { id, ends } of links) {
    if (failure.links.includes(id) || ends.some((end) => failure.nodes.includes(end))) continue;
    next.get(ends[0])?.push(ends[1]);
    if (direction !== 'directed') next.get(ends[1])?.push(ends[0]);
  }
  const reach = new Map<string, Set<string>>();
  return (from, to) => {
    if (!reach.has(from)) {
      const reached = new Set([from]);
      for (const node of reached) for (const other of next.get(node) ?? []) reached.add(other);
      for (const node of direction === 'directed' ? [from] : reached) reach.set(node, reached);
    }
    return reach.get(from)?.has(to) === true;
  };
}
