import { FalseBoundError, type MethodContext, within } from '@plynet/method';
import {
  type CostedPlan,
  createContext,
  PluginCalls,
  type PluginWatch,
  Reviewer,
  watchRejections,
} from '@plynet/method/host';
import { compile, InputError, type Plugin } from '@plynet/model';
import { poolData } from '@plynet/pool';
import { loadPlugins, Solvers } from './load-modules.ts';
import { PortLink } from './port-link.ts';
import { Flag, type Job, type RunData, type Task } from './protocol.ts';
import { solvingThreadOn } from './solving-thread.ts';
import { STAGES, type StageName } from './stages.ts';

/** Where a plugin has a search of its own, the share of the time that ours takes to give it a start. */
const SHARE_BEFORE_PLUGINS = 0.15;

const data = poolData<RunData>();
const network = compile(data.instance);
const solvers = new Solvers(data.backend);
const solvingThread = solvingThreadOn(data.backend);
let plugins: Plugin[] | undefined;

/** Does one piece of a run. What it finds goes out through the task's port, so that it outlives this thread. */
export default async function runTask(task: Task): Promise<void> {
  const link = new PortLink(task);
  const fail = (error: Error): void =>
    link.send({ type: 'fatal', isInput: error instanceof InputError, message: error.message });
  // A hook that never settles must not let this thread run out of work and exit: the run has to see it hang.
  const keepAlive = setInterval(() => undefined, 60_000);
  const stopWatching = watchRejections((faults) => link.send({ type: 'faulty plan', faults }));
  link.send({ type: 'started' });
  try {
    await work(task, link, watchOf(task.flags, fail));
  } catch (error) {
    if (error instanceof InputError || error instanceof FalseBoundError) fail(error);
    else throw error;
  } finally {
    stopWatching();
    clearInterval(keepAlive);
  }
}

async function work({ work, seed, variant }: Task, link: PortLink, watch: PluginWatch): Promise<void> {
  // Any plugin may call the solver.
  if (data.plugins.length > 0) await solvers.load();
  plugins ??= await loadPlugins(data.plugins, watch);
  link.send({ type: 'plugins', names: plugins.map((plugin) => plugin.name) });
  const reviewer = new Reviewer(network, new PluginCalls(plugins, watch), solvers.mip);
  const { pluginTimeout: hookSeconds, iterations, skipCuts, witness } = data;
  if ('review' in work) {
    const onAccept = (plan: CostedPlan): void => link.send({ type: 'plan', plan });
    const verdict = await reviewer.review(work.review, { repair: work.repair, seconds: hookSeconds / 2, onAccept });
    link.send({ type: 'objections', objections: verdict.accepted ? [] : verdict.objections });
    return;
  }
  const { threads, acceptsEqualCost } = work;
  const settings = { network, backends: solvers, seed, threads, iterations, skipCuts, witness, acceptsEqualCost };
  const context = createContext({ ...settings, variant, reviewer, hookSeconds, solvingThread }, link);
  const isSearch = work.job === 'search' || work.job === 'local-search';
  if (!isSearch || !context.searchByPlugins) return runJob(work.job, context, link);
  await runJob(work.job, within(context, SHARE_BEFORE_PLUGINS * context.remaining()), link);
  if (context.bestCost() === Infinity) await runJob(work.job, context, link);
  await runStage('plugins', context, link);
}

async function runJob(job: Job, context: MethodContext, link: PortLink): Promise<void> {
  if (job !== 'search' && job !== 'proof') return runStage(job, context, link);
  const { AUTO, runHalf } = await import('./auto.ts');
  await runHalf(AUTO[job], context, (stage, share) => runStage(stage, share, link));
}

async function runStage(stage: StageName, context: MethodContext, link: PortLink): Promise<void> {
  link.send({ type: 'stage', stage });
  const { load, usesSolver } = STAGES[stage];
  if (usesSolver) await solvers.load();
  const method = await load();
  await method.run(context);
}

function watchOf(flags: Int32Array, failed: PluginWatch['failed']): PluginWatch {
  const open: number[] = [];
  return {
    enter(plugin) {
      // A hook that calls other hooks is timed as a whole.
      if (open.push(plugin + 1) === 1) Atomics.add(flags, Flag.calls, 1);
      Atomics.store(flags, Flag.plugin, plugin + 1);
    },
    leave() {
      open.pop();
      Atomics.store(flags, Flag.plugin, open.at(-1) ?? 0);
    },
    failed,
  };
}
