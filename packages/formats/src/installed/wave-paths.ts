import { type Graph, graphOf, ShortestPaths } from '@plynet/graph';
import { InputError } from '@plynet/model';
import { quote } from '../names.ts';
import type { Link, Node, Places } from './places.ts';

/** A hop inside a site counts a metre, so that a way takes as few of them as it can. */
const LEAST_KM = 0.001;
const SEPARATOR = /\s*(?:[;,|\n→]|-?>|\s[-–]\s)\s*/;

/** The ways that waves take over the links of an instance. */
export class WavePaths {
  private readonly graph: Graph;
  private readonly paths: ShortestPaths;
  private readonly indexOf: Map<string, number>;

  constructor(private readonly places: Places) {
    const { nodes, links } = places.instance;
    this.indexOf = new Map(nodes.map(({ id }, v) => [id, v]));
    const edges = links.map(({ ends }) => ({ from: this.index(ends[0]), to: this.index(ends[1]) }));
    this.graph = graphOf(nodes.length, edges);
    this.paths = new ShortestPaths(this.graph);
  }

  /** The fibres that the text lists, by their ids or by the sites between them. Undefined where it lists nothing. */
  fibresVia(text: string | undefined, [from, to]: string[], place: string): Link[] | undefined {
    if (text === undefined) return undefined;
    const { places } = this;
    const names = /^direct$/i.test(text) && !places.sites.find(text) ? [] : this.namesIn(text);
    const areFibres = names.every((name) => places.fibres.find(name));
    const fibres: Link[] = [];
    let at = from;
    const goTo = (site: string): void => {
      if (site === at) return;
      const [shortest] = places.between(at, site).toSorted((a, b) => (a.km ?? 0) - (b.km ?? 0));
      if (!shortest) throw new InputError(`${place}: no fibre joins ${quote(at)} and ${quote(site)}`);
      fibres.push(shortest);
      at = site;
    };
    for (const name of names) {
      if (!areFibres && (places.sites.find(name) || !this.isFibreName(name))) {
        goTo(places.siteNamed(name, place));
        continue;
      }
      const fibre = places.fibreNamed(name, place);
      const sites = places.sitesOf(fibre);
      if (!sites.includes(at))
        throw new InputError(`${place}: the fibre ${quote(fibre.id)} does not go on from ${quote(at)}`);
      fibres.push(fibre);
      at = sites[1 - sites.indexOf(at)];
    }
    goTo(to);
    const passed = fibres.flatMap((fibre) => places.sitesOf(fibre));
    if (new Set(passed).size <= fibres.length) throw new InputError(`${place}: the wave passes a site twice`);
    return fibres;
  }

  /** The links of a layer from one node to another, over the given fibres or else the shortest. */
  between(from: Node, to: Node, layer: string, fibres?: Link[]): Link[] | undefined {
    const { links } = this.places.instance;
    const lengths = links.map((link) => {
      const isOpen =
        link.layers.includes(layer) &&
        link.ends.every((end) => this.places.node(end).layers.includes(layer)) &&
        (!fibres || fibres.includes(link) || !this.places.isFibre(link));
      return isOpen ? Math.max(link.km ?? 0, LEAST_KM) : Infinity;
    });
    this.paths.grow(this.index(to.id), lengths);
    if (this.paths.distance[this.index(from.id)] === Infinity) return undefined;
    return this.paths.arcsTo(this.index(from.id)).map((arc) => links[arc >> 1]);
  }

  /** The node of a site at which a layer's waves end: the first that is not the one at which fibres do. */
  endOf(nodes: Node[], layer: string): Node | undefined {
    const able = nodes.filter((node) => node.layers.includes(layer));
    const { links } = this.places.instance;
    const hasFibres = ({ id }: Node): boolean =>
      [...this.graph.out[this.index(id)]].some((arc) => this.places.isFibre(links[arc >> 1]));
    return able.find((node) => !hasFibres(node)) ?? able[0];
  }

  private index(id: string): number {
    return this.indexOf.get(id) as number;
  }

  private isFibreName(name: string): boolean {
    return (
      this.places.fibres.find(name) !== undefined ||
      name.split(/[-–]/).filter((end) => this.places.sites.find(end)).length === 2
    );
  }

  /** A name may itself hold a separator, and `Ash-Birch-Cedar` or `F1 F2` has none of the usual ones. */
  private namesIn(text: string): string[] {
    const isKnown = (name: string): boolean => Boolean(this.places.fibres.find(name) ?? this.places.sites.find(name));
    const readings = [[text], text.split(/\s*;\s*/), text.split(SEPARATOR), text.split(/[-–/]/), text.split(' ')];
    const lists = readings.map((names) => names.filter((name) => name !== ''));
    return lists.find((names) => names.every(isKnown)) ?? lists[2];
  }
}
