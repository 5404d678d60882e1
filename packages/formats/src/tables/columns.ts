import { distance } from 'fastest-levenshtein';
import type { ColumnFlags, RoleName } from '../column-flags.ts';
import { UniqueNames, wordKey } from '../names.ts';
import { unitIn, unitNames } from '../unit-names.ts';
import { looksNumeric } from './cells.ts';
import type { Role } from './role.ts';
import { placeWords, ROLES } from './roles.ts';
import { isBlank, type Row } from './sheet.ts';

export interface Column {
  index: number;
  header: string;
  /** The unit that the header states, known or not. */
  unit?: string;
  /** Only its unit tells what it is. */
  isGuessed?: boolean;
}

export type Columns = Partial<Record<RoleName, Column>>;

/** A header and the rows below it. */
export interface Grid {
  headers: string[];
  rows: Row[];
}

/** A lower rank is a better match. Names have their place in the role's list, and come first with a known unit. */
const RANKS = { flagged: -100, knownUnit: -10, laterReading: 0.125, lastResort: 0.25, clue: 0.5, unknownUnit: 10 };

type Match = Pick<Column, 'unit' | 'isGuessed'> & { rank: number };

export function matchHeader(header: string, role: Role): Match | undefined {
  const { names, dimension, withUnit, clue, lastResort } = role;
  for (const [reading, { stem, unit }] of unitNames(header, dimension).entries()) {
    const isKnown = unit !== undefined && dimension?.factorOf(unit) !== undefined;
    const rank = isKnown && withUnit?.test(stem) ? 0 : names.findIndex((pattern) => pattern.test(stem));
    if (rank < 0) continue;
    const ofUnit = isKnown ? RANKS.knownUnit : unit === undefined ? 0 : RANKS.unknownUnit;
    const ofWording = lastResort?.test(header) ? RANKS.lastResort : 0;
    return { rank: rank + ofUnit + ofWording + reading * RANKS.laterReading, unit };
  }
  const unit = clue?.exec(header)?.[0];
  return unit ? { rank: RANKS.clue, unit, isGuessed: true } : undefined;
}

/** Whether at least half of a column's filled cells are numbers, and one is. */
export function holdsNumbers(rows: Row[], index: number): boolean {
  const filled = rows.map(({ cells }) => cells[index]).filter((cell) => !isBlank(cell));
  const numbers = filled.filter(looksNumeric).length;
  return numbers > 0 && 2 * numbers >= filled.length;
}

/** Headers as `--column` takes them: a repeated one has a number, and an empty one is `column 3`. */
export function distinctHeaders(headers: string[]): string[] {
  const names = new UniqueNames();
  return headers.map((header, index) => names.take(header || `column ${index + 1}`));
}

/** The columns that may have a role, the best first. */
export function candidatesFor(role: RoleName, { headers, rows }: Grid, flags?: ColumnFlags): (Column & Match)[] {
  const names = distinctHeaders(headers);
  const candidates = headers.flatMap((header, index) => {
    if (flags?.says(role, names[index]))
      return { index, header, rank: RANKS.flagged, unit: unitIn(header, ROLES[role].dimension) };
    const found = header === '' || flags?.says('ignore', names[index]) ? undefined : matchHeader(header, ROLES[role]);
    if (!found) return [];
    const wanted = found.rank >= RANKS.unknownUnit ? 'numbers' : ROLES[role].holds;
    return !wanted || holdsNumbers(rows, index) === (wanted === 'numbers') ? { ...found, index, header } : [];
  });
  return candidates.sort((a, b) => a.rank - b.rank);
}

/** Gives each role the column that the user named, and then, in turn, the best one that is still free. */
export function findColumns(grid: Grid, roles: readonly RoleName[], flags?: ColumnFlags): Columns {
  const candidates = new Map(roles.map((role) => [role, candidatesFor(role, grid, flags)]));
  const columns: Columns = pairedEnds(candidates.get('from') ?? [], candidates.get('to') ?? []);
  for (const flaggedOnly of [true, false]) {
    for (const [role, fitting] of candidates) {
      const taken = Object.values(columns).map(({ index }) => index);
      const best = fitting.find(
        ({ index, rank }) => !taken.includes(index) && (!flaggedOnly || rank === RANKS.flagged),
      );
      if (best) columns[role] ??= best;
    }
  }
  return columns;
}

const MOST_ENDS = 10;

/** Of equal candidates, the two that are worded alike and stand close: `A end` goes with `Z end`, not with `Source`. */
function pairedEnds(starts: (Column & Match)[], ends: (Column & Match)[]): Columns {
  const wording = ({ header }: Column): string => placeWords(wordKey(header));
  const pairs = starts.slice(0, MOST_ENDS).flatMap((from) =>
    ends.slice(0, MOST_ENDS).map((to) => ({
      from,
      to,
      rank: from.rank + to.rank,
      unlike: distance(wording(from), wording(to)),
      apart: Math.abs(from.index - to.index),
    })),
  );
  const [best] = pairs
    .filter(({ apart }) => apart > 0)
    .sort((a, b) => a.rank - b.rank || a.unlike - b.unlike || a.apart - b.apart);
  return best ? { from: best.from, to: best.to } : {};
}

/** Short words do not count, as they may as well be the names of sites. */
export function isHeaderWord(text: string): boolean {
  if (!/\p{L}.*\p{L}/u.test(text.slice(0, 80))) return false;
  return Object.values(ROLES).some((role) => (matchHeader(text, role)?.rank ?? Infinity) < RANKS.unknownUnit);
}
