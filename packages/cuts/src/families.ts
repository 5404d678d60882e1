import { capacityFamilies } from './capacity/index.ts';
import { connectivity } from './connectivity/connectivity.ts';
import { equippedEnds } from './connectivity/equipped-ends.ts';
import { limitedConnectivity } from './connectivity/limited-connectivity.ts';
import { twoConnectivity } from './connectivity/two-connectivity.ts';
import { directOrTransit } from './direct-or-transit.ts';
import { failureStates } from './failure-states/failure-states.ts';
import type { CutFamily } from './family.ts';
import { usedMetric } from './metric/used-metric.ts';
import { nodeRounding } from './node-rounding.ts';
import { waysOut } from './ways-out.ts';

export const cutFamilies: readonly CutFamily[] = [
  nodeRounding,
  waysOut,
  directOrTransit,
  connectivity,
  twoConnectivity,
  limitedConnectivity,
  equippedEnds,
  ...capacityFamilies,
  usedMetric,
  failureStates,
];
