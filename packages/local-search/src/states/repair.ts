import { STATE_CUTS, STATE_MOVES, STATE_ROUTING } from '../parameters.ts';
import { FIT } from '../state/precision.ts';
import type { Opening } from './builder.ts';
import type { Design } from './design.ts';
import type { Flows } from './flows.ts';
import { hasBit } from './traffic.ts';

/** Makes every state fit again after a change: by rerouting, and where that is stuck by more room. */
export class Repair {
  /** The energy past which it gives up, and how many more times it may add room. */
  ceiling = Infinity;
  additions = 0;
  patience: number = STATE_ROUTING.patience;

  constructor(private readonly design: Design) {}

  /** Adds room until no cutset lacks any. */
  mendCutsets(): boolean {
    const { cutsets, builder, network } = this.design;
    this.design.sync();
    for (let set = cutsets.violated(); set; set = cutsets.violated()) {
      if (!this.mayAdd()) return false;
      const { members, worst, needs, slack } = set;
      const avoids = worst < needs.length - 1 ? worst : -1;
      const opening = this.bestOf(() => {
        const drawn = this.drawAcross(members, set.node);
        const isBackwards = drawn && network.directions.oneWayHops && !members[drawn.from];
        return drawn && { ...drawn, ...(isBackwards && { from: drawn.to, to: drawn.from }), volume: -slack, avoids };
      });
      if (!opening || !builder.open(opening)) return false;
      this.design.sync();
    }
    return true;
  }

  /** Relieves the failure states, first those that leave the ends of a suspect little room, or that were stuck last. */
  mendFailures(): boolean {
    const { journal, traffic, cutsets, supply } = this.design;
    const { head } = supply.carriers;
    if (journal.suspects.list.length === 0) return true;
    const ends = journal.suspects.list.flatMap((c) => [head[2 * c], head[2 * c + 1]]);
    const isTight = ({ failure }: Flows): boolean =>
      cutsets.slackIn(failure, ends) < STATE_CUTS.tightSlack * supply.width;
    return this.mendStates([
      ...traffic.failures.filter(isTight),
      ...traffic.failures.filter((state) => !isTight(state)),
    ]);
  }

  /** Relieves the states in turn, of overload on the suspect carriers. */
  mendStates(states: Flows[]): boolean {
    const { journal, rerouter, traffic } = this.design;
    for (const state of states) {
      rerouter.inspect(state, journal.suspects.list);
      while (!rerouter.relieve(state, this.patience)) {
        traffic.tryFirst(state);
        if (this.grow(state)) continue;
        return false;
      }
    }
    return true;
  }

  /** Gives a state that is stuck more room. It fails where that would take room from anything else. */
  grow(state: Flows): boolean {
    const { design } = this;
    const { rerouter, builder, random } = design;
    const slot = random.pick(rerouter.overloaded);
    if (random.next() < STATE_MOVES.learnOdds) this.learnRegion(state, slot);
    if (!this.mayAdd()) return false;
    const volume = -state.freeOn(slot);
    const isLink = slot >> 1 < design.layout.carriers.linkCount;
    const growsInPlace = isLink && random.next() < STATE_MOVES.growInPlaceOdds;
    const opening = growsInPlace ? undefined : this.bestOf(() => this.drawAround(state, slot, volume));
    const mayEnlarge = design.supply.room[slot >> 1] > 0 || isLink;
    if (!opening || !builder.open(opening)) {
      if (!mayEnlarge) return false;
      builder.enlarge(slot >> 1, volume);
    }
    return !design.sync() && design.energy <= this.ceiling;
  }

  private mayAdd(): boolean {
    const { design } = this;
    const leastRise = STATE_MOVES.leastRise * design.supply.worth;
    return this.additions-- > 0 && design.energy + leastRise <= this.ceiling;
  }

  /** The opening that saves most hops, and whose ends are shortest of room. */
  private bestOf(draw: () => Opening | undefined): Opening | undefined {
    const { bypasses, cutsets, supply, random } = this.design;
    const need = (v: number): number =>
      Math.max(0, Math.min(1, 1 - cutsets.slackAt(v) / supply.width / 2) + Number(cutsets.slackAt(v) < 0));
    let [best, most]: [Opening | undefined, number] = [undefined, -Infinity];
    for (let i = 0; i < STATE_MOVES.openingDraws; i++) {
      const opening = draw();
      if (!opening) continue;
      const { from, to } = opening;
      const score =
        bypasses.saving(from, to) / supply.width + need(from) + need(to) + STATE_MOVES.scoreNoise * random.next();
      if (score > most) [best, most] = [opening, score];
    }
    return best;
  }

  /** Two nodes on either side of a set that a hop joins, or might. */
  private drawAcross(members: Uint8Array, node: number): Pick<Opening, 'layer' | 'from' | 'to'> | undefined {
    const { layout, random, bypasses, supply } = this.design;
    const { nodes } = layout.network;
    const layer = random.pick(supply.routeLayers);
    for (let tries = 0; tries < STATE_MOVES.acrossTries; tries++) {
      const from = node >= 0 ? node : random.pick(layout.commodities).from;
      const out = layout.carriers.arcs[layer][from];
      const isNeighbour = random.below(2) === 0 || layout.network.layers[layer].carriers.length === 0;
      const to =
        isNeighbour && out.length > 0 ? layout.carriers.head[random.pick(out)] : bypasses.partnerOf(from, random);
      if (to >= 0 && members[from] !== members[to] && nodes[from].supports[layer] && nodes[to].supports[layer]) {
        return { layer, from, to };
      }
    }
    return undefined;
  }

  /** A stretch of a flow that includes an overloaded slot. */
  private drawAround(state: Flows, slot: number, volume: number): Opening | undefined {
    const { layout, random } = this.design;
    const { head, arcs } = layout.carriers;
    const flow = state.clients[slot >> 1]?.length ? random.pick(state.clients[slot >> 1] ?? []) : undefined;
    const hops = flow && [flow.hops, flow.backup].find((leg) => leg?.some((arc) => (arc & state.mask) === slot));
    if (!flow || !hops) return undefined;
    const { layer } = layout.commodities[flow.commodity];
    const at = hops.findIndex((arc) => (arc & state.mask) === slot);
    const from = head[hops[random.below(at + 1)] ^ 1];
    const onLinks = layout.network.layers[layer].carriers.length === 0;
    const to = head[onLinks ? random.pick(arcs[layer][from]) : hops[at + random.below(hops.length - at)]];
    return { layer, from, to, volume, avoids: state.failure };
  }

  /** The nodes that one end of an overloaded slot reaches over free room may be a set that lacks room. */
  private learnRegion(state: Flows, slot: number): void {
    const { layout, random, supply, cutsets } = this.design;
    const { head, arcs, risks, words } = layout.carriers;
    const side = random.below(2);
    const queue = [head[slot ^ 1 ^ side]];
    const members = new Uint8Array(layout.network.nodes.length);
    members[queue[0]] = 1;
    const enough = FIT + STATE_MOVES.regionRoom * random.next() * supply.width;
    for (const u of queue) {
      for (const arc of supply.routeLayers.flatMap((layer) => arcs[layer][u])) {
        if (members[head[arc]] || state.freeOn((arc ^ side) & state.mask) <= enough) continue;
        if (state.failure >= 0 && hasBit(risks, (arc >> 1) * words, state.failure)) continue;
        members[head[arc]] = 1;
        queue.push(head[arc]);
      }
    }
    if (queue.length > 1 && !members[head[slot ^ side]])
      cutsets.learn(side ? members.map((member) => 1 - member) : members);
  }
}
