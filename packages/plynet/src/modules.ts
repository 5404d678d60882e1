import { statSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { didYouMean, InputError, type Instance } from '@plynet/model';
import { resolve as resolvePackage } from 'import-meta-resolve';
import { BACKENDS, PLUGINS } from './names.ts';
import type { Config, ModuleChoice } from './options.ts';

/** `module` is a built-in name or a file URL. */
export interface Located {
  module: string;
  options: Record<string, unknown>;
}

export interface Modules {
  backend: { lp: Located; mip: Located };
  plugins: Located[];
}

/** Finds the backends and plugins of a configuration, with paths and packages taken from `folder`. */
export function locateModules({ backend = 'highs', plugins = [] }: Config, folder: string): Modules {
  const { lp = 'highs', mip = 'highs' } =
    typeof backend === 'string' || 'module' in backend ? { lp: backend, mip: backend } : backend;
  return {
    backend: { lp: locate('backend', lp, folder), mip: locate('backend', mip, folder) },
    plugins: plugins.map((plugin) => locate('plugin', plugin, folder)),
  };
}

/** Whether a plan that keeps every rule must still go before plugins: the configuration's, or the instance's own. */
export function hasPlugins(instance: Instance, { plugins = [] }: Pick<Config, 'plugins'>): boolean {
  return plugins.length > 0 || instance.osnr !== undefined || instance.siteLimits !== undefined;
}

/** A module as its user knows it. */
export function labelOf({ module }: Located): string {
  return module.startsWith('file:') ? fileURLToPath(module) : module;
}

function locate(kind: 'backend' | 'plugin', choice: ModuleChoice, folder: string): Located {
  const { module, options = {} } = typeof choice === 'string' ? { module: choice } : choice;
  try {
    structuredClone(options);
  } catch {
    throw new InputError(`the options of ${kind} "${module}" must be plain data, since each thread gets a copy`);
  }
  const builtIn: readonly string[] = kind === 'backend' ? BACKENDS : PLUGINS;
  if (builtIn.includes(module.toLowerCase())) return { module: module.toLowerCase(), options };
  const file = module.startsWith('file:') ? fileURLToPath(module) : resolve(folder, module);
  if (statSync(file, { throwIfNoEntry: false })?.isFile()) return { module: pathToFileURL(file).href, options };
  const url = packageUrl(module, folder);
  if (url) return { module: url, options };
  if (isAbsolute(module) || /^(\.|file:)|\.[cm]?[jt]s$/.test(module)) {
    throw new InputError(`${kind} "${module}": no such file: ${file}`);
  }
  throw new InputError(
    `unknown ${kind} "${module}"${didYouMean(module, builtIn) || '.'} The built-in ones are ${builtIn.join(', ')}. ` +
      `If it is a package, install it with: npm install ${module}`,
  );
}

function packageUrl(name: string, folder: string): string | undefined {
  try {
    const url = resolvePackage(name, pathToFileURL(join(folder, 'plynet.config.mjs')).href);
    return statSync(new URL(url)).isFile() ? url : undefined;
  } catch {
    return undefined;
  }
}
