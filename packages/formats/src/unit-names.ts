import { wordKey } from './names.ts';
import type { Dimension } from './units.ts';

/** A header or a key, parted into what it measures and the unit that it states. */
export interface UnitName {
  /** The `wordKey` of the name without its unit. */
  stem: string;
  /** As written. It may be unknown. */
  unit?: string;
}

/** Words beside the name of a measure that say which one it is, and so are no unit. */
const QUALIFIER = new RegExp(
  '^(\\d+|[qy]\\d+|year\\d*|total|approx|approximate|est|estimated?|planned|plan|actual|measured|calculated|asbuilt|' +
    'built|real|optional|required|fib(re|er)|route|cable|optical|physical|geo|otdr|peak|busyhour|avg|average|mean|' +
    'max|min|forecast|current|today|new|value|each|oneway|twoway|roundtrip|rtt|bidirectional|protected|working)$',
);

const MOST_CHARACTERS = 80;
/** `Mbit per second` has three. */
const MOST_UNIT_WORDS = 3;

/** The words of `fibreLength_km`, `Traffic [Mbit/s]` or `distanceKM`. */
export function wordsOf(name: string): string[] {
  return name
    .slice(0, MOST_CHARACTERS)
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, '$1 $2')
    .split(/[^\p{L}\p{N}/]+|\/(?!s(?:ec)?\b)/iu)
    .filter(Boolean);
}

/**
 * The ways to read a name, the surest first: with a known unit anywhere in it, as a whole, and with a bracket or a last
 * word that is a qualifier or else an unknown unit.
 */
export function unitNames(name: string, dimension?: Dimension): UnitName[] {
  const words = wordsOf(name);
  const whole = { stem: wordKey(words.join('')) };
  const bracketed = /^([^([]*)[([](?:in )?([^)\]]*)/.exec(name.slice(0, MOST_CHARACTERS));
  if (!dimension) return bracketed ? [whole, { stem: wordKey(bracketed[1]) }] : [whole];
  const known = name.length > 1 ? knownUnitIn(words, dimension) : undefined;
  if (known) return [known, ...(bracketed ? [{ stem: wordKey(bracketed[1]), unit: known.unit }] : []), whole];
  const [head, tail] = bracketed ? bracketed.slice(1) : [stemOf(words.slice(0, -1)), words.at(-1) ?? ''];
  if (wordKey(head) === '') return [whole];
  const isQualifier = [[tail], wordsOf(tail)].some((parts) => parts.every((part) => QUALIFIER.test(wordKey(part))));
  return [whole, { stem: wordKey(head), unit: isQualifier ? undefined : tail.trim() }];
}

/** The last unit among the words, with all the words that belong to it. */
function knownUnitIn(words: string[], dimension: Dimension): UnitName | undefined {
  for (let end = words.length; end > 0; end--) {
    for (let start = Math.max(0, end - MOST_UNIT_WORDS); start < end; start++) {
      const unit = words.slice(start, end).join(' ');
      // "in" is a preposition unless it comes last, and a lone letter may be anything.
      const isDoubtful = /^(in|.)$/i.test(unit) && end < words.length;
      if (isDoubtful || dimension.factorOf(unit) === undefined) continue;
      return { stem: stemOf(words.slice(0, start)) + stemOf(words.slice(end)), unit };
    }
  }
  return gluedUnit(words, dimension);
}

/** `lengthkm` and `DISTANCEM`, as GIS tools shorten them. */
function gluedUnit(words: string[], dimension: Dimension): UnitName | undefined {
  const [, stem, unit] =
    /^(.*(?:length|distance|dist|len|traffic|bandwidth|capacity|max))(.+)$/.exec(stemOf(words)) ?? [];
  return unit && words.length === 1 && dimension.factorOf(unit) !== undefined ? { stem, unit } : undefined;
}

function stemOf(words: string[]): string {
  return wordKey((/^(in|en)$/i.test(words.at(-1) ?? '') ? words.slice(0, -1) : words).join(''));
}
