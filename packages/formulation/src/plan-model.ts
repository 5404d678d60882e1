import { Problem } from '@plynet/lp';
import type { IndexedRoute, MatrixRouting, Solution } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { hardwareAt } from './hardware.ts';
import type { PathModel } from './path-model.ts';
import { pointOf } from './path-point.ts';
import { fitContainers } from './paths/containers.ts';
import { type CountedLeg, type LitState, SlotColumns } from './slot-columns.ts';
import { Calming } from './states/calm.ts';
import { type RouteColumn, StateColumns } from './states/state-columns.ts';

/**
 * A path model as it is now, with all further states and perhaps with slots, so that its whole points are plans. The
 * columns and rows of the path model come first, and keep their numbers.
 */
export class PlanModel {
  readonly problem = new Problem();
  /** The rows (8) or (11) of every state. */
  readonly demandRows: { demand: number; row: number }[];
  /** Unset where channels are only counted. */
  readonly slots?: SlotColumns;
  private readonly states: StateColumns;

  /** Slots that would make the model too large are left out, even if wanted. */
  constructor(
    readonly model: PathModel,
    { withSlots = false } = {},
  ) {
    const { problem } = this;
    model.extend();
    for (const [j, column] of model.problem.columns.entries()) problem.addColumn(column, model.problem.columnNames[j]);
    for (const [i, row] of model.problem.rows.entries()) problem.addRow(row, model.problem.rowNames[i]);
    this.states = new StateColumns(problem, model);
    this.demandRows = [...model.demandRows.map((row, demand) => ({ demand, row })), ...this.states.demandRows];
    const lit = withSlots && model.network.grids.length > 0 ? this.litStates() : undefined;
    if (lit && SlotColumns.areFew(model.network, lit)) {
      this.slots = new SlotColumns(problem, model.network, model.hardware, lit);
    }
  }

  /** A solution whose paths the model has, as a point without slots. */
  pointOf(solution: Solution): Float64Array {
    const point = new Float64Array(this.problem.columns.length);
    point.set(pointOf(this.model, solution));
    for (const { index, amount } of this.model.paths.addStates(solution)) {
      const { column, scale } = this.states.columns[index];
      point[column] += amount / scale;
    }
    return point;
  }

  /** The solution at a solver's whole-numbered point, without idle containers. */
  solutionAt(values: ArrayLike<number>): Solution {
    const { model, states, slots } = this;
    const { network, paths } = model;
    const point = this.problem.columns.map(({ integer }, j) => (integer ? Math.round(values[j]) : values[j]));
    const groomingPaths = model.pathColumns.map((column, q) => ({
      ...paths.groomingPaths[q],
      containers: point[column],
      channels: slots?.channelsAt(point, column),
    }));
    const matrixOf = (normal: RouteColumn[], scenario?: number): MatrixRouting => {
      const routes = this.routesAt(normal, point);
      const failures = states.blocks.filter(({ state }) => state.scenario === scenario);
      const ways = normal.filter((route) => this.isOpen(route, point));
      const calming = new Calming(
        states,
        point,
        routes,
        ways.map(({ demand, hops }) => ({ demand, hops, amount: 0 })),
      );
      const restoration = failures.flatMap(({ state: { failure }, own }) =>
        failure === undefined ? [] : calming.entryFor(failure, this.routesAt(own, point)),
      );
      return { routes, ...(restoration.length > 0 && { restoration }) };
    };
    const scenarios = states.blocks.flatMap(({ state, own }) =>
      state.failure === undefined ? matrixOf(own, state.scenario) : [],
    );
    const routing = { groomingPaths, ...matrixOf(states.base), ...(scenarios.length > 0 && { scenarios }) };
    return { ...hardwareAt(network, model.hardware, point), ...fitContainers(network, routing) };
  }

  private routesAt(routes: RouteColumn[], point: number[]): IndexedRoute[] {
    // Within its tolerances, a solver may leave a trace of flow on a path without containers.
    const used = routes.filter((route) => point[route.column] > NOISE && this.isOpen(route, point));
    return used.map(({ demand, hops, backup, column, scale }) => ({
      demand,
      hops,
      backup,
      amount: scale * point[column],
      channels: this.slots?.channelsAt(point, column),
      backupChannels: this.slots?.channelsAt(point, column, true),
    }));
  }

  private isOpen({ hops, backup = [] }: RouteColumn, point: number[]): boolean {
    const { network, pathColumns } = this.model;
    const linkCount = network.links.length;
    return [...hops, ...backup].every((hop) => hop < linkCount || point[pathColumns[hop - linkCount]] > 0);
  }

  /** The base state, and each further one whose own routes need channels. */
  private litStates(): LitState[] {
    const { network, paths, pathColumns } = this.model;
    const isLit = ({ layer }: CountedLeg): boolean => network.layers[layer].grid !== undefined;
    const legsOf = (routes: RouteColumn[]): CountedLeg[] =>
      routes
        .flatMap(({ demand, hops, backup, column, scale }) => {
          const leg = { layer: network.demands[demand].layer, hops, column, scale };
          return backup ? [leg, { ...leg, hops: backup, isBackup: true }] : [leg];
        })
        .filter(isLit);
    const built = pathColumns.map((column, q) => ({ ...paths.groomingPaths[q], column, scale: 1 })).filter(isLit);
    const further = this.states.blocks
      .filter(({ own }) => legsOf(own).length > 0)
      .map(({ name, own, staying }) => ({ name, legs: [...built, ...legsOf([...staying, ...own])] }));
    return [{ name: '', legs: [...built, ...legsOf(this.states.base)] }, ...further];
  }
}
