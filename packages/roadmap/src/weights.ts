/**
 * A roadmap costs Σ (Cₜ − Cₜ₋₁) / (1 + r)ᵗ, which is Σ wₜ · Cₜ with these weights. None is negative, so bounds on the
 * periods' costs add up to a bound on the roadmap.
 */
export function weightsOf(periods: number, discount: number): number[] {
  const factor = (t: number): number => (t < periods ? (1 + discount) ** -t : 0);
  return Array.from({ length: periods }, (_, t) => factor(t) - factor(t + 1));
}
