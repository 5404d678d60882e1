import { checkShape, type Instance, type Plan } from '@plynet/model';
import { defaultThreads } from '@plynet/pool';
import { locateModules } from '../modules.ts';
import { DEFAULT_TIME_LIMIT } from '../names.ts';
import { configSchema, type RunOptions } from '../options.ts';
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
  // A configuration's own options for the oracle win over those of the instance.
  if (instance.osnr && !plugins.some(({ module }) => module === 'osnr')) {
    plugins.push({ module: 'osnr', options: instance.osnr });
  }
  if (instance.siteLimits && !plugins.some(({ module }) => module === 'site-limits')) {
    plugins.push({ module: 'site-limits', options: {} });
  }
  const hasChannels = instance.layers.some((layer) => layer.channels !== undefined);
  // Channels are assigned last, once no other plugin will change a path.
  const last = plugins.find(({ module }) => module === 'wavelengths') ?? { module: 'wavelengths', options: {} };
  const ordered = [...plugins.filter(({ module }) => module !== last.module), ...(hasChannels ? [last] : [])];
  const pluginTimeout = config.pluginTimeout ?? DEFAULT_PLUGIN_TIMEOUT;
  return new Run(
    { instance, backend, plugins: ordered, pluginTimeout, iterations, skipCuts, witness },
    { start, timeLimit, gap, threads, seed, signal, onProgress, onWarning, onAccounts },
  );
}
