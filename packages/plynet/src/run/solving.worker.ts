import { FalseBoundError, type SolvingWorker } from '@plynet/method';
import { poolData } from '@plynet/pool';
import { Solvers } from './load-modules.ts';
import { now } from './protocol.ts';
import { type Answer, type SolvingData, type SolvingTask, solvingThreadOn } from './solving-thread.ts';

type Worker = SolvingWorker<unknown, unknown, unknown>;

let work: Promise<ReturnType<Worker>> | undefined;

async function start(): Promise<ReturnType<Worker>> {
  const { backend, worker, data } = poolData<SolvingData>();
  const solvers = new Solvers(backend);
  await solvers.load();
  const module: { default: Worker } = await import(worker);
  return module.default(data, solvers, solvingThreadOn(backend));
}

export default async function solve({ task, deadline, stop }: SolvingTask): Promise<Answer> {
  const remaining = (): number => Math.max(0, deadline - now()) / 1000;
  const shouldStop = (): boolean => Atomics.load(stop, 0) === 1 || remaining() === 0;
  try {
    work ??= start();
    return { result: await (await work)(task, { remaining, shouldStop }) };
  } catch (error) {
    if (error instanceof FalseBoundError) return { falseBound: error.message };
    throw error;
  }
}
