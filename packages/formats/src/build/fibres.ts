import { mapAll } from '../faults.ts';
import { labelOf, tidy } from '../names.ts';
import type { DraftLink, ReadContext } from '../readers/reader.ts';
import type { SiteIndex } from '../site-index.ts';
import type { Fibre } from '../site-network.ts';
import { mergeMirrors, mirrorsOf, nearestMirrors } from './mirrors.ts';

/** Puts links on site names and drops loops. With `twoWay`, each pair of one-way links becomes one fibre. */
export function fibresOf(drafts: DraftLink[], sites: SiteIndex, twoWay: boolean, context: ReadContext): Fibre[] {
  const { notes } = context;
  const named = mapAll(drafts, (link) => ({ ...link, id: link.id && tidy(link.id), ends: sites.resolveEnds(link) }));
  const links = named.filter(({ ends }) => {
    if (ends[0] === ends[1]) notes.add('left out', 'links from a site to itself', ends[0]);
    return ends[0] !== ends[1];
  });
  if (!twoWay) return links;
  const oneWay = oneWayLinks(links, context);
  const mirrors = oppositesOf(oneWay);
  for (const link of oneWay) {
    if (!mirrors.has(link)) notes.add('assumed', 'one-way links without a way back are two-way fibres', labelOf(link));
  }
  return mergeMirrors(links, mirrors, (forth, back) => {
    notes.add('merged', 'pairs of one-way links, each into one fibre', labelOf(forth));
    const lengths = [forth.km, back.km].filter((km) => km !== undefined);
    if (Math.abs(lengths[0] - lengths[1]) > 0.001) {
      notes.add('assumed', 'the longer length, where the two directions differ', labelOf(forth));
    }
    const km = lengths.length > 0 ? Math.max(...lengths) : undefined;
    return { ...forth, km, ducts: [forth.ducts ?? [], back.ducts ?? []].flat() };
  });
}

/** The two directions of a fibre are those that the file pairs, then those that are alike, then the nearest in length. */
function oppositesOf(links: DraftLink[]): Map<DraftLink, DraftLink> {
  const paired = links.filter(({ pair }) => pair !== undefined);
  const stated = mirrorsOf(paired, ({ pair = '' }) => pair);
  const unpaired = links.filter((link) => !stated.has(link));
  const alike = mirrorsOf(unpaired, likeness);
  const rest = unpaired.filter((link) => !alike.has(link));
  return new Map([...stated, ...alike, ...nearestMirrors(rest, ({ km = 0 }) => km)]);
}

function likeness({ km, ducts }: DraftLink): string {
  return `${km?.toFixed(3)} ${ducts}`;
}

/** Where the format does not say, links are one-way if every one of them is listed in both directions. */
function oneWayLinks(links: DraftLink[], { options, notes }: ReadContext): DraftLink[] {
  if (options.fibreDirection) return options.fibreDirection === 'one-way' ? links : [];
  if (links.some((link) => link.oneWay !== undefined)) return links.filter((link) => link.oneWay);
  const mirrors = mirrorsOf(links, likeness);
  if (links.length > 0 && mirrors.size === links.length) {
    notes.add('assumed', 'links are one-way, as each is listed both ways; --fibre-direction two-way keeps them apart');
    return links;
  }
  mergeMirrors(links, mirrors, (forth) => {
    const text = 'links listed both ways stay apart as parallel fibres; --fibre-direction one-way merges them';
    notes.add('warning', text, labelOf(forth));
    return forth;
  });
  return [];
}
