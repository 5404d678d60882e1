import type { Instance } from '@plynet/model';
import { defined } from '../defined.ts';
import type { Notes } from '../notes.ts';
import type { SiteNetwork } from '../site-network.ts';

const RESOURCES = { watts: 'power', rackUnits: 'rack space' } as const;

/** The instance with the sites' limits on power and rack space, for the oracle `site-limits`. */
export function withSiteLimits(instance: Instance, { sites }: SiteNetwork, notes: Notes): Instance {
  const { cards = [], nodeDesigns = [], linkDesigns = [] } = instance;
  for (const field of ['watts', 'rackUnits'] as const) {
    const isLimited = sites.some((site) => site[field] !== undefined);
    if (!isLimited || [...cards, ...nodeDesigns, ...linkDesigns].some((item) => item[field])) continue;
    const what = RESOURCES[field];
    notes.add(
      'warning',
      `the limits on ${what} bind nothing, as no item takes any; --prices or --stack ip-optical gives figures`,
    );
  }
  const siteLimits = sites
    .filter(({ watts, rackUnits }) => (watts ?? rackUnits) !== undefined)
    .map(({ name, watts, rackUnits }) => defined({ site: name, watts, rackUnits }));
  return siteLimits.length > 0 ? { ...instance, siteLimits } : instance;
}
