import type { Network, Random } from '@plynet/model';
import { TRIALS } from '../parameters.ts';
import { modeChoices } from './modes.ts';

interface Candidate {
  /** The modes that it does without. */
  banned: number[];
  /** The cheapest plan that an anneal with it ended on. */
  cost: number;
}

/**
 * Chooses which transceivers an anneal starts with. Where they need different cards, a plan with one kind at every site
 * can be cheaper than any mixed plan near it, and no move leads there: a card pays only if the neighbours have it too.
 * So each kind alone, and all together, get a short anneal, and the later ones go to the best.
 */
export class ModeTrials {
  private candidates: Candidate[] = [];
  private current: Candidate | undefined;
  private tried = 0;

  constructor(
    private readonly network: Network,
    private readonly random: Random,
  ) {}

  /** Whether the next anneal is a trial. */
  get isPending(): boolean {
    return this.tried < this.candidates.length;
  }

  /**
   * Keeps for trial the kinds whose first plan is not much dearer than that with all modes. Without time for trials,
   * the best of those kinds is taken.
   */
  screen(firstCostWithout: (banned: number[]) => number, hasTime: boolean): void {
    const bans = bansOf(this.network);
    if (bans.length === 0) return;
    const firsts = [[], ...bans].map((banned) => ({ banned, cost: firstCostWithout(banned) }));
    const promising = firsts.filter(({ cost }, i) => i === 0 || cost < TRIALS.screen * firsts[0].cost);
    if (promising.length < 2) return;
    this.candidates = hasTime ? promising.map(({ banned }) => ({ banned, cost: Infinity })) : promising.slice(1);
    this.tried = hasTime ? 0 : this.candidates.length;
  }

  /** The modes that the next anneal starts without. */
  next(): number[] {
    const { candidates, random } = this;
    if (candidates.length === 0) return [];
    if (this.isPending) this.current = candidates[this.tried++];
    else {
      const ranked = candidates.toSorted((a, b) => a.cost - b.cost);
      const isFirstChoice = this.tried++ === candidates.length;
      this.current = isFirstChoice || random.next() < TRIALS.bestOdds ? ranked[0] : random.pick(ranked);
    }
    return this.current.banned;
  }

  record(cost: number): void {
    if (this.current) this.current.cost = Math.min(this.current.cost, cost);
  }
}

/** For each kind of transceiver, the modes of all others. Modes whose links take the same port types are of a kind. */
export function bansOf(network: Network): number[][] {
  const needed = new Set([...network.demands, ...network.existing.groomingPaths].map(({ layer }) => layer));
  const modes = [...new Set(modeChoices(network).flat())].filter((mode) => !needed.has(mode));
  const kindOf = modes.map((mode) => {
    const offers = network.links.flatMap((link) => (link.supports[mode] ? link.offers : []));
    return network.portTypes.map((_, p) => offers.some((offer) => offer.ports[p] > 0)).join();
  });
  const kinds = [...new Set(kindOf)].slice(0, TRIALS.mostKinds);
  return kinds.length < 2 ? [] : kinds.map((kind) => modes.filter((_, i) => kindOf[i] !== kind));
}
