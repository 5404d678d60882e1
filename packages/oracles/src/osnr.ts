import { checkShape, didYouMean, InputError, type Instance, osnrSchema, type PluginFactory } from '@plynet/model';
import { lineNoise } from './noise.ts';
import { remembered } from './survey.ts';

/** Forbids each path of a layer whose optical signal-to-noise ratio lies below that layer's threshold. */
export const osnr: PluginFactory = (options) => {
  const { thresholds, ...settings } = checkShape(osnrSchema, options ?? {}, 'plugin osnr');
  const line = lineNoise(settings);
  const budgets = new Map(Object.entries(thresholds).map(([layer, least]) => [layer, line.budgetOf(least)]));
  const linkNoise = remembered((instance: Instance) => {
    checkLayers([...budgets.keys()], instance);
    return new Map(instance.links.map(({ id, km = 0 }) => [id, line.ofLink(km)]));
  });
  return {
    name: 'osnr',
    allowPath({ layer, links }, instance) {
      const noiseByLink = linkNoise(instance);
      const budget = budgets.get(layer);
      if (budget === undefined) return true;
      let noise = line.node * (links.length - 1);
      for (const link of links) noise += noiseByLink.get(link) ?? 0;
      return noise <= budget;
    },
  };
};

function checkLayers(named: string[], instance: Instance): void {
  const known = instance.layers.map((layer) => layer.id);
  const faults = named
    .filter((layer) => !known.includes(layer))
    .map((layer) => `plugin osnr: thresholds: unknown layer ${JSON.stringify(layer)}${didYouMean(layer, known)}`);
  if (faults.length > 0) throw new InputError(faults);
}
