import { NOISE } from '@plynet/tolerances';

/** A volume fits where it is over by less than this. Containers are counted more loosely, so it never adds one. */
export const FIT = 10 * NOISE;
