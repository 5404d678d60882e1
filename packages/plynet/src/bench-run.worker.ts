// The child process of one run of a suite.
import { serveRun } from '@plynet/bench/serve';
import { InputError } from '@plynet/model';
import { BACKENDS, type MethodName, PLUGINS } from './names.ts';
import type { Config } from './options.ts';
import { solve } from './solve.ts';

/** Any other name would be looked up as a file or a package, and a job from the queue must not choose code. */
function assertBuiltIn(kind: string, name: string, builtIn: readonly string[]): void {
  if (!builtIn.includes(name)) throw new InputError(`a run may name only a built-in ${kind}, and "${name}" is none`);
}

serveRun(async ({ instance, settings: { method, grace: _grace, plugins = [], ...settings }, setup }, onWarning) => {
  if (settings.backend !== undefined) assertBuiltIn('backend', settings.backend, BACKENDS);
  for (const plugin of plugins) assertBuiltIn('plugin', plugin, PLUGINS);
  const config = (setup ?? {}) as Config;
  const configured = config.plugins ?? [];
  const names = configured.map((choice) => (typeof choice === 'string' ? choice : choice.module));
  return solve(instance, {
    ...config,
    ...settings,
    plugins: [...configured, ...new Set(plugins.filter((name) => !names.includes(name)))],
    method: method as MethodName,
    onWarning,
  });
});
