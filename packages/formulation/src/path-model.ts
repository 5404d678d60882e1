import { atMost, type Column, equalTo, type Model, Problem, type Term } from '@plynet/lp';
import { type Hardware, type Hop, hopEnds, isDiversified, type Network, routedAmount } from '@plynet/model';
import { FEASIBILITY, roundUp } from '@plynet/tolerances';
import { addHardware, type HardwareColumns } from './hardware.ts';
import { addLoadRows, type LoadRows, sidesOf } from './load-rows.ts';
import { groomingPairs, routeStep } from './paths/admissible.ts';
import type { PathSet, StateRoute } from './paths/path-set.ts';

/** Further columns that cuts are written in. They come right after the container columns. */
export interface Auxiliaries {
  add(problem: Problem, hardware: HardwareColumns): void;
  /** Writes their values for a plan's hardware into a point. */
  write(hardware: Hardware, point: Float64Array): void;
}

export interface PathModelOptions {
  auxiliaries?: Auxiliaries;
  /** Adds a column for the containers of each layer between each pair of nodes. Cuts are written in them. */
  containers?: boolean;
  /** Leaves the rows (12) to `addViolatedFailureRows`. */
  lazyFailures?: boolean;
  /** Leaves out the rows (3) to (6), for a model whose hardware is given. */
  routingOnly?: boolean;
}

/** column = Σ containers of the layer's grooming paths between the two nodes, by `row`. */
export interface ContainerPair {
  layer: number;
  from: number;
  to: number;
  column: number;
  row: number;
}

/** A column under construction: its cost, and its value by row. */
export interface Entries {
  cost: number;
  values: Map<number, number>;
}

/**
 * The integrated model (1) to (12) over a path set. The hardware columns come first and the container columns next, so
 * both have the same numbers in every model of a network. It carries the base traffic with nothing down, and only counts
 * channels: `PlanModel` adds the rest.
 */
export class PathModel {
  readonly network: Network;
  readonly paths: PathSet;
  readonly problem = new Problem();
  readonly hardware: HardwareColumns;
  readonly containers: ContainerPair[] = [];
  readonly auxiliaries?: Auxiliaries;
  readonly loadRows: LoadRows;
  /** (8) or (11), by demand. */
  readonly demandRows: number[];
  /** (12), by demand and failure. */
  readonly failureRows = new Map<number, Map<number, number>>();
  /** By grooming path: its containers, and its rows (9). */
  readonly pathColumns: number[] = [];
  readonly pathRows: number[][] = [];
  /** By route. One unit of the column is `scaleOf(demand)` containers. */
  readonly routeColumns: number[] = [];
  /** By diversified demand: its routes, with the failures that hit them. */
  private readonly risks = new Map<number, { column: number; failures: Set<number> }[]>();
  private readonly hardwareCount: number;
  private readonly lazyFailures: boolean;
  private readonly pairs = new Map<number, ContainerPair>();
  /** The entries of the columns that the solver has not seen yet. Unset until `sync` is first called. */
  private unsent?: Map<number, Map<number, number>>;

  constructor(paths: PathSet, options: PathModelOptions = {}) {
    const { containers, auxiliaries, lazyFailures = false, routingOnly } = options;
    const { network } = paths;
    const { problem } = this;
    this.network = network;
    this.paths = paths;
    this.lazyFailures = lazyFailures;
    this.hardware = addHardware(problem, network);
    this.hardwareCount = problem.columns.length;
    if (routingOnly) problem.rows.length = problem.rowNames.length = 0;
    if (containers) this.addContainerColumns();
    this.auxiliaries = auxiliaries;
    auxiliaries?.add(problem, this.hardware);
    this.loadRows = addLoadRows(problem, network, this.hardware);
    this.demandRows = network.demands.map((demand) =>
      problem.addRow(equalTo([], routedAmount(demand)), `demand ${demand.id}`),
    );
    this.extend();
  }

  isHardware(column: number): boolean {
    return column < this.hardwareCount;
  }

  scaleOf(demand: number): number {
    return routeStep(this.network, demand) || 1;
  }

