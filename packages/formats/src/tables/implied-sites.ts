import { distance } from 'fastest-levenshtein';
import { nameKey, quote, wordKey } from '../names.ts';
import type { Notes } from '../notes.ts';
import type { DraftLink, DraftNode } from '../readers/reader.ts';

const MOST_COMPARED = 200_000;

/** The sites that a table of fibres names, each in its best spelling. */
export function impliedSites(links: DraftLink[], notes: Notes): DraftNode[] {
  const sites = new Map<string, DraftNode & { uses: number }>();
  for (const { ends, endPositions, place } of links) {
    for (const [side, name] of ends.entries()) {
      const site = sites.get(nameKey(name)) ?? { id: name, place, uses: 0 };
      sites.set(nameKey(name), site);
      site.uses++;
      if (site.x === undefined) Object.assign(site, endPositions?.[side]);
      if (isMixedCase(name) && !isMixedCase(site.id)) site.id = name;
    }
  }
  const nodes = [...sites.values()];
  warnOfSlips(nodes, notes);
  return nodes;
}

function isMixedCase(name: string): boolean {
  return name !== name.toLowerCase() && name !== name.toUpperCase();
}

/** With no list of sites to check against, a slip shows as a site on one fibre whose name is nearly another's. */
function warnOfSlips(nodes: (DraftNode & { uses: number })[], notes: Notes): void {
  const keys = nodes.map(({ id }) => wordKey(id).slice(0, 60));
  const digits = keys.map((key) => key.replace(/\D/g, ''));
  const letters = keys.map((key) => [...key].sort().join(''));
  const isNear = (u: number, v: number): boolean =>
    digits[u] === digits[v] && distance(keys[u], keys[v]) <= (letters[u] === letters[v] ? 2 : 1);
  let compared = 0;
  for (const [u, { id, uses, place }] of nodes.entries()) {
    if (uses > 1 || keys[u].length < 4) continue;
    compared += nodes.length;
    if (compared > MOST_COMPARED) return;
    const like = nodes.find((other, v) => (other.uses > 1 || v < u) && isNear(u, v));
    if (like) {
      notes.add('warning', `${place}: the site ${quote(id)} is on no other fibre; did you mean ${quote(like.id)}?`);
    }
  }
}
