export type Awaitable<T> = T | Promise<T>;

/**
 * Work that may have to wait. A backend solves its MIPs synchronously, while a method waits for plugins and threads.
 * Written as a generator, one search serves both.
 */
export type Steps<T> = Generator<Promise<unknown>, T, unknown>;

/** `yield* wait(x)` is `await x`. */
export function* wait<T>(value: Awaitable<T>): Steps<T> {
  return value instanceof Promise ? ((yield value) as T) : value;
}

export async function runAsync<T>(steps: Steps<T>): Promise<T> {
  let step = steps.next();
  while (!step.done) {
    step = await step.value.then(
      (value) => steps.next(value),
      (error) => steps.throw(error),
    );
  }
  return step.value;
}

export function runSync<T>(steps: Steps<T>): T {
  const step = steps.next();
  if (!step.done) throw new Error('a synchronous search was given a promise');
  return step.value;
}
