/** Runs an action while `performance.now`, the only clock that methods read, is another function. */
export async function onClock<T>(now: () => number, action: () => Promise<T>): Promise<T> {
  const real = performance.now;
  performance.now = now;
  try {
    return await action();
  } finally {
    performance.now = real;
  }
}
