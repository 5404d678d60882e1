import { parse } from 'node:path';
import { InputError, type Instance, parseInstance } from '@plynet/model';
import { type Account, accountOf } from './account.ts';
import { buildNetwork } from './build/network.ts';
import { ColumnFlags } from './column-flags.ts';
import { type Document, openDocument } from './input/document.ts';
import { tidy } from './names.ts';
import { Notes } from './notes.ts';
import { type OneLayerModel, oneLayerInstance, PLAIN_MODEL } from './one-layer.ts';
import type { ImportOptions } from './options.ts';
import { type Period, periodsOf } from './periods.ts';
import { readDraft, readMapSites } from './readers/index.ts';
import type { Draft, ReadContext } from './readers/reader.ts';
import { readSndlibModel } from './sndlib/model.ts';
import { applyStack } from './stack/apply.ts';
import { loadStack } from './stack/load.ts';
import { requireTable } from './tables/choose.ts';
import { readSites } from './tables/sites.ts';
import { classFlags } from './tables/survival.ts';
import { flaggedUnit, LENGTH, RATE } from './units.ts';

const DEFAULT_STACK = 'ip-wdm';

export interface Imported {
  /** With periods, that of the first. */
  instance: Instance;
  /** Where the traffic has a column for each year. */
  periods?: Period[];
  account: Account;
}

/** Reads a network in any known format into a valid instance. Bad input throws an InputError. */
export async function importNetwork(file: string, options: ImportOptions = {}): Promise<Imported> {
  if (options.model !== undefined && options.stack !== undefined) {
    throw new InputError(
      "--model makes SNDlib's one-layer problem and --stack a multi-layer one; give only one of them",
    );
  }
  const notes = new Notes();
  const columns = new ColumnFlags(options.column);
  for (const dimension of [LENGTH, RATE]) flaggedUnit(dimension, options);
  classFlags(options.class);
  const open = async (path?: string): Promise<Document | undefined> =>
    path === undefined ? undefined : openDocument(path, { options, notes });
  const document = await openDocument(file, { options, notes });
  const [sitesFile, trafficFile, modelFile] = [
    await open(options.nodes),
    await open(options.demands),
    await open(options.model),
  ];
  const scenarioFiles: Document[] = [];
  for (const path of options.scenario ?? []) scenarioFiles.push(await openDocument(path, { options, notes }));
  const sheets = [document, sitesFile, trafficFile, ...scenarioFiles].flatMap((one) => one?.sheets ?? []);
  const context: ReadContext = { options, notes, sheets, columns };
  if (sitesFile?.sheets) {
    context.sites = readSites(requireTable(sitesFile.file, sitesFile.sheets, 'sites', context), context);
  } else if (sitesFile) context.sites = readMapSites(sitesFile, context);

  const { format, draft } = readDraft(document, context);
  if (draft.links.length === 0) {
    const hint =
      draft.demands.length > 0 ? '; to use its traffic, name a network first and give this file with --demands' : '';
    throw new InputError(`${file}: the file has no links${hint}`);
  }
  const model = modelOf(draft, file, modelFile, context);
  const name = options.name ?? (tidy(draft.name ?? '') || parse(file).name);
  // A one-layer problem of SNDlib has its demands exactly as listed.
  const asListed = model && format.startsWith('SNDlib') && !trafficFile;
  const network = buildNetwork(
    draft,
    { name, forStack: !model, keepLinks: model !== undefined && !document.sheets, trafficFile, scenarioFiles },
    asListed ? { ...context, options: { trafficDirection: 'two-way', ...options } } : context,
  );
  columns.assertAllUsed(file);
  const stack = model ? undefined : loadStack(options.stack ?? DEFAULT_STACK);
  if (options.detourAllowance !== undefined && (options.maxDetour ?? stack?.defaults?.maxDetour) === undefined) {
    throw new InputError('--detour-allowance needs --max-detour, or a stack that limits detours');
  }
  const whole = stack
    ? applyStack(network, stack, { ...options, notes })
    : oneLayerInstance(network, model as OneLayerModel, options, notes);
  parseInstance(whole, `the instance made from ${file}${options.stack ? ` and ${options.stack}` : ''}`);
  const periods = network.periods && periodsOf(whole, network.periods);
  const instance = periods?.[0].instance ?? whole;
  return { instance, periods, account: accountOf(format, network, instance, notes, stack, periods) };
}

/** How the file's own capacities and prices count. Undefined where a stack takes their place. */
function modelOf(
  draft: Draft,
  file: string,
  modelFile: Document | undefined,
  { options, notes }: ReadContext,
): OneLayerModel | undefined {
  const isPriced = draft.links.some((link) => link.tariff);
  if (modelFile && !isPriced)
    throw new InputError(`${file}: --model needs a network with its own capacities and prices`);
  if (options.stack !== undefined) {
    if (isPriced) notes.add('left out', "the file's own capacities and prices, for those of the stack");
    return undefined;
  }
  if (!isPriced) {
    notes.add(
      'assumed',
      `the stack ${DEFAULT_STACK} and its illustrative prices; --stack ip-optical has today's coherent optics`,
    );
    return undefined;
  }
  if (!modelFile) {
    notes.add(
      'assumed',
      'undirected links, any number of each module, and fractional flow; --model names another problem',
    );
  }
  const model = modelFile ? readSndlibModel(modelFile, notes) : PLAIN_MODEL;
  if (model.protection && (options.protection ?? model.protection) !== model.protection) {
    throw new InputError(`${modelFile?.file}: its SURVIVABILITY_MODEL contradicts --protection ${options.protection}`);
  }
  return { ...model, protection: model.protection ?? options.protection };
}
