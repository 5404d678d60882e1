import { copiesOf, type Instance } from '@plynet/model';
import type { MethodName } from '../names.ts';
import type { Run } from './run.ts';

/** The most that a job may take of the time that is left when it begins. */
const SHARES = {
  screening: 1 / 10,
  firstPlan: 1 / 6,
  /** With one thread, where the search takes the rest. */
  proof: 1 / 2,
  proofWithoutPlan: 1 / 4,
  explanation: 1 / 2,
  polish: 1 / 10,
};
/** The two shares of the relaxation, or two solves of one layer. More threads only join a tree, which may end early. */
const PROOF_THREADS = { sureOfWork: 2, share: 1 / 4 };
const LEAST_SCREENING_SECONDS = 2;
const MOST_EXPLANATION_SECONDS = 15;

/** `search` is the half of `auto` that finds plans. */
type Scheduled = MethodName | 'search';

/** Decides which stages run on which threads, and for how long. */
export async function schedule(run: Run, method: Scheduled, instance: Instance): Promise<void> {
  run.keepBack(polishSeconds(run, instance));
  await plan(run, method, instance);
  if (run.standings.reasons) await explain(run);
  else await run.finish('polish');
}

/** The proof's own words stay, after those of the search for a small conflict. */
async function explain(run: Run): Promise<void> {
  const { standings } = run;
  const proof = standings.reasons ?? [];
  standings.reasons = undefined;
  const seconds = Math.min(MOST_EXPLANATION_SECONDS, SHARES.explanation * run.remaining());
  await run.stage('explanation', { seconds });
  standings.reasons = [...(standings.reasons ?? []), ...proof];
}

async function plan(run: Run, method: Scheduled, instance: Instance): Promise<void> {
  if (method === 'auto') return run.threads === 1 ? autoInTurn(run, instance) : autoSideBySide(run, instance);
  if (method === 'local-search' || method === 'search') {
    const search = (): Promise<void> => run.stage(method);
    await Promise.all([sideBySide(run.threads - 1, search), screen(run).then(search)]);
    return;
  }
  await screen(run);
  if (method === 'exact' || method === 'benders') {
    // A first plan gives branch-and-bound its cutoff, and the user an answer where the proof does not finish.
    await run.stage('local-search', { seconds: firstPlanSeconds(run, instance) });
  }
  await run.stage(method, { threads: run.threads });
}

async function autoInTurn(run: Run, instance: Instance): Promise<void> {
  await screen(run);
  await run.stage('search', { seconds: firstPlanSeconds(run, instance) });
  const share = run.standings.plan ? SHARES.proof : SHARES.proofWithoutPlan;
  await run.stage('proof', { seconds: share * run.remaining() });
  await run.stage('search');
}

async function autoSideBySide(run: Run, { layers }: Instance): Promise<void> {
  const { sureOfWork, share } = PROOF_THREADS;
  const wanted = layers.length === 1 ? sureOfWork : Math.max(sureOfWork, share * run.threads);
  const proofThreads = Math.floor(Math.min(wanted, run.threads / 2));
  const prove = async (): Promise<void> => {
    await screen(run);
    await run.stage('proof', { threads: proofThreads });
    // The bound has stopped moving, so its threads go to the search.
    await sideBySide(proofThreads, () => run.stage('search'));
  };
  await Promise.all([sideBySide(run.threads - proofThreads, () => run.stage('search')), prove()]);
}

async function screen(run: Run): Promise<void> {
  if (run.standings.plan) return;
  await run.stage('screening', { seconds: Math.max(LEAST_SCREENING_SECONDS, SHARES.screening * run.remaining()) });
}

function firstPlanSeconds(run: Run, { demands, links }: Instance): number {
  return Math.min(SHARES.firstPlan * run.remaining(), 0.5 + (demands.length + links.length) / 200);
}

/** Pairs of legs take several times as long to find as single routes. */
function polishSeconds(run: Run, { demands }: Instance): number {
  const pairs = demands.filter(({ protection = 'none' }) => copiesOf({ protection }) > 1).length;
  return Math.min(SHARES.polish * run.remaining(), 2 + (demands.length + 3 * pairs) / 1000);
}

async function sideBySide(count: number, start: () => Promise<void>): Promise<void> {
  await Promise.all(Array.from({ length: count }, start));
}
