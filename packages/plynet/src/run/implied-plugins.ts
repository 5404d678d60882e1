import type { Instance } from '@plynet/model';
import type { Located } from '../modules.ts';

/** The chosen plugins, and the built-in ones that the instance calls for. A choice's own options win. */
export function withImpliedPlugins(instance: Instance, chosen: readonly Located[]): Located[] {
  const choiceOf = (name: string): Located | undefined => chosen.find(({ module }) => module === name);
  const plugins = chosen.filter(({ module }) => module !== 'wavelengths');
  if (instance.osnr && !choiceOf('osnr')) plugins.push({ module: 'osnr', options: instance.osnr });
  if (instance.siteLimits && !choiceOf('site-limits')) plugins.push({ module: 'site-limits', options: {} });
  // Channels are assigned last, once no other plugin will change a path.
  if (instance.layers.some((layer) => layer.channels !== undefined)) {
    plugins.push(choiceOf('wavelengths') ?? { module: 'wavelengths', options: {} });
  }
  return plugins;
}
