import { InputError, type Instance } from '@plynet/model';
import type { Notes } from './notes.ts';
import { denoise } from './rounding.ts';

type Layer = Instance['layers'][number];

/** The share of a hop that traffic may fill, and the same in a failure. */
export type Utilisation = [normal: number, inFailure?: number];

/** The layer with the user's headroom in place of its own. The account says what holds. */
export function withHeadroom(layer: Layer, stated: Utilisation | undefined, notes: Notes): Layer {
  const { utilisation: own, utilisationInFailure: ownInFailure, ...rest } = layer;
  const [normal = 1, inFailure = normal] = stated ?? [own, ownInFailure];
  if (stated && !(normal > 0 && normal <= inFailure && inFailure <= 1)) {
    throw new InputError(`--utilisation ${stated}: each is above 0 and at most 1, and that in a failure is no lower`);
  }
  if (normal === 1) return rest;
  const percent = (share: number): string => `${denoise(100 * share)}%`;
  const limits = `${percent(normal)} of a hop${inFailure > normal ? `, or ${percent(inFailure)} when rerouted` : ''}`;
  notes.add('assumed', `traffic in ${layer.id} fills at most ${limits}; --utilisation 100% lifts the limit`);
  return { ...rest, utilisation: normal, ...(inFailure > normal && { utilisationInFailure: inFailure }) };
}
