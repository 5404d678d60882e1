import { InputError } from '@plynet/model';
import type { Document } from '../input/document.ts';
import { readDraft, readFixedTraffic } from '../readers/index.ts';
import type { DraftTraffic, ReadContext } from '../readers/reader.ts';
import { SiteIndex } from '../site-index.ts';
import { requireTable } from '../tables/choose.ts';
import { readDemands } from '../tables/demands.ts';

/** The demands of a table, or of a file in any other format, with ends that `sites` can resolve. */
export function readTrafficFile(document: Document, sites: SiteIndex, context: ReadContext): DraftTraffic {
  const { file, sheets } = document;
  if (sheets) {
    const fixed = readFixedTraffic(document, context);
    return fixed ?? readDemands(requireTable(file, sheets, 'demands', context, sites), sites, context);
  }
  const { format, draft } = readDraft(document, context);
  if (draft.demands.length === 0) throw new InputError(`${file}: this ${format} file has no demands`);
  if (draft.nodes.length === 0) return draft;

  const own = new SiteIndex(draft.nodes);
  // Net2Plan's traffic matrices have nameless nodes, which stand for the network's in order.
  const byPosition = own.names.length === sites.names.length && !own.names.some((name) => sites.has(name));
  if (byPosition)
    context.notes.add('warning', `no node of ${file} has a site's name, so they are matched in their order`);
  const siteOf = new Map(own.names.map((name, v) => [name, byPosition ? sites.names[v] : name]));
  const demands = draft.demands.map((demand) => {
    const [from, to] = own.resolveEnds(demand).map((name) => siteOf.get(name) as string);
    return { ...demand, ends: [from, to] as [string, string] };
  });
  return { demands, convention: draft.convention };
}
