import type { Backends } from '@plynet/lp';
import { poolData } from '@plynet/pool';
import { Solvers } from './load-modules.ts';
import type { SolvingData } from './solving-thread.ts';

type Work = (task: unknown) => unknown;

let work: Promise<Work> | undefined;

async function start(): Promise<Work> {
  const { backend, worker, data } = poolData<SolvingData>();
  const solvers = new Solvers(backend);
  await solvers.load();
  const module: { default: (data: unknown, backends: Backends) => Work } = await import(worker);
  return module.default(data, solvers);
}

export default async function solve(task: unknown): Promise<unknown> {
  work ??= start();
  return (await work)(task);
}
