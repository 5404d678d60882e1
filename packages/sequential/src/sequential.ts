import { fitContainers } from '@plynet/formulation';
import { cheapestHardware, completeRouting } from '@plynet/local-search';
import { type Method, type MethodContext, type Verdict, within } from '@plynet/method';
import { costOf, hasProtection, hasStates, type Solution } from '@plynet/model';
import { assemble } from './assemble.ts';
import { doubleCrossings, unsafeRoutes } from './drawbacks.ts';
import { Prices } from './prices.ts';
import { type Practice, planTopDown } from './top-down.ts';

interface Attempt {
  solution: Solution;
  verdict: Verdict;
  demandsSharingRisk: number;
}

/** The share of the time for the first, quick attempt. */
const FIRST_SHARE = 0.1;

/**
 * The practice of section 2.4.5: each layer by itself from the top, and hardware last. Like a careful planner, it
 * goes through this several times, with the prices or the shared risks learnt from its earlier plan, and keeps the cheapest result.
 */
export const sequential: Method = {
  name: 'sequential',
  async run(given) {
    const first = (await attempt(given, FIRST_SHARE)) ?? (await attempt(given, 0.6));
    const context = first && !first.verdict.accepted ? await avoidObjections(given, first) : given;
    const { network } = context;
    if (!hasProtection(network)) {
      await attempt(context, 1 / 2);
      await attempt(context, 1, { prices: new Prices(network, context.incumbent()?.solution) });
      return;
    }
    if (first) context.reportFinding('demandsSharingRiskAtFirst', first.demandsSharingRisk);
    await attempt(context, 1 / 3, { knowsRisks: true });
    const { linkDesigns } = context.incumbent()?.solution ?? {};
    const isUnused = (e: number): boolean => linkDesigns?.[e].every((count) => count === 0) ?? false;
    await attempt(without(context, isUnused), 1, { knowsRisks: true });
  },
};

/** Plans top-down in a share of the remaining time, repairs the result, and reports the drawbacks if it is the best. */
async function attempt(
  context: MethodContext,
  share: number,
  practice: Partial<Practice> = {},
): Promise<Attempt | undefined> {
  if (context.shouldStop()) return undefined;
  const { network } = context;
  const { prices = new Prices(network), knowsRisks = false } = practice;
  const { stages, estimatedCost } = await planTopDown(within(context, 0.9 * share * context.remaining()), {
    prices,
    knowsRisks,
  });
  if (stages.length === 0 && share === FIRST_SHARE && network.demands.length > 0) return undefined;
  const assembled = assemble(network, stages, context.allowsPath);
  // Containers that the base routes leave empty are there for the other states.
  const routing = hasStates(network) ? assembled : fitContainers(network, assembled);
  const unsafe = unsafeRoutes(network, routing);
  const solution = completeRouting(context, {
    ...routing,
    routes: routing.routes.filter((route) => !unsafe.has(route)),
  });
  if (!solution) return undefined;
  const demandsSharingRisk = new Set([...unsafe].map((route) => route.demand)).size;
  const best = context.bestCost();
  const verdict = await context.submit(solution);
  if (verdict.accepted && verdict.cost < best) {
    const hardware = unsafe.size > 0 ? cheapestHardware(network, routing) : undefined;
    const realCost = hardware ? costOf(network, { ...routing, ...hardware }) : verdict.cost;
    const findings = {
      demandsSharingRisk,
      routesCrossingFibreTwice: doubleCrossings(network, routing),
      estimatedCost,
      realCost,
      repairCost: verdict.cost - realCost,
    };
    for (const [name, value] of Object.entries(findings)) context.reportFinding(name, value);
  }
  return { solution, verdict, demandsSharingRisk };
}

/** After a rejection, closes links in turn, those that an objection names first, until the plugins accept a plan. */
async function avoidObjections(context: MethodContext, { solution, verdict }: Attempt): Promise<MethodContext> {
  const { network } = context;
  const objections = verdict.accepted ? [] : verdict.objections;
  const isNamed = (e: number): boolean => objections.some((objection) => objection.includes(network.links[e].id));
  const closable = [...network.links.keys()]
    .filter((e) => solution.linkDesigns[e].some((count) => count > 0))
    .filter((e) => network.links[e].minDesigns === 0 && network.links[e].offers.every(({ min }) => min === 0));
  for (const e of [...closable.filter(isNamed), ...closable.filter((e) => !isNamed(e))]) {
    const narrowed = without(context, (other) => other === e);
    const next = await attempt(narrowed, 1 / (5 + closable.length));
    if (next?.verdict.accepted) return narrowed;
    if (next && isNamed(e)) return avoidObjections(narrowed, next);
  }
  return context;
}

function without(context: MethodContext, isClosed: (link: number) => boolean): MethodContext {
  const links = context.network.links.map((link, e) =>
    isClosed(e) ? { ...link, maxDesigns: 0, offers: link.offers.map((offer) => ({ ...offer, max: 0 })) } : link,
  );
  return { ...context, network: { ...context.network, links } };
}
