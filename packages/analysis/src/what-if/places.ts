import { didYouMean, InputError, type Instance } from '@plynet/model';
import { counted } from '../numbers.ts';
import { linkNamed } from './fibre-names.ts';
import { routingWithin } from './routing-within.ts';

type Node = Instance['nodes'][number];
type Link = Instance['links'][number];

/** A link, or the nodes of a site. */
type Named = { link: Link; nodes?: undefined } | { link?: undefined; nodes: Node[] };

/** Makes every plan use a link, or equip a site where its fibres end. Returns what was done, in a sentence. */
export function force(instance: Instance, name: string, flag: string): string {
  const { link, nodes } = find(instance, name, flag);
  const inside = new Set(nodes?.map(({ id }) => id));
  const fibreEnds = new Set(instance.links.flatMap(({ ends }) => (ends.every((id) => inside.has(id)) ? [] : ends)));
  const places = (link ? [link] : nodes.filter(({ id }) => fibreEnds.has(id))).filter(
    ({ designs = [], maxDesigns = 1 }) => designs.length > 0 && maxDesigns > 0,
  );
  if (places.length === 0) throw new InputError(`${flag}: nothing may be installed there`);
  for (const place of places) place.minDesigns = Math.max(1, place.minDesigns ?? 0);
  return `Every plan has equipment ${link ? 'on' : 'at'} "${name}".`;
}

/** Takes a link or a site out of the network, so that it does not count as a way round a failure either. */
export function forbid(instance: Instance, name: string, flag: string): string {
  const { link, nodes = [] } = find(instance, name, flag);
  const goneNodes = new Set(nodes.map(({ id }) => id));
  const served = instance.demands.filter(({ ends }) => ends.some((id) => goneNodes.has(id)));
  if (served.length > 0) {
    const demands = `${counted(served.length, 'demand ends', 'demands end')} there, such as "${served[0].id}"`;
    throw new InputError(`${flag}: ${demands}; give traffic without the site with --demands`);
  }
  instance.nodes = instance.nodes.filter(({ id }) => !goneNodes.has(id));
  instance.links = instance.links.filter((other) => other !== link && !other.ends.some((id) => goneNodes.has(id)));
  const links = new Set(instance.links.map(({ id }) => id));
  for (const group of instance.failures?.groups ?? []) {
    group.links &&= group.links.filter((id) => links.has(id));
    group.nodes &&= group.nodes.filter((id) => !goneNodes.has(id));
  }
  const count = ({ groomingPaths = [], routes = [] }: Instance['existing'] = {}): number =>
    groomingPaths.length + routes.length;
  const before = count(instance.existing);
  instance.existing &&= routingWithin(instance.existing, links);
  const lost = before - count(instance.existing);
  return `"${name}" is out of the network${lost > 0 ? `, with ${counted(lost, 'installed path')} over it` : ''}.`;
}

function find(instance: Instance, name: string, flag: string): Named {
  const { nodes, links } = instance;
  const link = linkNamed(instance, name, flag);
  const atSite = nodes.filter(({ id, site }) => (site || id) === name);
  if (link && atSite.length > 0) throw new InputError(`${flag}: this names both a link and a site`);
  if (link) return { link };
  const named = atSite.length > 0 ? atSite : nodes.filter(({ id }) => id === name);
  if (named.length > 0) return { nodes: named };
  const known = [...links.map(({ id }) => id), ...nodes.map(({ id, site }) => site || id)];
  throw new InputError(`${flag}: there is no such fibre or site${didYouMean(name, known)}`);
}
