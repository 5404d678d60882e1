import { compiledHighs } from '@plynet/backend-highs/compiled';
import { checkShape, type Instance, type Plan } from '@plynet/model';
import { defaultThreads } from '@plynet/pool';
import { locateModules } from '../modules.ts';
import { DEFAULT_TIME_LIMIT } from '../names.ts';
import { configSchema, type RunOptions } from '../options.ts';
import { withImpliedPlugins } from './implied-plugins.ts';
import { Run } from './run.ts';

const DEFAULT_PLUGIN_TIMEOUT = 10;

/** A run with its options checked and its defaults filled in. The caller closes it. */
export function openRun(instance: Instance, options: RunOptions, start: number, witness?: Plan): Run {
  const { from: _from, checkBounds: _checkBounds, signal, onProgress, onWarning, onAccounts, ...rest } = options;
  const config = checkShape(configSchema, rest, 'options');
  const {
    timeLimit = DEFAULT_TIME_LIMIT,
    gap = 0,
    threads = defaultThreads(),
    seed = 1,
    iterations,
    skipCuts = [],
  } = config;
  const { backend, plugins } = locateModules(config, process.cwd());
  if ([backend.lp, backend.mip].some(({ module }) => module === 'highs')) compiledHighs();
  const pluginTimeout = config.pluginTimeout ?? DEFAULT_PLUGIN_TIMEOUT;
  return new Run(
    { instance, backend, plugins: withImpliedPlugins(instance, plugins), pluginTimeout, iterations, skipCuts, witness },
    { start, timeLimit, gap, threads, seed, signal, onProgress, onWarning, onAccounts },
  );
}
