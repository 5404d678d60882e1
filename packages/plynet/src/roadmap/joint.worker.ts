import { poolData } from '@plynet/pool';
import { type JointResult, type JointTask, solveJointly } from '@plynet/roadmap/joint';
import type { Modules } from '../modules.ts';
import { Solvers } from '../run/load-modules.ts';
import { now } from '../run/protocol.ts';

const solvers = new Solvers(poolData<Modules['backend']>());

/** `deadline` is on the clock of `now`, so that the time to start this thread counts. */
export default async function run({ task, deadline }: { task: JointTask; deadline: number }): Promise<JointResult> {
  await solvers.load();
  return solveJointly({ ...task, seconds: Math.max(0, deadline - now()) / 1000 }, solvers.mip);
}
