import type { Backends } from '@plynet/lp';
import type { Network } from '@plynet/model';
import { type Misfit, StateChecker, type StateRound } from './state-checker.ts';

export interface CheckerData {
  network: Network;
  share: number;
  shares: number;
}

export interface CheckerTask extends StateRound {
  seconds: number;
  /** Its one entry becomes 1 when the round must end. */
  stop: Int32Array;
}

export default function startChecker(data: CheckerData, backends: Backends): (task: CheckerTask) => Promise<Misfit[]> {
  const checker = new StateChecker(data.network, backends, data);
  return (task) => {
    const end = performance.now() + 1000 * task.seconds;
    const remaining = (): number => Math.max(0, end - performance.now()) / 1000;
    return checker.check(task, { remaining, shouldStop: () => Atomics.load(task.stop, 0) === 1 || remaining() === 0 });
  };
}
