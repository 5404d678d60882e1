import { atMost, equalTo, type Problem, type Term } from '@plynet/lp';
import { isDiversified, isRestored, routedAmount, type State } from '@plynet/model';
import type { PathModel } from '../path-model.ts';
import { stepOf } from '../paths/admissible.ts';
import type { StateRoute } from '../paths/path-set.ts';
import { demandIn, furtherStates, nameOfState } from './further-states.ts';

/** A route in a model. One unit of its column is `scale` containers. */
export interface RouteColumn extends Omit<StateRoute, 'state'> {
  column: number;
  scale: number;
}

/** The routes that take capacity in one state. */
export interface StateBlock {
  state: State;
  name: string;
  own: RouteColumn[];
  /** In a failure: the normal routes of the demands that are not restored. */
  staying: RouteColumn[];
}

/**
 * The further states of a path model. Each has route columns and rows (8), (11) and (12) of its own, and a copy of each
 * row of capacity, channels and switching that those routes load. Hardware and containers are common to all states.
 */
export class StateColumns {
  /** The routes of the path model itself. */
  readonly base: RouteColumn[];
  /** By further state. */
  readonly blocks: StateBlock[] = [];
  /** By route of `PathSet.stateRoutes`. */
  readonly columns: RouteColumn[] = [];
  readonly demandRows: { demand: number; row: number }[] = [];
  private readonly baseColumns: Set<number>;
  private readonly built = new Map<number, Term[]>();

  constructor(
    private readonly problem: Problem,
    readonly model: PathModel,
  ) {
    const { network, paths, routeColumns } = model;
    const states = furtherStates(network);
    this.baseColumns = new Set(routeColumns);
    this.base = routeColumns.map((column, r) => {
      const { demand, hops, backup } = paths.routes[r];
      return { demand, hops, backup, column, scale: model.scaleOf(demand) };
    });
    const byState = states.map((): number[] => []);
    for (const [r, { state }] of paths.stateRoutes.entries()) byState[state].push(r);
    const stayingOf = (routes: RouteColumn[]): RouteColumn[] =>
      routes.filter(({ demand }) => !isRestored(network.demands[demand]));
    let staying = stayingOf(this.base);
    let stayingLoads = states.length > 0 ? this.loadsOf(staying, true) : new Map<number, Term[]>();
    for (const [i, state] of states.entries()) {
      const name = nameOfState(network, state);
      const own = byState[i].map((r) => this.addRoute(r, state, name));
      const isFailure = state.failure !== undefined;
      const block = { state, name, own, staying: isFailure ? staying : [] };
      this.blocks.push(block);
      this.addDemandRows(block);
      for (const [row, terms] of this.loadsOf(own, isFailure)) {
        const others = (isFailure && stayingLoads.get(row)) || [];
        problem.addRow(atMost([...this.builtTerms(row), ...terms, ...others], 0), `${problem.rowNames[row]} ${name}`);
      }
      if (isFailure) continue;
      staying = stayingOf(own);
      stayingLoads = this.loadsOf(staying, true);
    }
  }

  /** What hardware and containers put into a load row of the path model. */
  builtTerms(row: number): Term[] {
    const { columns, values } = this.model.problem.rows[row];
    const terms =
      this.built.get(row) ??
      Array.from(columns, (column, i): Term => [column, values[i]]).filter(([column]) => !this.baseColumns.has(column));
    this.built.set(row, terms);
    return terms;
  }

  private addRoute(r: number, state: State, name: string): RouteColumn {
    const { network, paths } = this.model;
    const { demand, hops, backup } = paths.stateRoutes[r];
    const step = stepOf(network, demandIn(network, state, demand));
    const column = this.problem.addColumn({ integer: step > 0 }, `route ${network.demands[demand].id} ${r} ${name}`);
    this.columns[r] = { demand, hops, backup, column, scale: step || 1 };
    return this.columns[r];
  }

  private addDemandRows({ state, name, own }: StateBlock): void {
    const { network, paths } = this.model;
    const byDemand = network.demands.map((): RouteColumn[] => []);
    for (const route of own) byDemand[route.demand].push(route);
    const termsOf = (routes: RouteColumn[]): Term[] => routes.map(({ column, scale }) => [column, scale]);
    for (const [k, routes] of byDemand.entries()) {
      const demand = demandIn(network, state, k);
      if (demand.amount === 0 && routes.length === 0) continue;
      const row = this.problem.addRow(equalTo(termsOf(routes), routedAmount(demand)), `demand ${demand.id} ${name}`);
      this.demandRows.push({ demand: k, row });
      if (!isDiversified(demand)) continue;
      const risks = routes.map(({ hops }) => paths.risksOf(k, hops));
      for (const s of new Set(risks.flatMap((failures) => [...failures]))) {
        const { kind, id } = network.failures[s];
        const hit = termsOf(routes.filter((_, r) => risks[r].has(s)));
        this.problem.addRow(atMost(hit, demand.amount), `survive ${demand.id} ${kind} ${id} ${name}`);
      }
    }
  }

  /** By load row of the path model. */
  private loadsOf(routes: RouteColumn[], isInFailure: boolean): Map<number, Term[]> {
    const loads = new Map<number, Term[]>();
    for (const route of routes) {
      for (const [row, value] of this.model.loadOf(route, route.scale, isInFailure).values) {
        const term: Term = [route.column, value];
        if (!loads.get(row)?.push(term)) loads.set(row, [term]);
      }
    }
    return loads;
  }
}
