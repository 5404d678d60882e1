import { InputError } from '@plynet/model';
import { quote } from '../names.ts';
import type { List } from './list.ts';
import type { Row } from './sheet.ts';

const AXES = { lon: { what: 'the longitude', most: 360 }, lat: { what: 'the latitude', most: 90 } };

type Axis = keyof typeof AXES;

/** Reads `-3.7`, `3,7° W`, `3°42'13"W` and `W 3 42 13`. */
export function coordinates(
  list: List,
  role: Axis | `${'from' | 'to'}-${Axis}`,
  inDegrees = false,
): (row: Row, place: string) => number | undefined {
  const axis = role.endsWith('lon') ? AXES.lon : AXES.lat;
  const reader = list.numberReader(list.columns[role], axis);
  return (row, place) => {
    const text = list.optional(row, role);
    if (text === undefined) return undefined;
    const [, before, digits, after] = /^(?:([NSEW]) ?(?=\d))?(.*?) ?([NSEW]?)$/is.exec(text) as RegExpExecArray;
    const side = before ?? after;
    const isParted = /[°º]|^-?\d{1,3}[ :]\d\d?([ :.,]|$)/.test(digits);
    const parts = isParted ? digits.split(/[°º'′’"″ :]/).filter(Boolean) : [digits];
    const size = parts.reduce(
      (total, part, i) => total + Math.abs(reader.signed(part.trim(), place).value) / 60 ** i,
      0,
    );
    if (parts.length === 0 || !Number.isFinite(size) || (inDegrees && size > axis.most)) {
      throw new InputError(`${place}: ${axis.what} ${quote(text)} is not in degrees; are two columns swapped?`);
    }
    const value = /^'?[-−]/.test(digits) || /[SW]/i.test(side) ? -size : size;
    return inDegrees && value > 180 ? value - 360 : value;
  };
}
