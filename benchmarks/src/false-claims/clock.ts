/** The thread stands still for `seconds` once `at` seconds have passed, as on a machine that is busy. */
export interface Pause {
  at: number;
  seconds: number;
}

const realNow = performance.now.bind(performance);

/** Milliseconds from now on, with the pauses in them, which cost no real time. Notes each of its readings. */
export function pausingClock(pauses: Pause[], readings: number[]): () => number {
  const start = realNow();
  return () => {
    const running = realNow() - start;
    let time = running;
    for (const { at, seconds } of pauses) if (running >= 1000 * at) time += 1000 * seconds;
    readings.push(time);
    return time;
  };
}

/** Gives the same readings again, so that a method takes the same steps. After them, time goes on as usual. */
export function replayedClock(readings: number[]): () => number {
  let next = 0;
  let offset = 0;
  return () => {
    if (next >= readings.length) return realNow() + offset;
    offset = readings[next] - realNow();
    return readings[next++];
  };
}
