import { InputError } from '@plynet/model';
import type { InputContext } from '../input/context.ts';
import { quote } from '../names.ts';
import { type Dimension, flaggedUnit, LENGTH, RATE, TIME } from '../units.ts';
import type { Row, Sheet } from './sheet.ts';

/** A unit after a number, as in "the 100 Gbps backbone", is part of a value. */
const RATE_IN_TEXT = /(?<![\p{L}\d]|\d |\d-)(?:[kmgt](?:bit\/s|b\/s|bps|bits?)|bit\/s|bps)(?![\p{L}\d])/giu;
const LENGTH_IN_TEXT = /(?<=\b(?:in|en|units?:?|units? ?=) |[([])\p{L}+(?=$|[ .,;)\]])/giu;
const DECLARED = /^\W*units? ?[:=] ?(\p{L}[\p{L}/]*)$/iu;

/** The unit that a title, a footnote or the name of the sheet states: "Lengths in miles", "Traffic (Mbit/s)". */
export function unitInTitles(
  dimension: Dimension,
  sheet: Sheet,
  remarks: Row[],
  { notes, options }: InputContext,
): string | undefined {
  const texts = [...remarks.map(({ cells }) => cells.join(' ')), sheet.name];
  const units = texts
    .flatMap((text) => text.match(dimension === LENGTH ? LENGTH_IN_TEXT : RATE_IN_TEXT) ?? [])
    // "(MI)" is a state and "(in" a preposition.
    .filter((unit) => dimension !== LENGTH || (dimension.factorOf(unit) !== undefined && !/^(in|MI|CM)$/.test(unit)));
  // A unit that is declared and unknown is handed on, to be refused by name.
  const declared = texts.flatMap((text) => DECLARED.exec(text.trim())?.[1] ?? []);
  const unknown = declared.find((unit) => [LENGTH, RATE, TIME].every(({ factorOf }) => factorOf(unit) === undefined));
  if (unknown !== undefined) return unknown;
  if (units.length === 0 || flaggedUnit(dimension, options) !== undefined) return undefined;
  const other = units.find((unit) => dimension.factorOf(unit) !== dimension.factorOf(units[0]));
  if (other) {
    throw new InputError(
      `${sheet.place}: the titles name both ${quote(units[0])} and ${quote(other)}; ${dimension.flag?.name} says which holds`,
    );
  }
  notes.add('assumed', `${sheet.place}: the unit is ${units[0]}, as a title or remark says`);
  return units[0];
}
