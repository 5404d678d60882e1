import { readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';
import { importCycles } from './import-cycles.ts';
import { packageNames, ROOT, sourceFiles } from './layout.ts';

/** From the bottom up. Each package names its level in its `nx.tags`. */
const LEVELS = ['core', 'machinery', 'methods', 'around', 'front'];
const SOLVERS = /^(@plynet\/backend-|highs$|glpk\.js|javascript-lp-solver$)/;
/** All that the verifier may share with the solvers: the types of the documents, and reading a count. */
const VERIFIER = {
  folder: 'packages/model/src/verify/',
  shares: ['../schema.ts', '../roadmap-schema.ts', '../counts.ts'],
};

export interface SourcePackage {
  name: string;
  level: string;
  /** By file, relative to the root: what it imports. */
  imports: Map<string, string[]>;
}

export function specifiersOf(source: string): string[] {
  return ts.preProcessFile(source).importedFiles.map(({ fileName }) => fileName);
}

export function readPackages(): SourcePackage[] {
  return packageNames().map((name) => {
    const manifest = JSON.parse(readFileSync(join(ROOT, 'packages', name, 'package.json'), 'utf8'));
    const imports = sourceFiles(name).map((file): [string, string[]] => [
      relative(ROOT, file).replaceAll(sep, '/'),
      specifiersOf(readFileSync(file, 'utf8')),
    ]);
    return { name, level: String(manifest.nx?.tags?.[0]).replace('level:', ''), imports: new Map(imports) };
  });
}

/** Every import that points up, closes a cycle, reaches a solver past the interface, or ties the verifier to a solver. */
export function levelFaults(packages: SourcePackage[]): string[] {
  const heights = new Map(packages.map(({ name, level }) => [name, LEVELS.indexOf(level)]));
  const uses = new Map(packages.map(({ name }) => [name, new Set<string>()]));
  const faults = packages.filter(({ level }) => !LEVELS.includes(level)).map(({ name }) => `${name}: has no level`);
  for (const { name, level, imports } of packages) {
    for (const cycle of importCycles(imports)) faults.push(`import cycle: ${[...cycle, cycle[0]].join(' -> ')}`);
    for (const [file, specifiers] of imports) {
      for (const specifier of specifiers) {
        const fail = (cause: string): number => faults.push(`${file}: imports ${specifier}, ${cause}`);
        const target = /^@plynet\/([^/]+)/.exec(specifier)?.[1];
        if (target && target !== name) uses.get(name)?.add(target);
        if (target && (heights.get(target) ?? Infinity) > LEVELS.indexOf(level)) fail('which is on a higher level');
        if (SOLVERS.test(specifier) && level !== 'front' && !name.startsWith('backend-')) fail('which is a solver');
        const isOutside =
          specifier.startsWith('.') && !resolve(dirname(file), specifier).startsWith(resolve('packages', name) + sep);
        if (isOutside && specifier.endsWith('.ts')) fail('which is outside its package');
        if (file.startsWith(VERIFIER.folder) && !specifier.startsWith('./') && !VERIFIER.shares.includes(specifier)) {
          fail('which the solvers use too');
        }
      }
    }
  }
  for (const [name, direct] of uses) {
    const reached = new Set(direct);
    for (const other of reached) for (const next of uses.get(other) ?? []) reached.add(next);
    if (reached.has(name)) faults.push(`${name}: is part of an import cycle`);
  }
  return faults;
}
