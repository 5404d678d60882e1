import type { SKETCH, SKETCH_WAYS } from '../parameters.ts';

/** How far an anneal has come after so many passes. It is over at 1. */
export type Pace = (passes: number) => number;

/** How long a sketch may take: until it is told to stop, and without `seconds` just as long as a first plan should. */
export interface Effort {
  shouldStop(): boolean;
  seconds?: number;
}

/** The pace, from now on, of an anneal whose passes have so many steps each. */
export function paceFor(
  { shouldStop, seconds }: Effort,
  stepsInPass: number,
  limits: typeof SKETCH | typeof SKETCH_WAYS,
): Pace {
  const [least, most] = limits.firstPasses;
  const passes =
    seconds === undefined ? Math.min(most, Math.max(least, limits.steps / stepsInPass)) : limits.mostPasses;
  const milliseconds = 1000 * limits.share * (seconds ?? Infinity);
  const start = performance.now();
  return (done) => (shouldStop() ? 1 : Math.max(done / passes, (performance.now() - start) / milliseconds));
}
