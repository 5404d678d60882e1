import type { Backend, BackendFactory, Backends } from '@plynet/lp';
import type { PluginWatch } from '@plynet/method/host';
import { InputError, messageOf, type Plugin, type PluginFactory } from '@plynet/model';
import { type Located, labelOf, type Modules } from '../modules.ts';

const HOOKS = ['checkPlan', 'repairPlan', 'allowPath', 'improvePlan'] as const;

function importBackend(module: string): Promise<{ default: BackendFactory }> {
  if (module === 'highs') return import('@plynet/backend-highs');
  if (module === 'glpk') return import('@plynet/backend-glpk');
  if (module === 'simplex') return import('@plynet/backend-simplex');
  return import(module);
}

async function importPlugin(module: string): Promise<{ default: PluginFactory }> {
  return module.startsWith('file:')
    ? import(module)
    : { default: (await import('@plynet/oracles')).builtInOracles[module] };
}

async function create<T>(
  kind: string,
  located: Located,
  load: (module: string) => Promise<{ default: (options: Located['options']) => T | Promise<T> }>,
  check: (made: Partial<T> | undefined) => string | undefined,
): Promise<T> {
  try {
    const factory = (await load(located.module)).default;
    if (typeof factory !== 'function')
      throw new Error(`its default export must be a function from options to a ${kind}`);
    const made = await factory(located.options);
    const fault = check(made);
    if (fault) throw new Error(fault);
    return made;
  } catch (error) {
    const missing = /Cannot find package '([^']+)'/.exec(messageOf(error))?.[1];
    const cause = missing
      ? `it needs the package "${missing}"; install it with: npm install ${missing}`
      : messageOf(error);
    throw new InputError(`${kind} "${labelOf(located)}" cannot be loaded: ${cause}`);
  }
}

const NOT_LOADED: Backend = {
  name: 'none',
  createModel() {
    throw new Error('a stage that is listed as using no solver has called one');
  },
};

/** The backends of a thread. They take time and memory, so they are loaded only for work that calls them. */
export class Solvers implements Backends {
  lp = NOT_LOADED;
  mip = NOT_LOADED;
  private readonly chosen: Modules['backend'];

  constructor(chosen: Modules['backend']) {
    this.chosen = chosen;
  }

  async load(): Promise<void> {
    if (this.mip !== NOT_LOADED) return;
    const { lp, mip } = this.chosen;
    this.lp = await loadBackend(lp);
    this.mip = JSON.stringify(lp) === JSON.stringify(mip) ? this.lp : await loadBackend(mip);
  }
}

function loadBackend(located: Located): Promise<Backend> {
  return create<Backend>('backend', located, importBackend, (backend) =>
    typeof backend?.createModel === 'function' ? undefined : 'it must return an object with a createModel function',
  );
}

export async function loadPlugins(plugins: Located[], watch: PluginWatch): Promise<Plugin[]> {
  const loaded: Plugin[] = [];
  for (const [i, located] of plugins.entries()) {
    watch.enter(i);
    loaded.push(await create<Plugin>('plugin', located, importPlugin, faultOf));
    watch.leave();
  }
  return loaded;
}

function faultOf(plugin: Partial<Plugin> | undefined): string | undefined {
  if (typeof plugin?.name !== 'string') return 'it must return an object with a name';
  const hooks = HOOKS.filter((hook) => plugin[hook] !== undefined);
  if (hooks.length > 0 && hooks.every((hook) => typeof plugin[hook] === 'function')) return undefined;
  return `"${plugin.name}" must have one or more of the functions ${HOOKS.join(', ')}`;
}