  pairOf(layer: number, from: number, to: number): ContainerPair | undefined {
    return this.pairs.get(this.pairKey(layer, from, to));
  }

  /** Adds the columns and rows of the paths that the set has gained. */
  extend(): void {
    const { network, paths, problem } = this;
    const nameOf = (q: number): string => {
      const { id, layer, from, to } = paths.groomingPaths[q];
      return id ?? `${network.layers[layer].id} ${network.nodes[from].id} ${network.nodes[to].id} ${q}`;
    };
    // All rows come first, as an existing path may stand before its own hops.
    for (let q = this.pathRows.length; q < paths.groomingPaths.length; q++) {
      this.pathRows.push(sidesOf(network).map((side) => problem.addRow(atMost([], 0), `fill ${nameOf(q)}${side}`)));
    }
    for (let q = this.pathColumns.length; q < paths.groomingPaths.length; q++) this.addGroomingPath(q, nameOf(q));
    for (let r = this.routeColumns.length; r < paths.routes.length; r++) this.addRoute(r);
  }

  /** What `count` containers of a route put into the rows of capacity, channels and switching. */
  loadOf({ demand, hops, backup }: Omit<StateRoute, 'state'>, count: number, isInFailure = false): Entries {
    const { network, paths } = this;
    const { layer, from } = network.demands[demand];
    const { unit, utilisation, utilisationInFailure } = network.layers[layer];
    const entries: Entries = { cost: 0, values: new Map() };
    for (const leg of backup ? [hops, backup] : [hops]) {
      this.carry(entries, layer, from, leg, count, isInFailure ? utilisationInFailure : utilisation);
      for (const v of paths.walk(from, leg).nodes) {
        if (network.nodes[v].switching === 'flow') enter(entries, this.loadRows.switching[v], count * unit);
      }
    }
    return entries;
  }

  /** Adds the rows (12) that a point breaks, and says whether there were any. */
  addViolatedFailureRows(point: ArrayLike<number>): boolean {
    const rowCount = this.problem.rows.length;
    for (const [demand, routes] of this.risks) {
      const lost = new Map<number, number>();
      for (const { column, failures } of routes) {
        if (point[column] > 0) for (const s of failures) lost.set(s, (lost.get(s) ?? 0) + point[column]);
      }
      const most = this.network.demands[demand].amount / this.scaleOf(demand);
      for (const [s, units] of lost) if (units > most * (1 + FEASIBILITY)) this.addFailureRow(demand, s);
    }
    return this.problem.rows.length > rowCount;
  }

  /** (12): the routes that a failure hits carry at most the demand's amount. */
  private addFailureRow(demand: number, failure: number): void {
    const rows = this.failureRows.get(demand) ?? new Map<number, number>();
    if (rows.has(failure)) return;
    const { id, amount } = this.network.demands[demand];
    const hit = (this.risks.get(demand) ?? []).filter(({ failures }) => failures.has(failure));
    const terms = hit.map(({ column }): Term => [column, this.scaleOf(demand)]);
    const { kind, id: failed } = this.network.failures[failure];
    rows.set(failure, this.problem.addRow(atMost(terms, amount), `survive ${id} ${kind} ${failed}`));
    this.failureRows.set(demand, rows);
  }

  /** Adds a column with its values by row. */
  addColumn(column: Partial<Column>, values: Map<number, number>, name?: string): number {
    const index = this.problem.addColumn(column, name);
    for (const [row, value] of values) {
      // Every row that takes entries was made here by `rowOf`, so it holds plain arrays.
      (this.problem.rows[row].columns as number[]).push(index);
      (this.problem.rows[row].values as number[]).push(value);
    }
    this.unsent?.set(index, values);
    return index;
  }

  /** Brings one solver's model, empty at the first call, up to date with the path set and the problem. */
  sync(model: Model): void {
    this.extend();
    const { columnCount, rowCount } = model;
    const columns = this.problem.columns.slice(columnCount).map((column, i): Column => {
      const entries = [...(this.unsent?.get(columnCount + i) ?? [])].filter(([row]) => row < rowCount);
      return { ...column, rows: entries.map(([row]) => row), values: entries.map(([, value]) => value) };
    });
    this.unsent = new Map();
    if (columns.length > 0) model.addColumns(columns);
    if (this.problem.rows.length > rowCount) model.addRows(this.problem.rows.slice(rowCount));
  }

