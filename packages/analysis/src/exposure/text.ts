import { counted, formatNumber } from '../numbers.ts';
import type { Words } from '../words.ts';
import type { Cure } from './cure.ts';
import type { Exposure, WeakPoint } from './exposure.ts';
import type { SharedSite } from './shared-sites.ts';

/** How much of each list is spelt out. */
export interface Brevity {
  places: number;
  names: number;
}

export const IN_FULL: Brevity = { places: Infinity, names: Infinity };
const FOR_A_TERMINAL: Brevity = { places: 20, names: 12 };
const FOR_ONE_LINE: Brevity = { places: 5, names: 3 };

function listed(names: string[], most: number): string {
  const rest = names.length > most ? ` and ${formatNumber(names.length - most)} more` : '';
  return (
    names
      .slice(0, most)
      .map((name) => `"${name}"`)
      .join(', ') + rest
  );
}

export function cureText(cure: Cure): string {
  if ('separate' in cure) return `Moving fibre "${cure.separate}" out of the duct would cure it.`;
  const length = cure.km ? `, about ${formatNumber(cure.km)} km apart,` : '';
  return `A new, separate fibre between ${cure.join.join(' and ')}${length} would cure it.`;
}

function weakPointText({ kind, id, demands, traffic, cure }: WeakPoint, words: Words, { names }: Brevity): string {
  const whom = `${counted(demands.length, 'protected demand')} (${words.traffic(traffic)})`;
  const cut = `The loss of ${kind === 'site' ? 'transit site' : kind} "${id}" cuts ${whom}: ${listed(demands, names)}.`;
  return cure ? `${cut} ${cureText(cure)}` : cut;
}

/** A line for each weak point, and one for all that is cut at its own ends. */
export function exposureLines({ weakPoints, atOwnEnds }: Exposure, words: Words, brevity = FOR_A_TERMINAL): string[] {
  const lines = weakPoints.slice(0, brevity.places).map((point) => weakPointText(point, words, brevity));
  const unlisted = weakPoints.length - lines.length;
  if (unlisted > 0) lines.push(`The report lists ${counted(unlisted, 'more such place')}.`);
  if (atOwnEnds > 0)
    lines.push(
      `No plan can save a demand from a failure at its own end, which applies to ${counted(atOwnEnds, 'protected demand')}.`,
    );
  return lines;
}

/** One line, or none. */
export function sharedSiteLines(shared: SharedSite[], brevity = FOR_ONE_LINE): string[] {
  if (shared.length === 0) return [];
  const count = new Set(shared.flatMap(({ demands }) => demands)).size;
  const places = shared
    .slice(0, brevity.places)
    .map(({ site, demands }) => `${site} (${listed(demands, brevity.names)})`);
  const rest = shared.length > places.length ? `; and ${counted(shared.length - places.length, 'more site')}` : '';
  return [
    `The loss of a whole transit site would cut ${counted(count, 'protected demand')} in this plan: ${places.join('; ')}${rest}. ` +
      'To plan for that, let nodes fail too (import --failures fibres,nodes).',
  ];
}
