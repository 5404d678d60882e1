import type { SolvingWorker } from '@plynet/method';
import type { Network } from '@plynet/model';
import { type Misfit, StateChecker, type StateRound } from './state-checker.ts';

export interface CheckerData {
  network: Network;
  share: number;
  shares: number;
}

const startChecker: SolvingWorker<CheckerData, StateRound, Misfit[]> = (data, backends) => {
  const checker = new StateChecker(data.network, backends, data);
  return (round, clock) => checker.check(round, clock);
};

export default startChecker;
