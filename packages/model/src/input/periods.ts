import type { Instance } from '../schema.ts';
import { Faults, isRecord, type Path, quote } from './faults.ts';

const MAY_DIFFER = new Set(['$schema', 'name', 'description', 'demands', 'scenarios']);
const MOST_DIFFERENCES = 10;

/** Refuses the instances of a roadmap unless they differ only in name and traffic. `sources` name them in the error. */
export function assertOneNetwork(instances: Instance[], sources: string[]): void {
  const networkOf = (instance: Instance): object =>
    Object.fromEntries(Object.entries(instance).filter(([field]) => !MAY_DIFFER.has(field)));
  for (const [t, instance] of instances.entries()) {
    const faults = new Faults(sources[t], instance);
    let count = 0;
    for (const [path, first, own] of differences(networkOf(instances[0]), networkOf(instance), [])) {
      if (++count > MOST_DIFFERENCES) break;
      faults.add(path, `${told(own)}, but ${told(first)} in ${sources[0]}; periods may differ only in their traffic`);
    }
    faults.throwIfAny();
  }
}

function told(value: unknown): string {
  if (value === undefined) return 'is missing';
  return Array.isArray(value) ? `has ${value.length} entries` : `is ${quote(value)}`;
}

function* differences(a: unknown, b: unknown, path: Path): Generator<[Path, unknown, unknown]> {
  if (Array.isArray(a) && Array.isArray(b) && a.length === b.length) {
    for (const i of a.keys()) yield* differences(a[i], b[i], [...path, i]);
  } else if (isRecord(a) && isRecord(b)) {
    const own = (record: Record<string, unknown>, key: string): unknown =>
      Object.hasOwn(record, key) ? record[key] : undefined;
    for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
      yield* differences(own(a, key), own(b, key), [...path, key]);
    }
  } else if (a !== b) yield [path, a, b];
}
