import { InputError, LIMITS } from '@plynet/model';
import type { InputContext } from '../input/context.ts';
import { plainNumber, quantity } from '../input/number.ts';
import { quote } from '../names.ts';
import { type Dimension, knownUnit, RATE } from '../units.ts';
import { partsOf, signalsOf } from './cells.ts';
import type { Cell, Sheet } from './sheet.ts';

type DecimalMark = 'point' | 'comma';

const GROUPED = {
  point: /^[+-]?([1-9]\d{0,2}([, '’]\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}([. '’]\d{3})+(,\d*)?$/,
};

/** NaN where the text is no number with that decimal mark. */
function readWith(mark: DecimalMark, text: string): number {
  const [decimal, group] = mark === 'point' ? ['.', ','] : [',', '.'];
  const digits = GROUPED[mark].test(text) ? text.replaceAll(group, '').replace(/[ '’]/g, '') : text;
  return digits.includes(group) ? Number.NaN : plainNumber(digits.replace(decimal, '.'));
}

/** A number as people write it, where there are no others to show its decimal mark. NaN for other text. */
export function loneNumber(digits: string, stated: DecimalMark | undefined, place: string): number {
  const [point, comma] = [readWith('point', digits), readWith('comma', digits)];
  if (stated) return { point, comma }[stated];
  if (Number.isNaN(point) || Number.isNaN(comma) || !digits.includes(',')) return Number.isNaN(point) ? comma : point;
  throw new InputError(
    `${place}: ${quote(digits)} is ${point} with --decimal point, and ${comma} with --decimal comma`,
  );
}

/** The decimal mark that the cells show, if some do and they agree. */
function markOf(cells: Iterable<Cell | undefined>): DecimalMark | undefined {
  const seen = new Set<DecimalMark>();
  for (const cell of cells) {
    if (typeof cell !== 'string' || !/\d[.,]\d/.test(cell)) continue;
    const [digits] = partsOf(cell);
    const fits = (['point', 'comma'] as const).filter((mark) => !Number.isNaN(readWith(mark, digits)));
    if (fits.length === 1) seen.add(fits[0]);
  }
  return seen.size === 1 ? [...seen][0] : undefined;
}

function markOfSheets(sheets: Sheet[]): DecimalMark | undefined {
  return markOf(sheets.flatMap(({ rows }) => rows.flatMap(({ cells }) => cells)));
}

export interface NumberKind {
  /** What messages call it. */
  what: string;
  dimension?: Dimension;
  /** No real value is larger, which can settle `336.951`. */
  most?: number;
}

/** Reads the numbers of one column or matrix, in which `1.234` means what the other numbers show. */
export class NumberReader {
  private readonly ownMark: DecimalMark | undefined;
  private mark: DecimalMark | undefined;

  constructor(
    private readonly kind: NumberKind,
    private readonly cells: (Cell | undefined)[],
    private readonly sheet: Sheet,
    private readonly context: InputContext,
  ) {
    this.ownMark = markOf(cells);
  }

  /** A number of any sign, with the factor of the unit that the cell itself names. */
  signed(cell: Cell, place: string): { value: number; factor?: number } {
    if (typeof cell === 'number') return { value: cell };
    const { what, dimension, most = LIMITS.magnitude } = this.kind;
    const [digits, unitName] = (dimension === RATE && signalsOf(cell)) || partsOf(cell);
    const stated = this.context.options.decimal;
    const readings = { point: readWith('point', digits), comma: readWith('comma', digits) };
    const values = (stated ? [readings[stated]] : Object.values(readings)).filter((value) => !Number.isNaN(value));
    if (values.length === 0 || (unitName && !dimension)) {
      throw new InputError(
        `${place}: ${what} ${quote(cell)} is not a number${stated ? ` with a decimal ${stated}` : ''}`,
      );
    }
    const factor = unitName && dimension ? knownUnit(dimension, unitName, place) : undefined;
    const [small, large = small] = values.sort((a, b) => Math.abs(a) - Math.abs(b));
    if (small === large || (!this.ownMark && Math.abs(large) > most)) return { value: small, factor };
    this.mark ??= this.ownMark ?? this.settle(digits);
    if (this.mark) return { value: readings[this.mark], factor };
    throw new InputError(
      `${place}: ${what} ${quote(cell)} is ambiguous, as no other number shows the decimal mark: it is ` +
        `${readings.point} with --decimal point, and ${readings.comma} with --decimal comma`,
    );
  }

  /** A number of at least 0. */
  quantity(cell: Cell, place: string): { value: number; factor?: number } {
    const { value, factor } = this.signed(cell, place);
    return { value: quantity(value, this.kind.what, place), factor };
  }

  private settle(digits: string): DecimalMark | undefined {
    const { sheet, cells, context } = this;
    const shown = markOfSheets([sheet]);
    if (shown) return shown;
    // Those who write 1.5 separate cells by commas, and nobody writes 1.200 for 1.2 beside a plain 85.
    const isRound = digits.endsWith('0') && cells.some((cell) => /^[1-9]\d{0,2}$/.test(String(cell)));
    const other = digits.includes('.') ? 'comma' : 'point';
    const alike = (context.sheets ?? []).filter(({ delimiter }) => delimiter === sheet.delimiter);
    const mark = sheet.delimiter === ',' ? 'point' : (markOfSheets(alike) ?? (isRound ? other : undefined));
    if (mark === other) {
      const value = readWith(mark, digits);
      context.notes.add('assumed', `${sheet.place}: ${digits} is ${value}; --decimal sets the decimal mark`);
    }
    return mark;
  }
}
