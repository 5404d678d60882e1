import { roundedMetric, Separators } from '@plynet/cuts';
import { PathSet, RoutingLp } from '@plynet/formulation';
import { atLeast, type Row, type Term, violation } from '@plynet/lp';
import { type MethodContext, within } from '@plynet/method';
import { FEASIBILITY, MARGIN, scaled } from '@plynet/tolerances';
import type { Point } from '@plynet/tree';
import type { Master } from './master.ts';
import type { Misfit } from './states/state-checker.ts';
import { StateChecks } from './states/state-checks.ts';

/** The shares of the time so far that the cut families and the routing LP may take at fractional points in the tree. */
const SHARE = { families: 0.2, routing: 0.25 };

/** Finds the rows that a point of the master lacks: from the cut families, the plugins, and the routing LP of each state. */
export class Separation {
  readonly routing: RoutingLp;
  readonly states: StateChecks;
  metricCount = 0;
  /** Those of them that further states gave. */
  stateCutCount = 0;
  private readonly master: Master;
  private readonly families: Separators;
  private readonly start = performance.now();
  private readonly spent = { families: 0, routing: 0 };

  constructor(context: MethodContext, master: Master) {
    this.master = master;
    this.routing = new RoutingLp(context, new PathSet(context.network));
    this.states = new StateChecks(context);
    this.families = new Separators(context, master);
  }

  initial(): Row[] {
    return this.families.initial();
  }

  /** Rows that cut the point off. Unless `isThorough`, it keeps to its shares of the time. */
  async cutsFor(clock: MethodContext, point: Point, isThorough: boolean): Promise<Row[]> {
    const { master } = this;
    const fromPlugins = master.newOracleCuts();
    if (fromPlugins.length > 0) return fromPlugins;
    const finders = {
      families: () => this.families.separate(point.values, clock.shouldStop),
      routing: async () => master.checked(await this.routingCuts(clock, point)),
    };
    for (const kind of ['families', 'routing'] as const) {
      const began = performance.now();
      if (!isThorough && this.spent[kind] > SHARE[kind] * (began - this.start)) continue;
      const rows = await finders[kind]();
      this.spent[kind] += performance.now() - began;
      if (rows.length > 0) return rows;
    }
    return [];
  }

  async close(): Promise<void> {
    await Promise.all([this.routing.close(), this.states.close(), this.families.close()]);
  }

  private async routingCuts(context: MethodContext, { values, objective }: Point): Promise<Row[]> {
    const clock = within(context, context.remaining() / 4);
    const check = await this.routing.check(values, clock);
    const misfits = await this.states.misfitsOf(values, clock);
    this.stateCutCount += misfits.length;
    if (check.status === 'unroutable') misfits.push(check);
    const rows = misfits.flatMap((misfit) => this.metricInequalities(misfit, values));
    if (rows.length > 0) return rows;
    const { routingCost } = this.master;
    if (check.status !== 'routable' || routingCost === undefined) return [];
    const { value, constant, terms } = await this.routing.routingCost(values, clock);
    const { column: theta, unit } = routingCost;
    if (value - unit * values[theta] <= scaled(FEASIBILITY, objective)) return [];
    return [atLeast([[theta, unit], ...terms.map(([column, slope]): Term => [column, -slope])], constant)];
  }

  /** The routing LP's own cut, and its rounded form where it is one in link capacities alone. */
  private metricInequalities({ cut, linkDuals }: Misfit, point: Float64Array): Row[] {
    if (!cut) return [];
    const { layers, nodes } = this.master.network;
    const isInCapacities =
      layers.every(({ channels }) => channels === undefined) &&
      nodes.every(({ switching }) => switching === undefined || switching === 'capacity');
    const rounded = isInCapacities ? roundedMetric(this.master, linkDuals, cut.lower, point) : undefined;
    this.metricCount++;
    return [rounded ?? cut].filter((row) => violation(row, point) > MARGIN);
  }
}
