import { didYouMean, InputError, type Instance, sum } from '@plynet/model';
import { counted, tidy } from '../numbers.ts';
import { linkNamed } from './fibre-names.ts';

type Place = Instance['nodes'][number] | Instance['links'][number];
type Offer = Exclude<NonNullable<Place['designs']>[number], string>;

/** What the bill calls a link's `setupCost`. */
const SETUP = 'setup';
const MOST_LISTED = 30;
const CATALOGUES = ['cards', 'nodeDesigns', 'linkDesigns'] as const;

export interface PriceChange {
  /** A catalogue id, a part of a design such as an amplifier, or "setup". */
  item: string;
  /** The id of one link or node, or a site. Everywhere, unless given. */
  at?: string;
  /** The new price for an old one. */
  price(old: number): number;
}

/** Changes one price in place. `flag` names it in errors. Returns what was done, in a sentence. */
export function changePrice(instance: Instance, change: PriceChange, flag: string): string {
  const { item, at } = change;
  const everywhere: Place[] = [...instance.nodes, ...instance.links];
  const link = at === undefined ? undefined : linkNamed(instance, at, flag);
  const places = everywhere.filter(
    (place) => at === undefined || place === link || place.id === at || ('site' in place && place.site === at),
  );
  if (places.length === 0) {
    throw new InputError(
      `${flag}: there is no such link, node or site${didYouMean(
        at ?? '',
        everywhere.map(({ id }) => id),
      )}`,
    );
  }
  const listed = CATALOGUES.flatMap((kind) => instance[kind]?.filter(({ id }) => id === item) ?? []);
  if (at !== undefined && instance.cards?.some(({ id }) => id === item)) {
    throw new InputError(`${flag}: a card has one price everywhere`);
  }
  const local = sum(places.map((place) => changeAt(instance, place, change)));
  if (at === undefined) for (const entry of listed) entry.cost = tidy(change.price(entry.cost ?? 0));
  if (at === undefined && listed.length > 0) {
    return `"${item}" costs ${listed[0].cost}${local > 0 ? `; ${counted(local, 'local price has', 'local prices have')} changed too` : ''}.`;
  }
  if (local > 0) return `The price of "${item}" has changed at ${counted(local, 'place')}.`;
  const parts = everywhere.flatMap((place) => offersOf(place).flatMap((offer) => offer.parts ?? []));
  const known = [...CATALOGUES.flatMap((kind): { id: string }[] => instance[kind] ?? []), ...parts].map(({ id }) => id);
  const hint =
    didYouMean(item, new Set(known)) || `, which has ${[...new Set(known)].slice(0, MOST_LISTED).join(', ')}`;
  const cause = known.includes(item) ? 'is not offered there' : `is not in the catalogue${hint}`;
  throw new InputError(`${flag}: "${item}" ${cause}`);
}

function offersOf({ designs = [] }: Place): Offer[] {
  return designs.map((entry) => (typeof entry === 'string' ? { id: entry } : entry));
}

/** Returns how many local prices it has changed. A design's local price includes its parts, which keep theirs. */
function changeAt(instance: Instance, place: Place, { item, at, price }: PriceChange): number {
  const catalogue = ('ends' in place ? instance.linkDesigns : instance.nodeDesigns) ?? [];
  let changed = 0;
  for (const [d, offer] of offersOf(place).entries()) {
    const partsCost = (): number => sum((offer.parts ?? []).map(({ count, cost }) => count * cost));
    const own = (offer.cost ?? catalogue.find(({ id }) => id === offer.id)?.cost ?? 0) - partsCost();
    const isLocal = offer.id === item && (offer.cost !== undefined || at !== undefined);
    const parts = offer.parts?.filter(({ id }) => id === item) ?? [];
    if (!isLocal && parts.length === 0) continue;
    for (const part of parts) part.cost = tidy(price(part.cost));
    place.designs?.splice(d, 1, { ...offer, cost: tidy((isLocal ? price(own) : own) + partsCost()) });
    changed++;
  }
  if (item === SETUP && 'ends' in place && (place.setupCost || at !== undefined)) {
    place.setupCost = tidy(price(place.setupCost ?? 0));
    changed++;
  }
  return changed;
}
