import type { PluginFactory } from '@plynet/model';
import { igp } from './igp/plugin.ts';
import { osnr } from './osnr.ts';
import { onePlusOne, sncp } from './protection/plugins.ts';
import { siteLimits } from './site-limits.ts';
import { wavelengths } from './wavelengths/plugin.ts';

export { lineNoise } from './noise.ts';
export { siteUse } from './site-limits.ts';

export const builtInOracles: Record<string, PluginFactory> = {
  wavelengths,
  'one-plus-one': onePlusOne,
  sncp,
  osnr,
  'site-limits': siteLimits,
  igp,
};
