import type { Backend } from '@plynet/lp';
import type { Instance, Plan } from './schema.ts';

/** A count in a plan. Without `design`, all designs of the link or node count. */
export type CutTerm = { coefficient: number } & (
  | { link: string; design?: string }
  | { node: string; design?: string }
  | { node: string; card: string }
);

/** An inequality that holds for every plan that the plugin accepts. Bounds rely on it. */
export interface Cut {
  terms: CutTerm[];
  atLeast?: number;
  atMost?: number;
}

/** Why a plan is rejected. Without a cut, it rules out that plan alone. */
export type Objection = string | { message: string; cut?: Cut };

/** A grooming path, route or backup, by its physical walk. */
export interface PathView {
  layer: string;
  /** Set for a route or a backup. */
  demand?: string;
  /** In order; one more node than links. */
  nodes: readonly string[];
  links: readonly string[];
  km: number;
}

export interface PluginTools {
  /** The run's solver for MIPs. */
  backend: Backend;
  /** Seconds that the hook should take at most. */
  seconds: number;
  /** The rules of the instance that a plan breaks. */
  verify(plan: Plan): string[];
  /** Whether every plugin of the run allows the path. */
  allowPath(path: PathView): boolean;
  /** The run's best plan so far, with its annotations, for a repair to start from. Treat it as read-only. */
  best?: Plan;
  /** Differs between the threads of a run. */
  seed?: number;
}

/** A technology rule. A candidate goes through every `repairPlan`, the verifier, `allowPath` and `checkPlan`. */
export interface Plugin {
  name: string;
  /** An empty list accepts the plan. */
  checkPlan?(plan: Plan, instance: Instance, tools: PluginTools): Objection[] | Promise<Objection[]>;
  /** Returns a plan to take the candidate's place, or nothing to leave it. Its cost is worked out anew. */
  repairPlan?(plan: Plan, instance: Instance, tools: PluginTools): Plan | undefined | Promise<Plan | undefined>;
  /**
   * A search of the plugin's own, from the run's best plan. It yields each plan that it finds, and nothing in between,
   * several times a second, so that the run can end it. `tools.seconds` is for the whole search.
   */
  improvePlan?(plan: Plan, instance: Instance, tools: PluginTools): Iterable<Plan | undefined>;
  /** False forbids the path in pricing and in search. The answer depends on the path alone, and not on its direction unless links are directed. */
  allowPath?(path: PathView, instance: Instance): boolean;
}

/** The default export of a plugin module. It is called once in each thread. */
export type PluginFactory<Options = Record<string, unknown>> = (options: Options) => Plugin | Promise<Plugin>;
