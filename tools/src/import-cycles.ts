import { posix } from 'node:path';

/** By file: the specifiers that it imports, whether for values, for types or on demand. */
export type Imports = ReadonlyMap<string, readonly string[]>;

/** A shortest cycle through each file that lies on one. Each cycle is listed once, from its first file by name. */
export function importCycles(imports: Imports): string[][] {
  const cycles = new Map<string, string[]>();
  for (const file of [...imports.keys()].sort()) {
    const cycle = cycleThrough(file, imports);
    if (!cycle) continue;
    const key = cycle.toSorted().join();
    if (!cycles.has(key)) cycles.set(key, cycle);
  }
  return [...cycles.values()];
}

function cycleThrough(start: string, imports: Imports): string[] | undefined {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    for (const specifier of imports.get(file) ?? []) {
      if (!specifier.startsWith('.')) continue;
      const next = posix.join(posix.dirname(file), specifier);
      if (next === start) return chain;
      if (!chains.has(next)) chains.set(next, [...chain, next]);
    }
  }
  return undefined;
}
