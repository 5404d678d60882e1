import type { Row } from '@plynet/lp';
import { hasProtection } from '@plynet/model';
import { Pool, sharedArray, workerFile } from '@plynet/pool';
import type { CutFamily, CutSpace, Separator } from '../family.ts';
import { StateCheck } from './state-check.ts';

export interface StateBatch {
  failures: number[];
  point: Float64Array;
}

const BATCH = 4;
/** Failures times links times nodes, below which threads cost more than they save. */
const POOL_WORK = 20_000;

/** In each failure state, the links that are left join the demands that must survive it, and have room for them. */
export const failureStates: CutFamily = {
  name: 'failure-states',
  isCostly: true,
  create(space) {
    const { network } = space;
    return network.failures.length > 0 && hasProtection(network) ? new FailureStates(space) : undefined;
  },
};

class FailureStates implements Separator {
  private readonly states: StateCheck;
  private readonly batches: number[][] = [];
  /** A round that is stopped early resumes here. */
  private next = 0;
  private pool?: Pool<StateBatch, Row[]>;

  constructor(private readonly space: CutSpace) {
    this.states = new StateCheck(space);
    const failures = [...space.network.failures.keys()];
    for (let s = 0; s < failures.length; s += BATCH) this.batches.push(failures.slice(s, s + BATCH));
  }

  separate(point: ArrayLike<number>, shouldStop: () => boolean): Row[] {
    const found: Row[][] = [];
    for (const batch of this.round(shouldStop)) for (const s of batch) found.push(this.states.check(s, point));
    return found.flat();
  }

  async separateOnPool(point: ArrayLike<number>, shouldStop: () => boolean, threads: number): Promise<Row[]> {
    const { network, hardware } = this.space;
    const work = network.failures.length * network.links.length * network.nodes.length;
    if (work < POOL_WORK) return this.separate(point, shouldStop);
    this.pool ??= new Pool(workerFile(import.meta.url, 'failure-states'), { threads, data: { network, hardware } });
    const { pool } = this;
    const shared = sharedArray(Float64Array, point);
    const round = this.round(shouldStop);
    const tasks: Promise<Row[]>[] = [];
    const lane = async (): Promise<void> => {
      for (const failures of round) {
        // A batch that fails twice costs its cuts, and nothing else.
        tasks.push(pool.run({ failures, point: shared }, { retries: 1 }).catch(() => []));
        await tasks[tasks.length - 1];
      }
    };
    await Promise.all(Array.from({ length: 2 * threads }, lane));
    return (await Promise.all(tasks)).flat();
  }

  async close(): Promise<void> {
    await this.pool?.close();
  }

  private *round(shouldStop: () => boolean): Generator<number[]> {
    for (let i = 0; i < this.batches.length && !shouldStop(); i++) {
      const batch = this.batches[this.next];
      this.next = (this.next + 1) % this.batches.length;
      yield batch;
    }
  }
}
