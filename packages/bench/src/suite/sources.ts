import { existsSync, statSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import { importNetwork, loadStack, type Protection } from '@plynet/formats';
import { InputError, type Instance, readInstance } from '@plynet/model';
import { globSync } from 'tinyglobby';
import { generatedName, generateInstance } from '../generate/network.ts';
import type { InstanceEntry, Limits, SuiteFile } from './schema.ts';
import { withProtection } from './sweeps.ts';

/** An instance of the suite, before any sweep. */
export interface Source {
  name: string;
  limits?: Limits;
  plugins?: string[];
  /** Each replaces the entry's own. A stack needs the protection, as its limit on detours leaves room for backups. */
  load(stack?: string, protection?: Protection): Promise<Instance>;
}

/** Where an entry stands in its suite, and the folders in which its files are looked for, in order. */
interface Context {
  place: string;
  folders: string[];
}

export function findSources(suite: SuiteFile, file: string, data?: string): { sources: Source[]; skipped: string[] } {
  const folders = [...(data === undefined ? [] : [data]), dirname(file)];
  const sources = new Map<string, Source>();
  const skipped: string[] = [];
  for (const [i, given] of suite.instances.entries()) {
    const entry = typeof given === 'string' ? { files: given } : given;
    const context = { place: `${file}: instances[${i}]`, folders };
    const found = sourcesOf(entry, context, file);
    if (found.length === 0) {
      const hint = data === undefined ? '; name its folder with --data' : '';
      skipped.push(`${context.place}: no file "${entry.files ?? entry.import}" in ${folders.join(' or ')}${hint}`);
    }
    for (const source of found) {
      if (sources.has(source.name)) {
        throw new InputError(`${context.place}: two instances are called "${source.name}"; give each its own "name"`);
      }
      sources.set(source.name, source);
    }
  }
  return { sources: [...sources.values()], skipped };
}

function sourcesOf(entry: InstanceEntry, context: Context, suiteFile: string): Source[] {
  const { generate, limits, plugins } = entry;
  const source = (
    usualName: string,
    build: (stack?: string, protection?: Protection) => Instance | Promise<Instance>,
  ): Source => {
    const name = entry.name ?? usualName;
    const built = new Map<string, Instance>();
    const load = async (stack = entry.stack, protection = entry.protection): Promise<Instance> => {
      const key = JSON.stringify([stack, protection]);
      const instance = built.get(key) ?? (await build(stack && (locate(stack, context) ?? stack), protection));
      built.set(key, instance);
      return instance;
    };
    return { name, limits, plugins, load };
  };
  if (generate) {
    const name = entry.name ?? generatedName(generate);
    return [
      source(name, (stack = 'ip-wdm', protection) => ({
        ...generateInstance(generate, loadStack(stack), protection),
        name,
      })),
    ];
  }
  return matches(entry.files ?? entry.import ?? '', entry.exclude, context)
    .filter((file) => file !== resolve(suiteFile))
    .map((file) =>
      source(basename(file, extname(file)), (stack, protection) =>
        entry.import ? imported(file, { ...entry, protection }, stack, context) : read(file, entry, stack, context),
      ),
    );
}

function read(file: string, { protection }: InstanceEntry, stack: string | undefined, { place }: Context): Instance {
  if (stack) {
    throw new InputError(`${place}: a sweep of the stack needs "import" or "generate"; ${file} has its equipment`);
  }
  const instance = readInstance(file);
  return protection ? withProtection(instance, protection) : instance;
}

async function imported(
  file: string,
  entry: InstanceEntry,
  stack: string | undefined,
  context: Context,
): Promise<Instance> {
  const [demands, nodes, model] = (['demands', 'nodes', 'model'] as const).map((key) => {
    const path = entry[key] && locate(entry[key], context);
    if (path || !entry[key]) return path;
    throw new InputError(`${context.place}.${key}: no file "${entry[key]}" in ${context.folders.join(' or ')}`);
  });
  return (await importNetwork(file, { stack, protection: entry.protection, demands, nodes, model })).instance;
}

function locate(path: string, { folders }: Context): string | undefined {
  return folders.map((folder) => resolve(folder, path)).find((file) => existsSync(file) && statSync(file).isFile());
}

/** A file of exactly this name, which may hold a glob's special characters, or else the first folder's matches. */
function matches(pattern: string, ignore: string[] | undefined, context: Context): string[] {
  const exact = locate(pattern, context);
  if (exact) return [exact];
  for (const cwd of context.folders) {
    const found = globSync(pattern, { cwd, ignore, expandDirectories: false });
    if (found.length > 0) return found.sort().map((file) => resolve(cwd, file));
  }
  return [];
}
