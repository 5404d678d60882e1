import { RATE } from '../units.ts';
import type { Cell, Row } from './sheet.ts';

const CURRENCY = /^(?:[€$£]|EUR|USD|GBP|CHF) ?| ?(?:[€$£]|EUR|USD|GBP|CHF)$/;
/** `~50`, `ca. 50` and `≤ 5 ms` */
const HEDGE = /^(?:[~≈≤]|<=?|ca\.?|approx\.?|about|max\.?) ?(?=\d)/i;
const NUMBER_WITH_UNIT = /^[-+−']?[.,]?\d[\d.,'’ ]*(e[+-]?\d+)?( ?[a-zµμ/]{1,12}\.?)?$/i;

/** `4 x 10GE` */
const MULTIPLE = /^(\d{1,9}) ?[x×*] ?(\S.{0,20})$/i;
/** `10GE x 4` */
const MULTIPLE_BEHIND = /^(\S.{0,20}?[a-z]\d{0,3}) ?[x×*] ?(\d{1,9})$/i;
/** `100GBASE-LR4`, `10GE LAN` or `400G wave` */
const INTERFACE =
  /^([\d.]+ ?G)(?:b?E|BASE)?[- ](?:[a-z]{1,2}[RX]\d?\+?|T|LAN|WAN|Ethernet|waves?|wavelength)(?:[- ]PHY)?$/i;

/** A signal such as `STM-16`, or a multiple such as `4 x 10GE`, as a count and a unit of rate. */
export function signalsOf(cell: string): [count: string, unit: string] | undefined {
  const [, count = '1', signal = cell] = MULTIPLE.exec(cell.replace(MULTIPLE_BEHIND, '$2x$1')) ?? [];
  const unit = INTERFACE.exec(signal.replace(/^1000(?=BASE)/i, '1G'))?.[1] ?? signal;
  const isSignal = unit !== cell || /^([a-z]{1,4}[- ]?\d{1,3}[ce]?|GbE|GE|FE)$/i.test(cell);
  return isSignal && RATE.factorOf(unit) !== undefined ? [count, unit] : undefined;
}

/** Splits `12,5 km` into its digits and its unit, and drops a currency and the marks that keep a cell as text. */
export function partsOf(cell: string): [digits: string, unit: string] {
  const text = cell
    .replace(/^([\d.,]+)['′]$/, '$1 ft')
    .replace(/^'|^="(.*)"$/, '$1')
    .replace(HEDGE, '')
    .replace('−', '-')
    .replace(CURRENCY, '');
  const unit = /[a-zµμ][a-z/]{0,11}\.?$/i.exec(text)?.[0] ?? '';
  return [text.slice(0, text.length - unit.length).trim(), unit];
}

export function looksNumeric(cell: Cell | undefined): boolean {
  return (
    typeof cell === 'number' ||
    (cell !== undefined && NUMBER_WITH_UNIT.test(cell.replace(HEDGE, '').replace(CURRENCY, '')))
  );
}

/** A row of one cell, which is no number. */
export function isTitle({ cells }: Row): boolean {
  return cells.filter((cell) => cell !== '').length === 1 && !cells.some(looksNumeric);
}

/** `10GE`, `500 Mbit/s`, `STM-16` or `4 x 100G`. */
export function isRate(cell: Cell): boolean {
  if (typeof cell === 'number') return false;
  return signalsOf(cell) !== undefined || (looksNumeric(cell) && RATE.factorOf(partsOf(cell)[1]) !== undefined);
}
