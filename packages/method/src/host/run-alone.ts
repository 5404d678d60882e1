import type { Network, Plan, Plugin } from '@plynet/model';
import { CLOSED_GAP } from '@plynet/tolerances';
import type { Method, MethodContext } from '../method.ts';
import { createContext, type Report } from './context.ts';
import { PluginCalls } from './plugin-calls.ts';
import { type CostedPlan, Reviewer } from './reviewer.ts';

export interface AloneSettings
  extends Pick<MethodContext, 'backends' | 'seed' | 'remaining' | 'shouldStop'>,
    Partial<Pick<MethodContext, 'threads' | 'solvingThread' | 'iterations' | 'skipCuts' | 'allowsPath'>> {
  plugins?: Plugin[];
  from?: Plan;
  witness?: Plan;
  acceptsEqualCost?: boolean;
  onReport?: (report: Report, outcome: Outcome) => void;
}

export interface Outcome {
  plan?: CostedPlan;
  /** Infinity without a plan. */
  cost: number;
  bound: number;
  infeasible: boolean;
  reasons: string[];
}

const HOOK_SECONDS = 10;

/** Runs one method in this thread with no other beside it, as on a problem that another method has derived. */
export async function runAlone(method: Method, network: Network, settings: AloneSettings): Promise<Outcome> {
  const { context, outcome } = contextAlone(network, settings);
  await method.run(context);
  return outcome;
}

/** The context of such a run, and the outcome that it keeps up to date. */
export function contextAlone(network: Network, settings: AloneSettings): { context: MethodContext; outcome: Outcome } {
  const {
    backends,
    seed,
    threads = 1,
    iterations,
    skipCuts = [],
    plugins = [],
    from,
    witness,
    acceptsEqualCost,
  } = settings;
  const outcome: Outcome = {
    plan: from as CostedPlan | undefined,
    cost: from?.cost ?? Infinity,
    bound: 0,
    infeasible: false,
    reasons: [],
  };
  const reviewer = new Reviewer(network, new PluginCalls(plugins), backends.mip);
  const context = createContext(
    {
      network,
      backends,
      seed,
      threads,
      solvingThread: settings.solvingThread,
      iterations,
      skipCuts,
      reviewer,
      hookSeconds: HOOK_SECONDS,
      witness,
      acceptsEqualCost,
    },
    {
      send(report) {
        if (report.type === 'plan') Object.assign(outcome, { plan: report.plan, cost: report.plan.cost });
        if (report.type === 'bound') outcome.bound = report.bound;
        if (report.type === 'infeasible') Object.assign(outcome, { infeasible: true, reasons: report.reasons });
        settings.onReport?.(report, outcome);
      },
      remaining: () => settings.remaining(),
      stopped: () => outcome.infeasible || outcome.bound >= outcome.cost * (1 - CLOSED_GAP) || settings.shouldStop(),
      bestCost: () => outcome.cost,
      bestBound: () => outcome.bound,
      bestPlan: () => outcome.plan,
      takeCuts: () => [],
      takePaths: () => [],
    },
  );
  return { context: { ...context, allowsPath: settings.allowsPath ?? context.allowsPath }, outcome };
}
