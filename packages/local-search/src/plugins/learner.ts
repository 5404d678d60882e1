import type { Verdict } from '@plynet/method';
import { isDiversified, type Network, type Random, type Solution } from '@plynet/model';
import { REPAIRS } from '../parameters.ts';
import { Restrictions } from './restrictions.ts';

/**
 * Guesses what the plugins object to. After a rejection it bans a link of the plan: one that an objection names, or
 * else one that no accepted plan has had. It bans more until a plan is accepted, and keeps the ban that did it.
 * Each method returns whether the restrictions changed.
 */
export class Learner {
  readonly restrictions: Restrictions;
  /** By link: whether an accepted plan had it, and how many rejected ones. */
  private readonly wasAccepted: Uint8Array;
  private readonly rejections: Int32Array;
  /** The bans since the last accepted plan that no objection asked for, in order. */
  private trials: number[] = [];
  private lastBan = -1;
  /** Links without which no plan was found. */
  private readonly indispensable = new Set<number>();

  constructor(
    private readonly network: Network,
    private readonly random: Random,
  ) {
    this.restrictions = new Restrictions(network);
    this.wasAccepted = new Uint8Array(network.links.length);
    this.rejections = new Int32Array(network.links.length);
  }

  /** Whether a solution has a link on which the plugins have not yet accepted a plan. */
  isUntried(solution: Solution): boolean {
    return usedLinks(solution).some((e) => !this.wasAccepted[e]);
  }

  /** `cost` is given for a well-searched solution, as the repair of a rough one says little. */
  learn(solution: Solution, verdict: Verdict, cost = Infinity): boolean {
    if (verdict.accepted) {
      for (const e of usedLinks(solution)) this.wasAccepted[e] = 1;
      this.lastBan = -1;
      this.trials.pop();
      const hadTrials = this.liftTrials();
      return (verdict.cost > cost * (1 + REPAIRS.dearShare) && this.spareAChannel()) || hadTrials;
    }
    if (verdict.by === 'verifier' || verdict.cuts.length > 0) return false;
    const text = verdict.objections.join('\n');
    if (/channel|wavelength/i.test(text) && this.spareAChannel()) return true;
    return this.pairNamedDemands(text) || this.blameALink(solution, text);
  }

  /** No plan was found under the restrictions, so the latest one goes. */
  relax(): boolean {
    const { restrictions, lastBan } = this;
    if (restrictions.bannedLinks.delete(lastBan)) {
      this.indispensable.add(lastBan);
      this.trials = this.trials.filter((e) => e !== lastBan);
      return true;
    }
    const { bannedLinks, requiredLinks, pairedDemands, spareChannels } = restrictions;
    const had = bannedLinks.size + requiredLinks.size + pairedDemands.size + spareChannels > 0;
    for (const set of [bannedLinks, requiredLinks, pairedDemands]) set.clear();
    restrictions.spareChannels = 0;
    this.trials = [];
    return had;
  }

  /** Lifts one ban, in case it was a wrong guess. */
  liftABan(): boolean {
    const { bannedLinks } = this.restrictions;
    return bannedLinks.size > 0 && this.trials.length === 0 && bannedLinks.delete(this.random.pick([...bannedLinks]));
  }

  private liftTrials(): boolean {
    const { trials } = this;
    for (const e of trials) this.restrictions.bannedLinks.delete(e);
    this.trials = [];
    return trials.length > 0;
  }

  private spareAChannel(): boolean {
    const fewest = Math.min(...this.network.layers.map((layer) => layer.channels ?? Infinity));
    if (fewest === Infinity || this.restrictions.spareChannels + 1 > REPAIRS.mostSpareChannels * fewest) return false;
    this.restrictions.spareChannels++;
    return true;
  }

  private pairNamedDemands(text: string): boolean {
    const { pairedDemands } = this.restrictions;
    const { demands, existing } = this.network;
    const before = pairedDemands.size;
    const kept = new Set(existing.routes.map((route) => route.demand));
    for (const [k, demand] of demands.entries()) {
      if (isDiversified(demand) && !kept.has(k) && mentions(text, demand.id)) pairedDemands.add(k);
    }
    return pairedDemands.size > before;
  }

  private blameALink(solution: Solution, text: string): boolean {
    const { restrictions, random, rejections, network } = this;
    const used = new Set(usedLinks(solution));
    for (const e of used) rejections[e]++;
    const named = [...network.links.keys()].filter((e) => mentions(text, network.links[e].id));
    if (named.length > 0 && !named.some((e) => used.has(e))) {
      const e = random.pick(named);
      restrictions.bannedLinks.delete(e);
      restrictions.requiredLinks.add(e);
      return true;
    }
    const open = [...used].filter((e) => !this.indispensable.has(e) && !restrictions.bannedLinks.has(e));
    const namedInPlan = open.filter((e) => named.includes(e));
    const suspects = namedInPlan.length > 0 ? namedInPlan : open.filter((e) => !this.wasAccepted[e]);
    if (suspects.length === 0) {
      // A link that was needed beside other bans may not be without them.
      this.indispensable.clear();
      return this.liftTrials();
    }
    this.lastBan = random.shuffle(suspects).reduce((a, b) => (rejections[b] > rejections[a] ? b : a));
    restrictions.bannedLinks.add(this.lastBan);
    restrictions.requiredLinks.delete(this.lastBan);
    if (namedInPlan.length === 0) this.trials.push(this.lastBan);
    return true;
  }
}

function usedLinks({ linkDesigns }: Solution): number[] {
  return [...linkDesigns.keys()].filter((e) => linkDesigns[e].some((count) => count > 0));
}

/** Whether an id stands in a text, and not just as a part of a longer word. */
export function mentions(text: string, id: string): boolean {
  const isLetter = (character = ''): boolean => /[\p{L}\p{N}_]/u.test(character);
  for (let at = text.indexOf(id); at >= 0; at = text.indexOf(id, at + 1)) {
    if (!isLetter(text[at - 1]) && !isLetter(text[at + id.length])) return true;
  }
  return false;
}
