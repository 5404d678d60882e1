import { CLOSED_GAP, NOISE, roundUp } from '@plynet/tolerances';

const plain = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });
const small = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });
const percent = new Intl.NumberFormat('en', { style: 'percent', maximumFractionDigits: 1 });

/** Drops the noise of summing decimals. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

export function formatNumber(value: number): string {
  return (Math.abs(value) < 1 ? small : plain).format(value + 0);
}

export function formatChange(value: number): string {
  return value > 0 ? `+${formatNumber(value)}` : formatNumber(value);
}

/** Never rounds a part to nothing or to the whole. */
export function formatShare(share: number): string {
  if (share > NOISE && share < 0.0005) return '<0.1%';
  if (share >= 0.9995 && share < 1 - NOISE) return '>99.9%';
  return percent.format(share);
}

export function formatGap(gap: number): string {
  // Rounded up, so that no gap looks smaller than is proven.
  const basisPoints = roundUp(10_000 * (gap - CLOSED_GAP), 0);
  return `${(basisPoints / 100).toFixed(2)}%`;
}

/** A part of a whole; nothing is no share of nothing. */
export function shareOf(part: number, whole: number): number {
  return whole > 0 ? part / whole : 0;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}

/** The name of a finding for a reader: `repairCost` as "Repair cost". */
export function inWords(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}
