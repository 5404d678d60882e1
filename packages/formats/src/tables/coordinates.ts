import { InputError } from '@plynet/model';
import { quote } from '../names.ts';
import type { List } from './list.ts';
import type { Row } from './sheet.ts';

const AXES = { lon: { what: 'the longitude', most: 360 }, lat: { what: 'the latitude', most: 90 } };

type Axis = keyof typeof AXES;

/** Reads `-3.7`, `3,7° W` and `3°42'13"W`. */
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
    const [, digits, side] = /^(.*?)([NSEW]?)$/i.exec(text) as RegExpExecArray;
    const parts = /[°º]/.test(digits) ? digits.split(/[°º'′’"″]/).filter((part) => part.trim()) : [digits];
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
