import { InputError } from '@plynet/model';
import { mapAll } from '../faults.ts';
import { labelOf, quote } from '../names.ts';
import type { Notes } from '../notes.ts';
import type { SiteNetwork } from '../site-network.ts';

/** The network without the sites and fibres that may not be used, so that no failure counts on them as a way out. */
export function withoutForbidden(network: SiteNetwork, notes: Notes): SiteNetwork {
  const closed = new Set(network.sites.filter(({ use }) => use === 'forbidden').map(({ name }) => name));
  const needed = [...network.demands, ...network.fibres.filter(({ use }) => use === 'required')];
  mapAll(closed.size > 0 ? needed : [], (item) => {
    const site = item.ends.find((end) => closed.has(end));
    if (site)
      throw new InputError(`${item.place}: ${quote(labelOf(item))} ends at ${quote(site)}, which may not be used`);
  });
  for (const site of closed) notes.add('left out', 'sites that may not be used, with their fibres', site);
  const fibres = network.fibres.filter((fibre) => {
    if (fibre.use === 'forbidden') notes.add('left out', 'fibres that may not be used', labelOf(fibre));
    return fibre.use !== 'forbidden' && !fibre.ends.some((end) => closed.has(end));
  });
  return { ...network, sites: network.sites.filter(({ name }) => !closed.has(name)), fibres };
}
