import { type Network, type State, statesOf } from '@plynet/model';
import { MARGIN } from '@plynet/tolerances';
import { STATE_CUTS } from '../parameters.ts';
import type { RiskPenalties } from '../routing/risk-penalties.ts';
import type { Supply } from './supply.ts';
import { hasBit } from './traffic.ts';

/** A set of nodes, with the room that leads out of it and the traffic that must leave it. */
class Cutset {
  room = 0;
  /** By failure, and last for nothing down: the traffic of the worst matrix, and the room that is hit. */
  readonly needs: Float64Array;
  /** The least room to spare in any state, a blend of it with the next least, and the failure that leaves it. */
  slack = 0;
  softSlack = 0;
  worst = 0;
  isStale = true;
  lastViolated = 0;

  constructor(
    readonly members: Uint8Array,
    /** Its node, where it is that node's own set; else -1. */
    readonly node: number,
    failures: number,
  ) {
    this.needs = new Float64Array(failures + 1);
  }
}

/**
 * Cutset inequalities in every state, which tell in microseconds that a design cannot do, and where it is short.
 * There is one for each end of demands, and one for each region that a rerouting was seen to be stuck in.
 */
export class Cutsets {
  /** By node: its own set, where it has traffic. */
  readonly ofNode: (Cutset | undefined)[] = [];
  private readonly sets: Cutset[] = [];
  private readonly states: State[];
  /** By layer: the least room that one container takes on any carrier. */
  private readonly sizes: number[];
  private ownCount = 0;
  private clock = 0;

  constructor(
    private readonly network: Network,
    private readonly supply: Supply,
  ) {
    const { nodes, layers, links, demands, directions } = network;
    this.states = statesOf(network);
    this.sizes = layers.map(({ unit }, l) =>
      links.reduce((least, { supports, size }) => (supports[l] ? Math.min(least, size[l]) : least), unit),
    );
    for (const v of new Set(demands.flatMap(({ from, to }) => [from, to]))) {
      const members = Uint8Array.from(nodes, (_, u) => Number(u === v));
      this.ofNode[v] = this.add(members, v);
      if (directions.oneWayHops)
        this.add(
          members.map((member) => 1 - member),
          v,
        );
    }
    this.ownCount = this.sets.length;
  }

  /** Call when the room of a carrier has changed. */
  change(c: number, by: number): void {
    for (const set of this.sets) if (this.leaves(set, c)) this.count(set, c, by);
  }

  /** A set that lacks room in some state. */
  violated(): Cutset | undefined {
    const found = this.sets.find((set) => this.refreshed(set).slack < -MARGIN * (1 + set.room));
    if (found) found.lastViolated = ++this.clock;
    return found;
  }

  /** The room that the nodes have to spare in their worst states. */
  slack(): number {
    let slack = 0;
    for (let i = 0; i < this.ownCount; i++) slack += this.refreshed(this.sets[i]).softSlack;
    return slack;
  }

  slackAt(v: number): number {
    const set = this.ofNode[v];
    return set ? this.refreshed(set).slack : Infinity;
  }

  /** The least room that these nodes have to spare in a failure. */
  slackIn(failure: number, nodes: number[]): number {
    let least = Infinity;
    for (const v of nodes) {
      const set = this.ofNode[v];
      if (set) least = Math.min(least, set.room - set.needs[failure]);
    }
    return least;
  }

  /** Whether a node has room enough in every state without `volume` of a carrier. */
  canSpare(v: number, c: number, volume: number): boolean {
    const set = this.ofNode[v];
    if (!set || !this.leaves(set, c) || this.refreshed(set).slack >= volume) return true;
    const { risks, words } = this.supply.carriers;
    const last = set.needs.length - 1;
    return set.needs.every(
      (need, s) => set.room - need >= volume - MARGIN || (s < last && hasBit(risks, c * words, s)),
    );
  }

  /** Keeps a set if it lacks room, in place of the one that has not for longest. */
  learn(members: Uint8Array): void {
    const { sets } = this;
    const set = this.add(members, -1);
    set.lastViolated = ++this.clock;
    if (this.refreshed(set).slack >= -MARGIN * (1 + set.room)) sets.pop();
    else if (sets.length > this.ownCount * (1 + STATE_CUTS.regionsForEachNode)) {
      const oldest = sets.slice(this.ownCount).reduce((a, b) => (b.lastViolated < a.lastViolated ? b : a));
      sets.splice(sets.indexOf(oldest), 1);
    }
  }

  /** Prices each failure by what new room of `volume` between two nodes would fail to give if it were hit. */
  priceRisks(from: number, to: number, volume: number, penalties: RiskPenalties): void {
    const { worth } = this.supply;
    for (const set of this.sets) {
      const { members, needs, room, node } = set;
      if (members[from] === members[to]) continue;
      const { slack } = this.refreshed(set);
      const enough = node >= 0 ? slack + volume : STATE_CUTS.regionMargin * volume;
      const weight = node >= 0 ? STATE_CUTS.nodeRisk : STATE_CUTS.regionRisk;
      if (slack >= enough) continue;
      for (let s = 0; s < needs.length - 1; s++) {
        const spare = room - needs[s];
        if (spare >= enough) continue;
        const price = spare < -MARGIN ? STATE_CUTS.shortRisk : (weight * (enough - spare)) / volume;
        penalties.add(s, price * worth);
      }
    }
  }

  private add(members: Uint8Array, node: number): Cutset {
    const { demands, failures, directions } = this.network;
    const set = new Cutset(members, node, this.supply.carriers.words > 0 ? failures.length : 0);
    const crossing = [...demands.keys()].filter((k) => members[demands[k].from] !== members[demands[k].to]);
    for (const { failure = set.needs.length - 1, amountOf, utilisationOf } of this.states) {
      let [entering, leaving] = [0, 0];
      for (const k of crossing) {
        const { from, layer } = demands[k];
        const volume = (amountOf(k) * this.sizes[layer]) / utilisationOf(layer);
        if (members[from] || !directions.oneWayDemands) leaving += volume;
        else if (!directions.oneWayHops) entering += volume;
      }
      set.needs[failure] = Math.max(set.needs[failure], entering, leaving);
    }
    for (const [c, room] of this.supply.room.entries()) if (room > 0 && this.leaves(set, c)) this.count(set, c, room);
    this.sets.push(set);
    return set;
  }

  private leaves({ members }: Cutset, c: number): boolean {
    const { head } = this.supply.carriers;
    const isFromInside = members[head[2 * c + 1]];
    return isFromInside !== members[head[2 * c]] && (isFromInside === 1 || !this.network.directions.oneWayHops);
  }

  private count(set: Cutset, c: number, room: number): void {
    const { risks, words } = this.supply.carriers;
    set.room += room;
    set.isStale = true;
    for (let w = 0; w < words; w++) {
      for (let bits = risks[c * words + w]; bits !== 0; bits &= bits - 1) {
        set.needs[32 * w + 31 - Math.clz32(bits & -bits)] += room;
      }
    }
  }

  private refreshed(set: Cutset): Cutset {
    if (!set.isStale) return set;
    const { needs } = set;
    let [most, next] = [-1, needs[needs.length - 1]];
    for (let s = 0; s < needs.length; s++) {
      if (needs[s] > most) {
        next = Math.max(next, most);
        most = needs[s];
        set.worst = s;
      } else if (needs[s] > next) next = needs[s];
    }
    set.slack = set.room - most;
    set.softSlack = set.slack + STATE_CUTS.nextWorstShare * Math.min(this.supply.width, most - next);
    set.isStale = false;
    return set;
  }
}