  private pairKey(layer: number, from: number, to: number): number {
    const { nodes } = this.network;
    const [u, v] = hopEnds(this.network, from, to);
    return (layer * nodes.length + u) * nodes.length + v;
  }

  private addContainerColumns(): void {
    const { network, problem } = this;
    for (const [layer, { id }] of network.layers.entries()) {
      for (const [from, to] of groomingPairs(network, layer)) {
        const name = `${id} ${network.nodes[from].id} ${network.nodes[to].id}`;
        const column = problem.addColumn({ integer: true }, `containers ${name}`);
        const pair = { layer, from, to, column, row: problem.addRow(equalTo([[column, -1]], 0), `count ${name}`) };
        this.containers.push(pair);
        this.pairs.set(this.pairKey(layer, from, to), pair);
      }
    }
  }

  private addGroomingPath(q: number, name: string): void {
    const { layer, from, to, hops, containers } = this.paths.groomingPaths[q];
    const entries: Entries = { cost: 0, values: new Map() };
    this.carry(entries, layer, from, hops, 1);
    for (const row of this.pathRows[q]) enter(entries, row, -this.network.layers[layer].unit);
    enter(entries, this.pairOf(layer, from, to)?.row ?? -1, 1);
    const column = { cost: entries.cost, lower: containers, integer: true };
    this.pathColumns.push(this.addColumn(column, entries.values, `path ${name}`));
  }

  private addRoute(r: number): void {
    const { network, paths } = this;
    const { demand, amount, hops } = paths.routes[r];
    const { id } = network.demands[demand];
    const scale = this.scaleOf(demand);
    const entries = this.loadOf(paths.routes[r], scale);
    enter(entries, this.demandRows[demand], scale);
    const failures = isDiversified(network.demands[demand]) ? paths.risksOf(demand, hops) : undefined;
    for (const s of failures ?? []) {
      if (!this.lazyFailures) this.addFailureRow(demand, s);
      enter(entries, this.failureRows.get(demand)?.get(s) ?? -1, scale);
    }
    const integer = routeStep(network, demand) > 0;
    const lower = integer ? Math.max(0, roundUp(amount / scale)) : amount;
    const column = this.addColumn({ cost: entries.cost, lower, integer }, entries.values, `route ${id} ${r}`);
    this.routeColumns.push(column);
    if (!failures) return;
    const risks = this.risks.get(demand) ?? [];
    risks.push({ column, failures });
    this.risks.set(demand, risks);
  }

  /** What `count` containers of a layer put on their hops and on their own nodes. Only a route has a `utilisation`. */
  private carry(entries: Entries, layer: number, from: number, hops: Hop[], count: number, utilisation?: number): void {
    const { links, layers, nodes, directions } = this.network;
    const oneWay = utilisation !== undefined && directions.capacityEachWay;
    const { grid, width } = layers[layer];
    const own = [from];
    for (const hop of hops) {
      const at = own[own.length - 1];
      const link = hop < links.length ? links[hop] : undefined;
      const sides = link ? this.loadRows.links[hop] : this.pathRows[hop - links.length];
      const load = (count * (link?.size[layer] ?? layers[layer].unit)) / (utilisation ?? 1);
      const travelled = this.paths.endsOf(hop).from === at ? 0 : 1;
      for (const row of oneWay ? [sides[travelled]] : sides) {
        enter(entries, row, load);
        entries.cost += load * (link?.routingCost ?? 0);
      }
      if (link && grid !== undefined) enter(entries, this.loadRows.channels[grid][hop], count * width);
      own.push(this.paths.across(hop, at));
    }
    for (const v of own) if (nodes[v].switching === 'paths') enter(entries, this.loadRows.switching[v], count);
  }
}

/** A row of -1 is one that the model does not have. */
function enter({ values }: Entries, row: number, value: number): void {
  if (row >= 0) values.set(row, (values.get(row) ?? 0) + value);
}
