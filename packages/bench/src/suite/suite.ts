import { basename, dirname, extname, resolve } from 'node:path';
import type { Protection } from '@plynet/formats';
import { checkShape, InputError, type Instance, parseInstance, readDataFile } from '@plynet/model';
import { digest, fingerprintOf } from '../digest.ts';
import type { Settings } from '../run/protocol.ts';
import { type Limits, MAX_RUNS, type MethodEntry, type SuiteFile, type Sweep, suiteSchema } from './schema.ts';
import { findSources, type Source } from './sources.ts';
import { describePoint, type Point, pointsOf, vary } from './sweeps.ts';

/** One instance at one point of the sweeps. */
export interface Case {
  /** Unique in the suite. */
  name: string;
  /** The name of the instance before the sweeps. */
  base: string;
  point: Point;
  fingerprint: string;
  sites: number;
  demands: number;
  /** Built anew on each call, so that a large study does not hold all its instances at once. */
  instance(): Instance;
}

export interface Run {
  /** A hash of all that decides the result. */
  key: string;
  case: Case;
  /** The method, with its backend where the suite names one. */
  label: string;
  settings: Settings;
}

export interface Suite {
  name: string;
  description?: string;
  sweeps: Sweep[];
  runs: Run[];
  /** A line for each entry whose files are absent. */
  skipped: string[];
  bestKnownFile?: string;
}

export interface SuiteOptions {
  /** Where the suite's files are looked for first. */
  data?: string;
  /** Replace the suite's limits and seeds. */
  limits?: Limits;
  seeds?: number[];
  /** Keep only these, by name or label. `*` stands for any text. */
  instances?: string[];
  methods?: string[];
  /** The names that a suite may use. Without a list, any name passes. */
  known?: { methods: readonly string[]; backends: readonly string[]; plugins?: readonly string[] };
  /** The configuration that the runs will have, which is part of their keys. */
  setup?: unknown;
}

/** Reads a suite and all its instances, so that a fault in any of them shows before the first run. */
export async function loadSuite(file: string, options: SuiteOptions = {}): Promise<Suite> {
  const suite = checkShape(suiteSchema, readDataFile(file), file);
  const { sweeps = [] } = suite;
  const variants = keep(variantsOf(suite, file, options), options.methods, (v) => [v.label, v.method], 'method', file);
  for (const [i, entry] of suite.instances.entries()) {
    const { plugins = [] } = typeof entry === 'string' ? {} : entry;
    for (const plugin of plugins) assertKnown(plugin, options.known?.plugins, 'plugin', `${file}: instances[${i}]`);
  }
  const { sources, skipped } = findSources(suite, file, options.data);
  if (sources.length === 0) throw new InputError([...skipped, `${file}: no instance is left to run`]);
  const chosen = keep(sources, options.instances, (source) => [source.name], 'instance', file);

  const runsOfCase = variants.reduce((total, variant) => total + variant.seeds.length, 0);
  const count = sweeps.reduce((product, sweep) => product * sweep.values.length, chosen.length * runsOfCase);
  if (count > MAX_RUNS) throw new InputError(`${file}: the suite has ${count} runs, and the limit is ${MAX_RUNS}`);

  const runs: Run[] = [];
  for (const source of chosen) {
    for (const point of pointsOf(sweeps)) {
      const item = await caseOf(source, sweeps, point, file);
      for (const { label, method, backend, seeds, limits, skipCuts } of variants) {
        const merged = Object.assign({ timeLimit: 60 }, suite.limits, source.limits, limits, given(options.limits));
        for (const seed of seeds) {
          const settings = { method, backend, seed, skipCuts, plugins: source.plugins, ...merged };
          const key = digest([item.name, item.fingerprint, label, settings, options.setup]);
          runs.push({ key, case: item, label, settings });
        }
      }
    }
  }
  return {
    name: suite.name ?? basename(file, extname(file)),
    description: suite.description,
    sweeps,
    runs,
    skipped,
    bestKnownFile: suite.bestKnown && resolve(dirname(file), suite.bestKnown),
  };
}

async function caseOf(source: Source, sweeps: Sweep[], point: Point, file: string): Promise<Case> {
  const swept = (parameter: Sweep['parameter']): string | undefined =>
    point[sweeps.findIndex((sweep) => sweep.parameter === parameter)]?.toString();
  const base = await source.load(swept('stack'), swept('protection') as Protection | undefined);
  const name = sweeps.length > 0 ? `${source.name} (${describePoint(sweeps, point)})` : source.name;
  const instance = (): Instance =>
    sweeps.reduce((varied, sweep, s) => vary(varied, sweep, point[s], `${file}: sweeps[${s}]`), base);
  const built = instance();
  if (sweeps.length > 0) parseInstance(JSON.parse(JSON.stringify(built)), `${file}: ${name}`);
  return {
    name,
    base: source.name,
    point,
    // A cost that is known without a plugin says nothing of the problem with it.
    fingerprint: source.plugins ? digest([fingerprintOf(built), source.plugins]) : fingerprintOf(built),
    sites: new Set(built.nodes.map((node) => node.site ?? node.id)).size,
    demands: built.demands.length,
    instance,
  };
}

type Variant = MethodEntry & { label: string; backend?: string; seeds: number[] };

function variantsOf(suite: SuiteFile, file: string, { seeds, known }: SuiteOptions): Variant[] {
  const labels = new Set<string>();
  return (suite.methods ?? ['auto']).flatMap((given, m) => {
    const entry = typeof given === 'string' ? { method: given } : given;
    const place = `${file}: methods[${m}]`;
    assertKnown(entry.method, known?.methods, 'method', place);
    return [...new Set(entry.backends ?? suite.backends ?? [undefined])].map((backend) => {
      if (backend) assertKnown(backend, known?.backends, 'backend', entry.backends ? place : `${file}: backends`);
      const label = (entry.label ?? entry.method) + (backend ? ` on ${backend}` : '');
      if (labels.has(label)) throw new InputError(`${place}: "${label}" is listed twice; give each entry a "label"`);
      labels.add(label);
      return { ...entry, label, backend, seeds: [...new Set(seeds ?? entry.seeds ?? suite.seeds ?? [1])] };
    });
  });
}

function assertKnown(name: string, known: readonly string[] | undefined, kind: string, place: string): void {
  if (!known || known.includes(name)) return;
  throw new InputError(`${place}: unknown ${kind} "${name}"; expected one of ${known.join(', ')}`);
}

function keep<T>(
  all: T[],
  wanted: string[] | undefined,
  names: (item: T) => string[],
  kind: string,
  file: string,
): T[] {
  if (!wanted) return all;
  const kept = new Set(
    wanted.flatMap((pattern) => {
      const literal = pattern.split('*').map((part) => part.replace(/[^\w\s]/g, '\\$&'));
      const test = new RegExp(`^${literal.join('.*')}$`);
      const found = all.filter((item) => names(item).some((name) => test.test(name)));
      if (found.length > 0) return found;
      const listed = all.map((item) => names(item)[0]).join(', ');
      throw new InputError(`${file}: no ${kind} matches "${pattern}"; the suite has ${listed}`);
    }),
  );
  return all.filter((item) => kept.has(item));
}

function given(limits: Limits = {}): Limits {
  return Object.fromEntries(Object.entries(limits).filter(([, value]) => value !== undefined));
}
