import { InputError } from '@plynet/model';
import { isAbsent } from '../input/number.ts';
import { wordKey } from '../names.ts';
import { isRiskName } from '../risks.ts';

export type Entry = readonly [name: string, value: unknown];

/** How NetworkX and pandas write a missing value. `Nan` is a town. */
const NOT_A_NUMBER = /^[+-]?(nan|NaN|NAN)$/;
const IDENTIFIERS = ['id', 'source', 'target'];

/** A node, edge or map feature, whose freely named attributes go by the usual names in any letter case. */
export class Attributes {
  /** Those that have a value, by their names as written. */
  readonly entries = new Map<string, unknown>();
  private readonly byKey = new Map<string, unknown>();

  /** Of two entries with one name, the later counts, except that shared risks add up. */
  constructor(
    entries: Iterable<Entry>,
    readonly place: string,
  ) {
    for (const [name, value] of entries) {
      const key = wordKey(name);
      const isMissing = typeof value === 'string' && NOT_A_NUMBER.test(value) && !IDENTIFIERS.includes(key);
      if (isMissing || isAbsent(value)) continue;
      const earlier = this.entries.get(name);
      this.entries.set(name, earlier !== undefined && isRiskName(name) ? [earlier, value].flat() : value);
      this.byKey.set(key, value);
    }
  }

  /** The value of the first name that has one. Names are given as their `wordKey`. */
  get(...names: string[]): unknown {
    return names.map((name) => this.byKey.get(name)).find((value) => value !== undefined);
  }

  text(...names: string[]): string | undefined {
    const value = this.get(...names);
    return value === undefined ? undefined : idText(value);
  }

  required(name: string): string {
    const value = this.text(name);
    if (value === undefined) throw new InputError(`${this.place}: the ${name} is missing`);
    return value;
  }
}

/** NetworkX allows any value as an id, such as the pair of a grid position. */
export function idText(value: unknown): string {
  return typeof value === 'object' ? JSON.stringify(value) : String(value).trim();
}

export function isYes(value: unknown): boolean {
  return ['true', '1', 'yes'].includes(idText(value).toLowerCase());
}
