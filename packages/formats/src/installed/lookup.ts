import { didYouMean, InputError } from '@plynet/model';
import { nameKey, quote } from '../names.ts';

const MOST_LISTED = 30;

/** Finds things by the names that people type for them, in any letter case. Of two with one name, the first counts. */
export class Lookup<T> {
  private readonly exact = new Map<string, T>();
  private readonly loose = new Map<string, T>();

  /** `what` is for messages, such as "item". */
  constructor(
    private readonly what: string,
    entries: Iterable<readonly [name: string | undefined, thing: T]>,
  ) {
    for (const [name, thing] of entries) {
      if (name === undefined) continue;
      if (!this.exact.has(name)) this.exact.set(name, thing);
      if (!this.loose.has(nameKey(name))) this.loose.set(nameKey(name), thing);
    }
  }

  find(name: string): T | undefined {
    return this.exact.get(name) ?? this.loose.get(nameKey(name));
  }

  require(name: string, place: string): T {
    const thing = this.find(name);
    if (thing !== undefined) return thing;
    const names = [...this.exact.keys()];
    const all = names.length <= MOST_LISTED ? `; there are ${names.join(', ')}` : '';
    throw new InputError(`${place}: there is no ${this.what} ${quote(name)}${didYouMean(name, names) || all}`);
  }
}
