import { dueInFailure, hasRestoration, isRestored, matricesOf, type Network, routedAmount } from '@plynet/model';
import { Flows } from './flows.ts';
import type { Supply } from './supply.ts';

/** The network with each demand at its highest amount, and no scenarios. A plan for it carries every matrix. */
export function envelopeOf(network: Network): Network {
  const peak = (amount: number, k: number): number =>
    network.scenarios.reduce((most, { amounts }) => Math.max(most, amounts[k]), amount);
  const demands = network.demands.map((demand, k) => ({ ...demand, amount: peak(demand.amount, k) }));
  return { ...network, demands, scenarios: [] };
}

export const hasBit = (set: Int32Array, offset: number, bit: number): boolean =>
  (set[offset + (bit >> 5)] & (1 << (bit & 31))) !== 0;

/** The routings of all states. Each commodity of the layout is one demand. */
export class Traffic {
  /** By matrix: the base traffic, and then each scenario. */
  readonly normals: Flows[];
  /** The failure states that are routed, those that were last short of room first. */
  readonly failures: Flows[] = [];
  /** By matrix and failure: its state, or one that is harder in every way. */
  readonly coverOf: Flows[][];
  /** By matrix and commodity: what must arrive in a failure that it must survive. */
  private readonly dues: Float64Array[];

  constructor(
    network: Network,
    private readonly supply: Supply,
  ) {
    const { commodities } = supply.layout;
    const matrices = matricesOf(network).map(({ demands }) => commodities.map((each) => demands[each.demands[0]]));
    this.normals = matrices.map(
      (demands) =>
        new Flows(
          supply,
          Float64Array.from(demands, ({ amount }) => amount),
        ),
    );
    this.dues = matrices.map((demands) =>
      Float64Array.from(demands, (demand) => (isRestored(demand) ? dueInFailure(network, demand) : 0)),
    );
    const harder = hasRestoration(network) ? this.harderFailures() : [];
    this.coverOf = this.normals.map((normal) => {
      const states = harder.map((other, s) => (other === s ? new Flows(supply, normal.amounts, normal, s) : undefined));
      for (const state of states) if (state) this.failures.push(state);
      return harder.map((other) => states[other] as Flows);
    });
  }

  get all(): Flows[] {
    return [...this.normals, ...this.failures];
  }

  /** What the flows of a commodity add up to in a state. */
  wanted({ normal, failure, amounts }: Flows, k: number): number {
    const { protection, exposed } = this.supply.layout.commodities[k];
    if (!normal) return routedAmount({ amount: amounts[k], protection });
    const due = this.dues[this.normals.indexOf(normal)][k];
    return due === 0 || hasBit(exposed, 0, failure) ? 0 : due;
  }

  /** The highest load of a carrier in any state. */
  peakOn(c: number): number {
    let peak = 0;
    for (const { load } of this.normals) peak = Math.max(peak, load[2 * c], load[2 * c + 1]);
    for (const state of this.failures) peak = Math.max(peak, state.loadOn(2 * c), state.loadOn(2 * c + 1));
    return peak;
  }

  tryFirst(state: Flows): void {
    const { failures } = this;
    const at = failures.indexOf(state);
    if (at <= 0) return;
    failures.copyWithin(1, 0, at);
    failures[0] = state;
  }

  /** By failure: itself, or one that takes down all that it does and excuses no more demands. */
  private harderFailures(): number[] {
    const { network, commodities, carriers } = this.supply.layout;
    const { failures, nodes, links } = network;
    const down = failures.map((failure) => [
      ...new Set([...failure.links, ...failure.nodes.flatMap((v) => nodes[v].links)]),
    ]);
    const covers = (t: number, s: number): boolean =>
      (down[t].length > down[s].length || t < s) &&
      down[s].every((e) => hasBit(carriers.risks, e * carriers.words, t)) &&
      commodities.every(({ exposed }) => !hasBit(exposed, 0, t) || hasBit(exposed, 0, s));
    const next = down.map(([e], s) => {
      const places = e === undefined ? [] : [links[e], nodes[links[e].from], nodes[links[e].to]];
      return places.flatMap((place) => place.failures).find((t) => covers(t, s)) ?? s;
    });
    const hardest = (s: number): number => (next[s] === s ? s : hardest(next[s]));
    return next.map(hardest);
  }
}
