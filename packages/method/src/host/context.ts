import { type Plan, planOf, solutionOf } from '@plynet/model';
import { EPSILON, exceeds } from '@plynet/tolerances';
import {
  FalseBoundError,
  type HardwareCut,
  type Incumbent,
  type MethodContext,
  type SharedPath,
  type Verdict,
} from '../method.ts';
import { costStep, roundBound } from './cost-step.ts';
import { announceRejection } from './rejections.ts';
import type { CostedPlan, Reviewer } from './reviewer.ts';

/** What a method tells its run. */
export type Report =
  | { type: 'plan'; plan: CostedPlan }
  | { type: 'rejected'; by: 'verifier' | 'plugin'; objections: string[] }
  | { type: 'bound'; bound: number }
  | { type: 'infeasible'; reasons: string[] }
  | { type: 'finding'; name: string; value: number }
  | { type: 'cuts'; cuts: HardwareCut[] }
  | { type: 'paths'; paths: SharedPath[] };

/** A method's line to its run, in the same thread or another. */
export interface RunLink {
  send(report: Report): void;
  remaining(): number;
  stopped(): boolean;
  bestCost(): number;
  bestBound(): number;
  /** The plan of `bestCost`: the same object until there is a better one. */
  bestPlan(): CostedPlan | undefined;
  /** What the other methods have found since the last call. */
  takeCuts(): HardwareCut[];
  takePaths(): SharedPath[];
}

export interface ContextSettings
  extends Pick<
    MethodContext,
    'network' | 'backends' | 'seed' | 'variant' | 'threads' | 'solvingThread' | 'iterations' | 'skipCuts'
  > {
  reviewer: Reviewer;
  /** What one hook of a plugin may take. */
  hookSeconds: number;
  witness?: Plan;
  /** Whether a plan that costs as much as the best takes its place. */
  acceptsEqualCost?: boolean;
}

export function createContext(
  { reviewer, hookSeconds, witness: known, acceptsEqualCost, ...settings }: ContextSettings,
  link: RunLink,
): MethodContext {
  const { network } = settings;
  const incumbents = new WeakMap<Plan, Incumbent>();
  const incumbentOf = (plan: Plan): Incumbent => {
    const incumbent = incumbents.get(plan) ?? { cost: plan.cost as number, solution: solutionOf(network, plan), plan };
    incumbents.set(plan, incumbent);
    return incumbent;
  };
  const witness = known && incumbentOf(known);
  const step = costStep(network);
  const paths: SharedPath[] = [];
  const cuts: HardwareCut[] = [];
  const cutKeys = new Set<string>();
  /** Returns those that are new. */
  const addCuts = (found: HardwareCut[]): HardwareCut[] => {
    const knownBefore = cuts.length;
    for (const cut of found) {
      const key = JSON.stringify(cut);
      if (!cutKeys.has(key)) cuts.push(cut);
      cutKeys.add(key);
    }
    return cuts.slice(knownBefore);
  };
  // The run learns of this method's results a moment later, so they count here at once.
  let own: CostedPlan | undefined;
  let ownBound = 0;
  const bestCost = (): number => Math.min(own?.cost ?? Infinity, link.bestCost());
  const onAccept = (plan: CostedPlan): void => {
    const isWanted = acceptsEqualCost ? !exceeds(plan.cost, bestCost(), EPSILON) : plan.cost < bestCost();
    if (!isWanted) return;
    own = plan;
    link.send({ type: 'plan', plan });
  };

  const bestPlan = (): CostedPlan | undefined =>
    own && !exceeds(own.cost, link.bestCost(), EPSILON) ? own : (link.bestPlan() ?? own);
  const review = (plan: Plan): Promise<Verdict> => {
    const seconds = Math.max(0.2, Math.min(hookSeconds / 2, link.remaining() / 4));
    const best = reviewer.hasOracles ? bestPlan() : undefined;
    return reviewer.review(plan, { repair: true, seconds, best, seed: settings.seed, onAccept });
  };
  const searchByPlugins = async (): Promise<void> => {
    for (const plan of reviewer.improvements(bestPlan, () => link.remaining(), settings.seed)) {
      if (plan && plan.cost < bestCost()) await review(plan);
      if (link.stopped()) return;
    }
  };

  return {
    ...settings,
    witness,
    hasOracles: reviewer.hasOracles,
    allowsPath: reviewer.allowsPath,
    searchByPlugins: reviewer.hasSearches ? searchByPlugins : undefined,
    remaining: () => link.remaining(),
    shouldStop: () => link.stopped(),
    bestCost,
    bestBound: () => Math.max(ownBound, link.bestBound()),
    async submit(solution) {
      const verdict = await review(planOf(network, solution));
      if (verdict.accepted) return verdict;
      const objections = verdict.objections.slice(0, 3);
      if (verdict.by === 'verifier') announceRejection(objections);
      link.send({ type: 'rejected', by: verdict.by, objections });
      const fresh = addCuts(verdict.cuts);
      if (fresh.length > 0) link.send({ type: 'cuts', cuts: fresh });
      return verdict;
    },
    incumbent() {
      const plan = bestPlan();
      return plan && incumbentOf(plan);
    },
    reportBound(value) {
      const bound = roundBound(value, step);
      if (!Number.isFinite(bound) || bound <= ownBound) return;
      if (witness && exceeds(bound, witness.cost)) {
        throw new FalseBoundError(`the bound ${bound} excludes the known plan of cost ${witness.cost}`);
      }
      ownBound = bound;
      link.send({ type: 'bound', bound });
    },
    reportInfeasible(reasons) {
      if (witness) throw new FalseBoundError(`a claim of infeasibility excludes the known plan: ${reasons.join('; ')}`);
      link.send({ type: 'infeasible', reasons });
    },
    reportFinding: (name, value) => link.send({ type: 'finding', name, value }),
    oracleCuts() {
      addCuts(link.takeCuts());
      return cuts;
    },
    sharePaths: (found) => link.send({ type: 'paths', paths: found }),
    sharedPaths() {
      for (const path of link.takePaths()) paths.push(path);
      return paths;
    },
  };
}
