import { parse } from 'node:path';
import { InputError, type Instance, parseInstance } from '@plynet/model';
import { type Account, accountOf } from './account.ts';
import { buildNetwork } from './build/network.ts';
import { openFiles } from './files.ts';
import type { Document } from './input/document.ts';
import { withInstalled } from './installed/install.ts';
import { withPrices } from './installed/prices.ts';
import { INSTALLED_KINDS, type InstalledSheets, listOf } from './installed/sheets.ts';
import { withSiteLimits } from './installed/site-limits.ts';
import { tidy } from './names.ts';
import { type OneLayerModel, oneLayerInstance, PLAIN_MODEL } from './one-layer.ts';
import type { ImportOptions } from './options.ts';
import { type Period, periodsOf } from './periods.ts';
import { readDraft } from './readers/index.ts';
import type { Draft, ReadContext } from './readers/reader.ts';
import type { SiteNetwork } from './site-network.ts';
import { readSndlibModel } from './sndlib/model.ts';
import { applyStack } from './stack/apply.ts';
import { loadStack } from './stack/load.ts';
import type { Stack } from './stack/schema.ts';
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
  for (const dimension of [LENGTH, RATE]) flaggedUnit(dimension, options);
  classFlags(options.class);
  const { files, context } = await openFiles(file, options);
  const { notes } = context;
  const { format, draft } = readDraft(files.network, context);
  if (draft.links.length === 0) {
    const hint =
      draft.demands.length > 0 ? '; to use its traffic, name a network first and give this file with --demands' : '';
    throw new InputError(`${file}: the file has no links${hint}`);
  }
  const model = modelOf(draft, file, files.model, context);
  const name = options.name ?? (tidy(draft.name ?? '') || parse(file).name);
  // A one-layer problem of SNDlib has its demands exactly as listed.
  const asListed = model && format.startsWith('SNDlib') && !files.traffic;
  const keepLinks = model !== undefined && !files.network.sheets;
  const network = buildNetwork(
    draft,
    { name, forStack: !model, keepLinks, trafficFile: files.traffic, scenarioFiles: files.scenarios },
    asListed ? { ...context, options: { trafficDirection: 'two-way', ...options } } : context,
  );
  const { whole, stack } = equip(network, model, files.installed, context);
  if (options.detourAllowance !== undefined && (options.maxDetour ?? stack?.defaults?.maxDetour) === undefined) {
    throw new InputError('--detour-allowance needs --max-detour, or a stack that limits detours');
  }
  context.columns?.assertAllUsed(file);
  parseInstance(whole, `the instance made from ${file}${options.stack ? ` and ${options.stack}` : ''}`);
  const periods = network.periods && periodsOf(whole, network.periods);
  const instance = periods?.[0].instance ?? whole;
  return { instance, periods, account: accountOf(format, network, instance, notes, stack, periods) };
}

/** The instance with the file's own capacities, or with a stack and what is installed of it. */
function equip(
  network: SiteNetwork,
  model: OneLayerModel | undefined,
  installed: InstalledSheets,
  context: ReadContext,
): { whole: Instance; stack?: Stack } {
  const { options, notes } = context;
  if (model) {
    for (const kind of INSTALLED_KINDS) {
      const text = `${installed[kind]?.place}: a table of ${kind} needs a --stack`;
      if (options[kind] !== undefined) throw new InputError(text);
      if (installed[kind]) notes.add('warning', `${text}, and is left out`);
    }
    return { whole: withSiteLimits(oneLayerInstance(network, model, options, notes), network, notes) };
  }
  const loaded = loadStack(options.stack ?? DEFAULT_STACK);
  const stack = installed.prices ? withPrices(loaded, listOf(installed.prices, 'prices', context)) : loaded;
  const empty = withSiteLimits(applyStack(network, stack, { ...options, notes }), network, notes);
  return { whole: withInstalled(empty, network, stack, installed, context), stack };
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
