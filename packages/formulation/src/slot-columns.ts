import { atMost, equalTo, type Problem, type Term } from '@plynet/lp';
import { type Grid, type Hop, type Network, sum } from '@plynet/model';
import { greatestCommonDivisor } from '@plynet/tolerances';
import type { HardwareColumns } from './hardware.ts';

/** A grooming path, a route or a backup, of which one unit of a column is `scale` containers. */
export interface CountedLeg {
  layer: number;
  hops: Hop[];
  column: number;
  scale: number;
  isBackup?: boolean;
}

/** The legs that are lit at the same time. */
export interface LitState {
  name: string;
  legs: CountedLeg[];
}

/** The column that counts the containers of a leg that start at one slot. */
interface Choice {
  channel: number;
  column: number;
}

/** A MIP with more nonzeros in its slot rows than this gets nowhere. */
const MOST_ENTRIES = 500_000;

/**
 * The exact rule of channels. For each leg and first slot, a column counts the containers that start there, and for
 * each state, link and slot, a row limits them to the link's designs. Where the widths of a grid have a common divisor, only
 * its multiples are starts: moving each container down to one keeps any assignment valid.
 */
export class SlotColumns {
  /** By `keyOf` a leg. */
  private readonly choices = new Map<number, Choice[]>();

  constructor(
    private readonly problem: Problem,
    private readonly network: Network,
    hardware: HardwareColumns,
    states: LitState[],
  ) {
    for (const grid of network.grids) {
      for (const { name, legs } of states) {
        for (const [e, bySlot] of this.usersOf(grid, legs)) {
          const designs = hardware.linkDesigns[e].map((column): Term => [column, -1]);
          for (const [slot, terms] of bySlot) {
            const rowName = `slot ${network.links[e].id} ${grid.id} ${slot} ${name}`.trimEnd();
            problem.addRow(atMost([...terms, ...designs], 0), rowName);
          }
        }
      }
    }
  }

  /** Whether a solver can be expected to cope with the slots of these states. */
  static areFew(network: Network, states: LitState[]): boolean {
    const legs = states.flatMap((state) => state.legs);
    const entries = network.grids.map((grid) => {
      const step = stepOf(network, grid);
      const entriesOf = ({ layer, hops }: CountedLeg): number => {
        const { width } = network.layers[layer];
        const starts = Math.floor((grid.channels - width) / step) + 1;
        return starts * (1 + (width / step) * contestedLinks(network, grid, hops).length);
      };
      return sum(legs.filter(({ layer }) => grid.layers.includes(layer)).map(entriesOf));
    });
    return sum(entries) <= MOST_ENTRIES;
  }

  /** The channel of each container of a column's path, or of its backup, in a solver's point. */
  channelsAt(point: ArrayLike<number>, column: number, isBackup = false): number[] | undefined {
    return this.choices
      .get(keyOf(column, isBackup))
      ?.flatMap((choice) => new Array<number>(Math.max(0, Math.round(point[choice.column]))).fill(choice.channel));
  }

  /** By link and slot, the columns that take it. */
  private usersOf(grid: Grid, legs: CountedLeg[]): Map<number, Map<number, Term[]>> {
    const { network } = this;
    const step = stepOf(network, grid);
    const users = new Map<number, Map<number, Term[]>>();
    const take = (e: number, slot: number, column: number): void => {
      const bySlot = users.get(e) ?? new Map<number, Term[]>();
      const terms = bySlot.get(slot) ?? [];
      terms.push([column, 1]);
      users.set(e, bySlot.set(slot, terms));
    };
    for (const leg of legs.filter(({ layer }) => grid.layers.includes(layer))) {
      const { width } = network.layers[leg.layer];
      const links = contestedLinks(network, grid, leg.hops);
      for (const { channel, column } of this.choices.get(keyOf(leg.column, leg.isBackup)) ??
        this.addChoices(grid, leg)) {
        for (let slot = channel; slot < channel + width; slot += step) for (const e of links) take(e, slot, column);
      }
    }
    return users;
  }

  private addChoices(grid: Grid, leg: CountedLeg): Choice[] {
    const { problem, network } = this;
    const name = `${leg.isBackup ? 'backup ' : ''}${problem.columnNames[leg.column]}`;
    const last = grid.channels - network.layers[leg.layer].width + 1;
    const choices: Choice[] = [];
    for (let channel = 1; channel <= last; channel += stepOf(network, grid)) {
      choices.push({ channel, column: problem.addColumn({ integer: true }, `channel ${channel} ${name}`) });
    }
    const terms = choices.map(({ column }): Term => [column, 1]);
    problem.addRow(equalTo([...terms, [leg.column, -leg.scale]], 0), `lit ${name}`);
    this.choices.set(keyOf(leg.column, leg.isBackup), choices);
    return choices;
  }
}

function keyOf(column: number, isBackup = false): number {
  return 2 * column + Number(isBackup);
}

function stepOf({ layers }: Network, grid: Grid): number {
  return grid.layers.map((l) => layers[l].width).reduce(greatestCommonDivisor);
}

/** The links among some hops on which containers can clash: not those where each needs a design of its own anyway. */
function contestedLinks({ links, directions }: Network, grid: Grid, hops: Hop[]): number[] {
  return hops.filter((e) => {
    if (e >= links.length) return false;
    const { supports, size, offers } = links[e];
    const smallest = Math.min(...grid.layers.filter((l) => supports[l]).map((l) => size[l]));
    return directions.capacityEachWay || offers.some(({ capacity }) => capacity > smallest);
  });
}
