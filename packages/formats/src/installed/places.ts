import { InputError, type Instance } from '@plynet/model';
import { pairKey, quote } from '../names.ts';
import { Lookup } from './lookup.ts';

export type Node = Instance['nodes'][number];
export type Link = Instance['links'][number];

export const siteOf = ({ id, site = id }: Node): string => site;

/** The sites, elements and fibres of an instance, as tables name them. */
export class Places {
  /** By site name, by any other name of the site, or by node id: the nodes that are meant. */
  readonly sites: Lookup<Node[]>;
  readonly fibres: Lookup<Link>;
  private readonly nodes: Map<string, Node>;
  /** By the two sites of their ends, which are the same for a link inside a site. */
  private readonly linksBySites = new Map<string, Link[]>();

  constructor(
    readonly instance: Instance,
    aliases: Iterable<readonly [alias: string, site: string]>,
  ) {
    this.nodes = new Map(instance.nodes.map((node) => [node.id, node]));
    const bySite = new Map<string, Node[]>();
    for (const node of instance.nodes) if (!bySite.get(siteOf(node))?.push(node)) bySite.set(siteOf(node), [node]);
    this.sites = new Lookup('site', [
      ...bySite,
      ...[...aliases].flatMap(([alias, site]) => (bySite.has(site) ? [[alias, bySite.get(site) ?? []] as const] : [])),
      ...instance.nodes.map((node): [string, Node[]] => [node.id, [node]]),
    ]);
    for (const link of instance.links) {
      const key = pairKey(this.sitesOf(link).toSorted());
      if (!this.linksBySites.get(key)?.push(link)) this.linksBySites.set(key, [link]);
    }
    this.fibres = new Lookup(
      'fibre',
      instance.links.filter((link) => this.isFibre(link)).map((link) => [link.id, link]),
    );
  }

  node(id: string): Node {
    return this.nodes.get(id) as Node;
  }

  sitesOf({ ends }: Link): string[] {
    return ends.map((end) => siteOf(this.node(end)));
  }

  isFibre(link: Link): boolean {
    return new Set(this.sitesOf(link)).size > 1;
  }

  between(from: string, to: string): Link[] {
    return this.linksBySites.get(pairKey([from, to].toSorted())) ?? [];
  }

  siteNamed(name: string, place: string): string {
    return siteOf(this.sites.require(name, place)[0]);
  }

  /** By its id, or by the names of its ends, as in `Graz-Wien`. */
  fibreNamed(name: string, place: string): Link {
    const found = this.fibres.find(name);
    if (found) return found;
    for (const { index, 0: dash } of name.matchAll(/ ?[-–] ?/g)) {
      const ends: [string, string] = [name.slice(0, index), name.slice(index + dash.length)];
      if (ends.every((end) => this.sites.find(end))) return this.onlyFibre(ends, place);
    }
    return this.fibres.require(name, place);
  }

  onlyFibre(ends: [string, string], place: string): Link {
    const [from, to] = ends.map((end) => this.siteNamed(end, place));
    const fibres = from === to ? [] : this.between(from, to);
    if (fibres.length === 1) return fibres[0];
    if (fibres.length === 0) throw new InputError(`${place}: no fibre joins ${quote(from)} and ${quote(to)}`);
    throw new InputError(
      `${place}: several fibres join these sites; name one of ${fibres.map(({ id }) => id).join(', ')}`,
    );
  }
}
