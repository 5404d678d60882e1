// The verifier has tolerances of its own, as it shares nothing with the solvers. None here is looser than its 10⁻⁶.

/** The relative error of a few floating-point operations. A smaller coefficient or difference is zero. */
export const EPSILON = 1e-12;

/** The error of a long sum. A smaller flow, load or gain is none. */
export const NOISE = 1e-9;

/** How far an LP solver's point may break a row or a bound, and its duals a reduced cost. */
export const FEASIBILITY = 1e-7;

/** What is allowed for wherever a solver's result is rounded or compared, since its errors add up. */
export const MARGIN = 1e-6;

/** A value of an LP this near to a whole number is not branched on. */
export const INTEGRALITY = 1e-6;

/** How far from a whole number a MIP solver may leave a whole column, and from a cut a known plan may lie. */
export const LOOSE_MARGIN = 1e-5;

/** A point must break a cut by this much, on the cut's own scale, for the cut to be worth adding. */
export const VIOLATION = 1e-4;

/** A search ends once its bound is within this fraction of its best plan. */
export const CLOSED_GAP = 1e-6;

/** A tolerance for comparing with `value`: relative above 1, and absolute below. */
export function scaled(tolerance: number, value: number): number {
  return tolerance * Math.max(1, Math.abs(value));
}

/** Whether `value` is above `limit` by more than an error could explain. */
export function exceeds(value: number, limit: number, tolerance = MARGIN): boolean {
  return value > limit && (limit === -Infinity || value - limit > scaled(tolerance, limit));
}

export function isWhole(value: number, tolerance = INTEGRALITY): boolean {
  return Math.abs(value - Math.round(value)) <= tolerance;
}

/** Rounds up, but not for an error above a whole number. */
export function roundUp(value: number, tolerance = MARGIN): number {
  // Adding zero turns -0 into 0.
  return Math.ceil(value - tolerance) + 0;
}

/** Rounds down, but not for an error below a whole number. */
export function roundDown(value: number, tolerance = MARGIN): number {
  return Math.floor(value + tolerance);
}

export function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
