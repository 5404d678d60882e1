import { SiteIndex } from '../site-index.ts';
import { Tables } from '../tables/choose.ts';
import { readDemands } from '../tables/demands.ts';
import { readFibres } from '../tables/fibres.ts';
import { impliedSites } from '../tables/implied-sites.ts';
import { readSites } from '../tables/sites.ts';
import type { DraftTraffic, Reader } from './reader.ts';

/** A table of fibres, and the tables of sites and demands that share its file. */
export const tables: Reader = {
  format: 'tables',
  read({ file, sheets }, context) {
    if (!sheets) return undefined;
    const { notes, options } = context;
    const found = new Tables(file, sheets, context);
    const fibres = readFibres(found.require('fibres'), context);
    // A table that a flag has read from this same file is taken too, so that it is not called left out.
    const sitesTable = !context.sites || options.nodes === file ? found.take('sites') : undefined;
    const sites =
      context.sites ??
      (sitesTable ? readSites(sitesTable, context) : { nodes: impliedSites(fibres.links, notes), geographic: true });

    const index = new SiteIndex(sites.nodes);
    const demands = (options.demands ?? file) === file ? found.take('demands', index) : undefined;
    const traffic: DraftTraffic =
      demands && options.demands === undefined
        ? readDemands(demands, index, context)
        : { demands: [], convention: 'list' };
    found.noteRest(index);
    return { ...sites, ...fibres, ...traffic };
  },
};
