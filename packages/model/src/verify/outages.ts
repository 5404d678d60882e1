import type { Instance } from '../schema.ts';
import { named } from './audit.ts';
import type { Trace } from './tracer.ts';

export interface Outage {
  name: string;
  links: Set<string>;
  nodes: Set<string>;
  /** By start node, all that it still reaches. */
  reach: Map<string, Set<string>>;
}

function append<T>(lists: Map<string, T[]>, key: string, item: T): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

/** The instance's failures: which of them hit a path, and which leave a way between two nodes. */
export class Outages {
  /** By name, such as `link "AB"`. */
  readonly all = new Map<string, Outage>();
  private readonly ofLink = new Map<string, Outage[]>();
  private readonly ofNode = new Map<string, Outage[]>();
  private readonly exits = new Map<string, [link: string, node: string][]>();
  private readonly isDirected: boolean;

  constructor({ failures = { links: true }, links, nodes, direction }: Instance) {
    this.isDirected = direction === 'directed';
    const siteOf = new Map(nodes.map(({ id, site }) => [id, site]));
    for (const { id, ends } of links) {
      const isInSite = siteOf.get(ends[0]) !== undefined && siteOf.get(ends[0]) === siteOf.get(ends[1]);
      if (failures.links || (failures.fibres && !isInSite)) this.define(named('link', id), [id], []);
      append(this.exits, ends[0], [id, ends[1]]);
      if (!this.isDirected) append(this.exits, ends[1], [id, ends[0]]);
    }
    for (const { id } of failures.nodes ? nodes : []) this.define(named('node', id), [], [id]);
    for (const group of failures.groups ?? []) this.define(named('group', group.id), group.links, group.nodes);
  }

  hitting(trace: Trace): Set<Outage> {
    const hit = new Set<Outage>();
    for (const id of trace.links) for (const outage of this.ofLink.get(id) ?? []) hit.add(outage);
    for (const id of trace.nodes) for (const outage of this.ofNode.get(id) ?? []) hit.add(outage);
    return hit;
  }

  leavesWay(outage: Outage, [from, to]: string[]): boolean {
    if (outage.nodes.has(from) || outage.nodes.has(to)) return false;
    let reached = outage.reach.get(from);
    if (!reached) {
      reached = new Set([from]);
      for (const at of reached) {
        if (at === from || !this.isDirected) outage.reach.set(at, reached);
        for (const [link, next] of this.exits.get(at) ?? []) {
          if (!outage.links.has(link) && !outage.nodes.has(next)) reached.add(next);
        }
      }
    }
    return reached.has(to);
  }

  private define(name: string, links?: string[], nodes?: string[]): void {
    const outage: Outage = { name, links: new Set(links), nodes: new Set(nodes), reach: new Map() };
    this.all.set(name, outage);
    for (const id of outage.links) append(this.ofLink, id, outage);
    for (const id of outage.nodes) append(this.ofNode, id, outage);
  }
}
