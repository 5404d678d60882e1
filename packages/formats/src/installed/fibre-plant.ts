import { InputError } from '@plynet/model';
import { labelOf, quote } from '../names.ts';
import type { Notes } from '../notes.ts';
import type { Fibre } from '../site-network.ts';
import type { Link } from './places.ts';
import { offersOf } from './stock.ts';

/** A fibre's link, with the systems that are installed on it, and with one at least where it must be used. */
export function withFibrePlant(link: Link, fibre: Fibre, notes: Notes): Link {
  const { systems = 0, use, place } = fibre;
  if (systems === 0 && use !== 'required') return link;
  const [first, ...others] = offersOf(link);
  if (!first)
    throw new InputError(`${place}: ${quote(labelOf(fibre))} is to be used, and no system can be installed on it`);
  if (systems === 0) return { ...link, minDesigns: Math.max(1, link.minDesigns ?? 0) };
  if (others.length > 0) {
    notes.add(
      'assumed',
      'installed systems are of the first design; --equipment names another',
      `${link.id} ${first.id}`,
    );
  }
  return { ...link, designs: [{ ...first, min: systems }, ...others] };
}
