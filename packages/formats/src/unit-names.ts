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
    'max|min|forecast|current|today|new|value|each|oneway|twoway|roundtrip|rtt|bidirectional|protected|working|' +
    'units|containers|matrix|road|committed|day|night|high|low|base)$',
);

/** Last words that make a name something else than its measure: `Demand ID`, `length_source`. */
const OTHER_THING =
  /^(id|no|nr|num|number|name|code|ref|class|type|priority|source|method|unit|uom|limit|date|growth|share|count|qty)$/;
const FACTOR = /^([x×] ?\d|(?!(19|20)\d\d\b)\d[\d.,]* ?\p{L})/u;
const PERIOD = /^(?:per )?(min|minute|h|hour|day|week|month|mo|year|yr)$/i;

const MOST_CHARACTERS = 80;
/** `Mbit per second` has three. */
const MOST_UNIT_WORDS = 3;

/** The words of `fibreLength_km`, `Traffic [Mbit/s]` or `distanceKM`. */
export function wordsOf(name: string): string[] {
  return name
    .slice(0, MOST_CHARACTERS)
    .replace(/(?<=\p{Ll}{2}|\p{Ll}In)(?=\p{Lu})/gu, ' ')
    .split(/[^\p{L}\p{N}/.]|\.(?!\d)|(?<!\d)\.|\/(?!s(?:ec)?\b)/iu)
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
  // A factor before the unit, as in "(1000 km)", makes it another unit.
  if (bracketed && FACTOR.test(bracketed[2])) {
    return [{ stem: wordKey(bracketed[1]), unit: bracketed[2].replace(/^[x×] ?/, '') }];
  }
  const known = name.length > 1 ? knownUnitIn(words, dimension) : undefined;
  if (known) return [known, ...(bracketed ? [{ stem: wordKey(bracketed[1]), unit: known.unit }] : []), whole];
  const [head, tail] = bracketed ? bracketed.slice(1) : [stemOf(words.slice(0, -1)), words.at(-1) ?? ''];
  if (wordKey(head) === '' || OTHER_THING.test(wordKey(tail)) || (!bracketed && /^units$/i.test(tail))) return [whole];
  const isQualifier = [[tail], wordsOf(tail)].some((parts) => parts.every((part) => QUALIFIER.test(wordKey(part))));
  return [whole, { stem: wordKey(head), unit: isQualifier ? undefined : tail.trim() }];
}

/** The unit in a name of any wording: one that is known, or else whatever stands in brackets and is no qualifier. */
export function unitIn(name: string, dimension?: Dimension): string | undefined {
  const units = unitNames(name, dimension).flatMap(({ unit }) => unit ?? []);
  return units.find((unit) => dimension?.factorOf(unit) !== undefined || /[([]/.test(name));
}

/** The last unit among the words, with all the words that belong to it. */
function knownUnitIn(words: string[], dimension: Dimension): UnitName | undefined {
  for (let end = words.length; end > 0; end--) {
    for (let start = Math.max(0, end - MOST_UNIT_WORDS); start < end; start++) {
      const unit = words.slice(start, end).join(' ');
      // "in" is inches only in "length_in", and a lone letter is a unit only at the end.
      const isPreposition = /^in$/i.test(unit) && !/length$/i.test(words.slice(0, start).join(''));
      const isDoubtful = isPreposition || (/^(in|.)$/i.test(unit) && end < words.length);
      // A number that stands apart, as in "Traffic 2030 Gbps", is no part of the unit.
      if (isDoubtful || /^[\d.]+ /.test(unit) || dimension.factorOf(unit) === undefined) continue;
      // "GB/month" is a volume, and no rate.
      const period = /^[kmgt]b$/i.test(unit) && PERIOD.exec(words.slice(end).join(' '))?.[1];
      if (period) return { stem: stemOf(words.slice(0, start)), unit: `${unit}/${period}` };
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
