import { writeHardware } from '@plynet/formulation';
import { type Row, violation } from '@plynet/lp';
import { FalseBoundError } from '@plynet/method';
import type { Solution } from '@plynet/model';
import { hopEnds } from '@plynet/model';
import { LOOSE_MARGIN } from '@plynet/tolerances';
import { writeOrientation } from './connectivity/orientation.ts';
import type { CutSpace } from './family.ts';

/** A plan in the columns of a space. Columns that the space does not name are NaN or beyond the end. */
export function pointInSpace(space: CutSpace, solution: Solution): Float64Array {
  const { network, hardware, containers = [], orientation = [] } = space;
  const named = [Object.values(hardware).flat(2), orientation, containers.map(({ column }) => column)].flat();
  const point = new Float64Array(named.reduce((most, column) => Math.max(most, column), -1) + 1).fill(Number.NaN);
  writeHardware(hardware, solution, point);
  if (space.orientation) writeOrientation(network, orientation, solution, point);
  const keyOf = ({ layer, from, to }: { layer: number; from: number; to: number }): string =>
    `${layer} ${hopEnds(network, from, to)}`;
  const counts = new Map<string, number>();
  for (const path of solution.groomingPaths) counts.set(keyOf(path), (counts.get(keyOf(path)) ?? 0) + path.containers);
  for (const pair of containers) point[pair.column] = counts.get(keyOf(pair)) ?? 0;
  return point;
}

/** Throws where a row excludes the point of a plan that is known to be right. */
export function assertKeeps(row: Row, witness: ArrayLike<number>, source: string): void {
  let size = 1;
  for (let i = 0; i < row.columns.length; i++) size = Math.max(size, Math.abs(row.values[i] * witness[row.columns[i]]));
  const by = violation(row, witness);
  if (by > LOOSE_MARGIN * size) throw new FalseBoundError(`${source} excludes the known plan, by ${by}`);
}
