import { createContext, Script } from 'node:vm';

const script = new Script('task()');
let context: { task?: () => unknown } | undefined;

/** Runs synchronous code, WebAssembly included, and ends it after a time. Returns undefined where it had to. */
export function withinSeconds<T>(seconds: number, task: () => T): T | undefined {
  context ??= createContext({});
  context.task = task;
  try {
    return script.runInContext(context, { timeout: Math.min(Math.ceil(1000 * seconds), 2 ** 31 - 1) });
  } catch (error) {
    if ((error as { code?: string } | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  } finally {
    context.task = undefined;
  }
}
