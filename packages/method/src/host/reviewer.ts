import type { Backend } from '@plynet/lp';
import {
  everyRoute,
  messageOf,
  type Network,
  type Objection,
  type Plan,
  type Plugin,
  type PluginTools,
  parsePlan,
  routingOf,
  verify,
  walker,
} from '@plynet/model';
import type { HardwareCut, PathRule, Verdict } from '../method.ts';
import { hardwareCutOf } from './oracle-cut.ts';
import { forbiddenBy, pathRuleOf, viewOf } from './path-rule.ts';
import type { PluginCalls } from './plugin-calls.ts';

export type CostedPlan = Plan & { cost: number };

export interface ReviewOptions extends Pick<PluginTools, 'best' | 'seed'> {
  /** Whether plugins may change the plan. */
  repair: boolean;
  /** What a hook may take. */
  seconds: number;
  /** Called before the review returns, and without a turn of the event loop where every hook is synchronous. */
  onAccept?: (plan: CostedPlan) => void;
}

/** The one gate that every plan passes: the verifier, and then each plugin. */
export class Reviewer {
  readonly allowsPath?: PathRule;
  readonly hasOracles: boolean;
  readonly hasSearches: boolean;
  private readonly network: Network;
  private readonly calls: PluginCalls;
  private readonly backend: Backend;

  constructor(network: Network, calls: PluginCalls, backend: Backend) {
    this.network = network;
    this.calls = calls;
    this.backend = backend;
    this.allowsPath = pathRuleOf(calls, network);
    this.hasOracles = calls.plugins.length > 0;
    this.hasSearches = calls.plugins.some((plugin) => plugin.improvePlan);
  }

  async review(candidate: Plan, { repair, onAccept, ...given }: ReviewOptions): Promise<Verdict> {
    const { calls, network } = this;
    const { instance } = network;
    const repairs = repair && calls.plugins.some((plugin) => plugin.repairPlan);
    const first = verify(instance, candidate, { ignoreChannels: repairs });
    if (first.faults.length > 0) {
      return { accepted: false, by: 'verifier', objections: first.faults.map((fault) => fault.message), cuts: [] };
    }
    const tools = this.tools(given);
    let plan: CostedPlan = { ...candidate, cost: first.cost };
    for (const [i, plugin] of calls.plugins.entries()) {
      if (!repairs || !plugin.repairPlan) continue;
      let repaired = calls.call(i, 'repairPlan', () => plugin.repairPlan?.(structuredClone(plan), instance, tools));
      if (repaired instanceof Promise) repaired = await repaired;
      if (repaired) plan = this.costed(i, 'repairPlan', repaired);
    }
    const objections = repairs ? tools.verify(plan).map((fault) => `after repair, ${fault}`) : [];
    if (objections.length > 0) return { accepted: false, by: 'plugin', objections, cuts: [] };
    for (const objection of this.forbiddenPaths(plan)) objections.push(objection);
    const cuts: HardwareCut[] = [];
    for (const [i, plugin] of calls.plugins.entries()) {
      if (!plugin.checkPlan) continue;
      let answer = calls.call(i, 'checkPlan', () => plugin.checkPlan?.(structuredClone(plan), instance, tools));
      if (answer instanceof Promise) answer = await answer;
      this.collect(i, answer, objections, cuts);
    }
    if (objections.length > 0) return { accepted: false, by: 'plugin', objections, cuts };
    onAccept?.(plan);
    return { accepted: true, cost: plan.cost };
  }

  /** The plans of the plugins' own searches, which still need a review, and nothing in between. */
  *improvements(
    best: () => Plan | undefined,
    remaining: () => number,
    seed: number,
  ): Generator<CostedPlan | undefined> {
    const { calls, network } = this;
    const searching = [...calls.plugins.keys()].filter((i) => calls.plugins[i].improvePlan);
    for (const [turn, i] of searching.entries()) {
      const plan = best();
      if (!plan) return;
      const tools = this.tools({ seconds: remaining() / (searching.length - turn), best: plan, seed });
      const call = <T>(action: (plugin: Plugin) => T): T => calls.call(i, 'improvePlan', action) as T;
      const steps = call((plugin) =>
        plugin.improvePlan?.(structuredClone(plan), network.instance, tools)[Symbol.iterator](),
      );
      for (let step = call(() => steps?.next()); step && !step.done; step = call(() => steps?.next())) {
        yield step.value && this.costed(i, 'improvePlan', step.value);
      }
    }
  }

  private tools(given: Pick<PluginTools, 'seconds' | 'best' | 'seed'>): PluginTools {
    const { network, calls, backend } = this;
    return {
      backend,
      ...given,
      verify: (plan) =>
        verify(network.instance, plan)
          .faults.filter((fault) => fault.rule !== 'cost' && fault.rule !== 'bound')
          .map((fault) => fault.message),
      allowPath: (path) => forbiddenBy(calls, network, path) < 0,
    };
  }

  /** A plugin's plan with its true cost, and with no claim about bounds. */
  private costed(plugin: number, hook: string, repaired: Plan): CostedPlan {
    try {
      const { lowerBound: _bound, gap: _gap, ...plan } = parsePlan(repaired, 'the repaired plan');
      return { ...plan, status: 'feasible', cost: verify(this.network.instance, plan).cost };
    } catch (error) {
      return this.calls.fail(plugin, `returned no plan from ${hook}: ${messageOf(error)}`);
    }
  }

  private forbiddenPaths(plan: Plan): string[] {
    const { network, calls, allowsPath } = this;
    if (!allowsPath) return [];
    const routing = routingOf(network, plan);
    const walk = walker(network, routing);
    const objections: string[] = [];
    const check = (place: string, ...path: Parameters<PathRule>): void => {
      if (allowsPath(...path)) return;
      const view = viewOf(network, ...path);
      const plugin = calls.plugins[forbiddenBy(calls, network, view)];
      objections.push(`${plugin?.name ?? 'a plugin'}: forbids ${place} over ${view.links.join(', ')}`);
    };
    for (const [q, { layer, from, hops }] of routing.groomingPaths.entries()) {
      check(`grooming path ${JSON.stringify(plan.groomingPaths?.[q].id)}`, layer, -1, walk(from, hops));
    }
    for (const { demand, hops, backup } of everyRoute(routing)) {
      const { id, layer, from } = network.demands[demand];
      for (const leg of backup ? [hops, backup] : [hops]) {
        check(`the route of demand ${JSON.stringify(id)}`, layer, demand, walk(from, leg));
      }
    }
    return objections;
  }

  private collect(plugin: number, answer: Objection[] | undefined, objections: string[], cuts: HardwareCut[]): void {
    try {
      if (!Array.isArray(answer)) throw new Error('it must return a list of objections, empty to accept');
      for (const objection of answer) {
        const { message, cut } = typeof objection === 'string' ? { message: objection } : objection;
        if (typeof message !== 'string') throw new Error('an objection is a text, or an object with a message');
        objections.push(`${this.calls.plugins[plugin].name}: ${message}`);
        if (cut) cuts.push(hardwareCutOf(this.network, cut));
      }
    } catch (error) {
      this.calls.fail(plugin, `gave a wrong answer from checkPlan: ${messageOf(error)}`);
    }
  }
}
