import { InputError } from '@plynet/model';
import type { Document } from '../input/document.ts';
import { geojson } from '../maps/geojson.ts';
import { kml } from '../maps/kml.ts';
import { ofds } from '../maps/ofds.ts';
import { sndlibNative } from '../sndlib/native.ts';
import { sndlibXml } from '../sndlib/xml.ts';
import { serviceSheetTraffic } from './gnpy/service-sheet.ts';
import { gnpyServices } from './gnpy/services.ts';
import { gnpy } from './gnpy/topology.ts';
import { gnpyWorkbook } from './gnpy/workbook.ts';
import { gml } from './graphs/gml.ts';
import { graphml } from './graphs/graphml.ts';
import { nodeLink } from './graphs/node-link.ts';
import { net2plan } from './net2plan/network.ts';
import { pyntm } from './pyntm.ts';
import type { Draft, DraftTraffic, ReadContext, Reader, SiteTable } from './reader.ts';
import { tables } from './tables.ts';

/** The first that knows a document reads it. Any sheets are tables, so that reader is the last. */
const READERS: Reader[] = [
  sndlibNative,
  sndlibXml,
  net2plan,
  graphml,
  gml,
  geojson,
  ofds,
  kml,
  gnpy,
  gnpyServices,
  gnpyWorkbook,
  pyntm,
  nodeLink,
  tables,
];

export function readDraft(document: Document, context: ReadContext): { format: string; draft: Draft } {
  if (String((document.json as { format?: unknown } | undefined)?.format).startsWith('plynet-')) {
    throw new InputError(`${document.file}: this is one of plynet's own files, which need no import`);
  }
  for (const { format, read } of READERS) {
    const draft = read(document, context);
    if (draft) return { format, draft };
  }
  throw new InputError(
    document.xml
      ? `${document.xml.place}: XML with the root <${document.xml.name}> is not an SNDlib, Net2Plan, GraphML or KML network`
      : `${document.file}: this JSON has no "elements" (GNPy), "features" (GeoJSON), "networks" (OFDS), or "nodes" with "links" or "edges" (node-link)`,
  );
}

/** The traffic of sheets in the fixed form of GNPy or pyNTM. Undefined for any other tables. */
export function readFixedTraffic(document: Document, context: ReadContext): DraftTraffic | undefined {
  return serviceSheetTraffic(document.sheets ?? [], context) ?? pyntm.read(document, context);
}

/** The points of a map that is given with `--nodes`, as a GIS keeps each layer in a file of its own. */
export function readMapSites(document: Document, context: ReadContext): SiteTable {
  for (const { read } of [geojson, ofds, kml]) {
    const draft = read(document, context);
    if (!draft) continue;
    if (draft.links.length > 0) context.notes.add('left out', `the lines of ${document.file}`);
    return { nodes: draft.nodes.filter((node) => !node.junction), geographic: true };
  }
  throw new InputError(`${document.file}: --nodes needs a table of sites, in CSV, TSV or xlsx, or a map of points`);
}
