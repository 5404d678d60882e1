import { type Exposure, exposureLines, exposureOf, printable, wordsOf } from '@plynet/analysis';
import { compile, type Instance } from '@plynet/model';

/** Names the protected demands that no plan can save from the loss of one fibre, duct or transit site. */
export function warnOfExposure(instance: Instance): Exposure {
  const exposure = exposureOf(compile(instance));
  const words = wordsOf(instance);
  for (const line of exposureLines({ ...exposure, atOwnEnds: 0 }, words)) console.error(`warning: ${printable(line)}`);
  for (const line of exposureLines({ ...exposure, weakPoints: [] }, words)) console.error(line);
  return exposure;
}
