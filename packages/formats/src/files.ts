import { ColumnFlags } from './column-flags.ts';
import { type Document, openDocument } from './input/document.ts';
import { INSTALLED_KINDS, type InstalledSheets, sheetOf, takeInstalled } from './installed/sheets.ts';
import { Notes } from './notes.ts';
import type { ImportOptions } from './options.ts';
import { readMapSites } from './readers/index.ts';
import type { ReadContext } from './readers/reader.ts';
import { requireTable } from './tables/choose.ts';
import { readSites } from './tables/sites.ts';

/** The files of an import, parsed. */
export interface Files {
  /** Without its sheets of the installed network. */
  network: Document;
  traffic?: Document;
  scenarios: Document[];
  model?: Document;
  installed: InstalledSheets;
}

/** Opens each file once, and reads the sites, which every reader may need. */
export async function openFiles(file: string, options: ImportOptions): Promise<{ files: Files; context: ReadContext }> {
  const context: ReadContext = { options, notes: new Notes(), columns: new ColumnFlags(options.column) };
  const { nodes, demands, scenario = [], model } = options;
  const documents = new Map<string | undefined, Document>();
  for (const path of new Set([
    file,
    nodes,
    demands,
    ...scenario,
    model,
    ...INSTALLED_KINDS.map((kind) => options[kind]),
  ])) {
    if (path !== undefined) documents.set(path, await openDocument(path, context));
  }
  context.sheets = [...documents.values()].flatMap(({ sheets = [] }) => sheets);
  const { rest: network, own: installed } = takeInstalled(documents.get(file) as Document, context);
  for (const kind of INSTALLED_KINDS) {
    const document = documents.get(options[kind]);
    if (document) installed[kind] = sheetOf(document, kind);
  }
  documents.set(file, network);

  const sites = documents.get(nodes);
  if (sites?.sheets) context.sites = readSites(requireTable(sites.file, sites.sheets, 'sites', context), context);
  else if (sites) context.sites = readMapSites(sites, context);
  const scenarios = scenario.flatMap((path) => documents.get(path) ?? []);
  return {
    files: { network, traffic: documents.get(demands), scenarios, model: documents.get(model), installed },
    context,
  };
}
