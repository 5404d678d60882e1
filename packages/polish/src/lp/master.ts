import type { Backend, Column, Model } from '@plynet/lp';
import { sum } from '@plynet/model';
import { addUsage, type Room } from '../room.ts';
import type { Commodity, Option } from './commodities.ts';

/** One option of one commodity. */
export interface RouteColumn {
  commodity: Commodity;
  option: Option;
  /** In the master's scale. */
  cost: number;
  /** The rows of the resources that it takes, and how much of each. */
  rows: number[];
  sizes: number[];
}

/**
 * The LP of least traffic-km within the room that a draft has. A commodity comes in with the routes that it has, and
 * brings their room along, so the LP is as small as what moves, and the draft is always one of its points.
 */
export class Master {
  readonly model: Model;
  readonly members: Commodity[] = [];
  readonly columns: RouteColumn[] = [];
  /** By row. */
  readonly uppers: number[] = [];
  /** Traffic-km for one unit of the objective. */
  readonly scale: number;
  private readonly room: Room;
  private readonly rowOfResource = new Map<number, number>();

  constructor(backend: Backend, room: Room, commodities: Commodity[]) {
    this.model = backend.createModel();
    this.room = room;
    this.scale = sum(commodities.map(({ options, step }) => options[0].cost * step)) / commodities.length;
  }

  /** Adds these commodities, and the options of theirs that are not in yet. */
  add(commodities: Commodity[]): void {
    const { model, uppers } = this;
    const entering = commodities.filter(({ row }) => row === undefined);
    for (const commodity of entering) {
      commodity.row = uppers.push(commodity.amount / commodity.step) - 1;
      this.members.push(commodity);
    }
    this.addRows((upper) => upper);
    const fresh: RouteColumn[] = [];
    for (const commodity of commodities) {
      for (const option of commodity.options) {
        if (option.column !== undefined) continue;
        option.column = this.columns.length;
        const column = this.columnOf(commodity, option);
        this.columns.push(column);
        fresh.push(column);
        for (const [i, row] of column.rows.entries()) uppers[row] += (option.amount / commodity.step) * column.sizes[i];
      }
    }
    this.addRows(() => -Infinity);
    for (const row of this.rowOfResource.values()) model.setRowBounds(row, -Infinity, uppers[row]);
    model.addColumns(fresh.map(lpColumn));
  }

  /** By resource: the traffic-km that one more unit of it would save. */
  pricesOf(duals: Float64Array): Float64Array {
    const prices = new Float64Array(this.room.left.length);
    for (const [resource, row] of this.rowOfResource) prices[resource] = Math.max(0, -duals[row]) * this.scale;
    return prices;
  }

  /** The draft as a point. */
  start(): Float64Array {
    return Float64Array.from(this.columns, ({ commodity, option }) => option.amount / commodity.step);
  }

  /** Gives the model the rows that it lacks. */
  private addRows(lowerOf: (upper: number) => number): void {
    const uppers = this.uppers.slice(this.model.rowCount);
    this.model.addRows(uppers.map((upper) => ({ lower: lowerOf(upper), upper, columns: [], values: [] })));
  }

  private columnOf(commodity: Commodity, option: Option): RouteColumn {
    const taken = addUsage(new Map(), option.usage, commodity.step);
    const rows = [...taken.keys()].map((resource) => this.rowOf(resource));
    return { commodity, option, cost: (option.cost * commodity.step) / this.scale, rows, sizes: [...taken.values()] };
  }

  private rowOf(resource: number): number {
    const row = this.rowOfResource.get(resource) ?? this.uppers.push(Math.max(0, this.room.left[resource])) - 1;
    this.rowOfResource.set(resource, row);
    return row;
  }
}

function lpColumn({ commodity, cost, rows, sizes }: RouteColumn): Column {
  return {
    cost,
    lower: 0,
    upper: Infinity,
    integer: false,
    rows: [commodity.row as number, ...rows],
    values: [1, ...sizes],
  };
}
