import { groupBy, type PlanView, viewOf } from '@plynet/analysis';
import { addHardware, capacityTerms, type HardwareColumns, hardwareAt, writeHardware } from '@plynet/formulation';
import { atLeast, type Backend, Problem, type Term } from '@plynet/lp';
import { compile, type Network, planOf } from '@plynet/model';
import { envelopesOf } from '../envelope.ts';
import { containerRoom, routeRoom, switchingNeeded } from '../needs.ts';
import { BlockDescent } from './block-descent.ts';
import { hardwareColumnsOf, stack } from './stack.ts';
import { systemsNeeded } from './systems.ts';
import type { JointResult, RefitTask } from './task.ts';

/** Without a discount, the earlier periods weigh nothing. They should still not buy before they must. */
const LEAST_WEIGHT = 1e-4;
const PASSES = 3;

/**
 * Chooses chassis, cards and link designs for all periods at once, site by site, with paths and routes as they are.
 * This is where a larger chassis is bought early, or a card late.
 */
export function refit({ instances, plans, weights, seconds, keepsLast }: RefitTask, backend: Backend): JointResult {
  const deadline = performance.now() + 1000 * seconds;
  const views = plans.map((plan, t) => viewOf(instances[t], plan));
  const network = compile(envelopesOf(instances)[instances.length - 1]);
  const periods = views.map((view) => hardwareProblem(network, view));
  const { columns } = periods[0];
  const { problem, offsets } = stack(
    periods,
    weights.map((weight) => Math.max(weight, LEAST_WEIGHT)),
  );
  const point = new Float64Array(problem.columns.length);
  for (const [t, { solution }] of views.entries()) writeHardware(columns, solution, point.subarray(offsets[t]));

  const descent = new BlockDescent(problem, point, backend);
  const free = keepsLast ? offsets.slice(0, -1) : offsets;
  const blocks = siteBlocks(views[0], columns).map((block) => free.flatMap((offset) => block.map((c) => offset + c)));
  for (let pass = 0, hasGained = true; pass < PASSES && hasGained; pass++) {
    hasGained = false;
    for (const [b, block] of blocks.entries()) {
      const left = (deadline - performance.now()) / 1000;
      // Most sites take a few milliseconds, so one may have several shares.
      if (left > 0 && descent.improve(block, Math.min(left, (4 * left) / (blocks.length - b)))) hasGained = true;
    }
  }
  return {
    plans: plans.map((plan, t) => {
      const hardware = hardwareAt(network, columns, point.subarray(offsets[t]));
      const { nodes, links } = planOf(network, { ...hardware, groomingPaths: [], routes: [] });
      return { ...plan, nodes, links };
    }),
  };
}

/** The rows (1) to (6), and hardware for what one plan's paths and routes need in every state. */
function hardwareProblem(
  network: Network,
  view: PlanView,
): { problem: Problem; columns: HardwareColumns; lasting: number[] } {
  const problem = new Problem();
  const columns = addHardware(problem, network);
  const [routes, containers] = [routeRoom(view.network, view.solution), containerRoom(view.network, view.solution)];
  const demand = (terms: Term[], least: number): void => {
    if (least > 0) problem.addRow(atLeast(terms, least));
  };
  for (const [e, systems] of systemsNeeded(view).entries()) {
    demand(capacityTerms(network, columns, e), Math.min(routes[e] + containers[e], view.capacity[e]));
    demand(
      columns.linkDesigns[e].map((column) => [column, 1]),
      systems,
    );
  }
  for (const [v, switched] of switchingNeeded(view.network, view.solution).entries()) {
    demand(
      network.nodes[v].offers.map((offer, d) => [columns.nodeDesigns[v][d], offer.switching]),
      switched,
    );
  }
  return { problem, columns, lasting: hardwareColumnsOf(columns) };
}

/** For each site, the columns of its nodes and of the links that end there. */
function siteBlocks({ network, sites }: PlanView, columns: HardwareColumns): number[][] {
  return [...groupBy(network.nodes.keys(), (v) => sites[v]).values()].map((members) => {
    const links = [...new Set(members.flatMap((v) => network.nodes[v].links))];
    return [
      ...members.flatMap((v) => [...columns.nodeDesigns[v], ...columns.cards[v]]).filter((column) => column >= 0),
      ...links.flatMap((e) => [...columns.linkDesigns[e], columns.linkUsed[e]]),
    ];
  });
}
