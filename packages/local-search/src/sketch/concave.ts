/**
 * A smooth count of containers or modules. It is exact for full ones, and concave within each, so that traffic leaves
 * thin ones. At a fill of `bend`, the last one counts about half.
 */
export function smoothCount(filled: number, linearShare: number, bend: number): number {
  const full = Math.floor(filled);
  const last = filled - full;
  const concave = full + (last * (1 + bend)) / (last + bend);
  return concave + linearShare * (filled - concave);
}
