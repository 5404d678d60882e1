import { setTimeout } from 'node:timers/promises';
import type { MethodContext, SolvingThread } from '@plynet/method';
import { type Briefing, briefingOf } from '@plynet/method/host';
import { loadNumber, sharedNumbers, storeNumber, workerFile } from '@plynet/pool';
import type { Solver } from '../solvers/solver.ts';

export interface TopologyData extends Briefing {
  flowColumns: number;
  /** All that work on the topology. */
  threads: number;
  /** Shared memory, indexed by `FIGURE`. Each entry has one writer. */
  figures: BigInt64Array;
}

export const FIGURE = { bound: 0, cutoff: 1 } as const;

const WATCH_MILLISECONDS = 10;

/** Bounds the topology's share in another thread, for the solver that stands for it in this one. Close it after use. */
export class TopologyThread {
  private readonly thread: SolvingThread<undefined, undefined>;
  private readonly figures = sharedNumbers([0, Infinity]);
  private end?: { error?: unknown };

  constructor(
    context: MethodContext & Required<Pick<MethodContext, 'solvingThread'>>,
    readonly solver: Solver,
    flowColumns: number,
    private readonly cutoff: () => number,
  ) {
    const { figures } = this;
    const data: TopologyData = { ...briefingOf(context), flowColumns, figures, threads: context.threads - 1 };
    this.thread = context.solvingThread(workerFile(import.meta.url, 'topology'), data);
    this.thread.run(undefined, context).then(
      () => {
        this.end = {};
      },
      (error) => {
        this.end = { error };
      },
    );
  }

  /** Takes in the other thread's bound, and gives it the cutoff. Cheap, and it works inside a solver's callback. */
  exchange(): void {
    this.solver.adopt(loadNumber(this.figures, FIGURE.bound));
    storeNumber(this.figures, FIGURE.cutoff, this.cutoff());
  }

  /** Waits until the other thread has ended, or the clock says stop. */
  async wait(clock: MethodContext): Promise<void> {
    while (!this.end && !clock.shouldStop()) await setTimeout(WATCH_MILLISECONDS);
    this.exchange();
    if (this.end?.error) throw this.end.error;
  }

  close(): Promise<void> {
    this.exchange();
    return this.thread.close();
  }
}
