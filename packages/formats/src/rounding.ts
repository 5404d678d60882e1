export function roundTo(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}

/** Drops the noise of binary arithmetic, so that 0.07 × 100 is 7. */
export function denoise(value: number): number {
  return Number(value.toPrecision(13));
}

/** The upper one of two in the middle. */
export function median(values: number[]): number | undefined {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
