import { hasProtection, hasStates, type Network, type Random, type Routing, type Solution, sum } from '@plynet/model';
import { geometric } from './cooling.ts';
import { fibreModesOf } from './fibres/charges.ts';
import { FibreChoice } from './fibres/fibre-choice.ts';
import { modulesOf } from './fibres/shares.ts';
import { OverlayAnnealer } from './overlay/index.ts';
import { MOST_HOPS } from './overlay/parts.ts';
import { type Scope, scopeOf } from './overlay/scope.ts';
import { FIBRES, REDESIGN } from './parameters.ts';
import type { Schedule } from './schedule.ts';
import { Layout } from './state/layout.ts';

/** What the rest of an anneal starts from. */
export interface Design {
  /** The fibres to do without. */
  dark: number[];
  /** Nearly a plan, which is worth keeping. */
  routing?: Routing;
}

/** Spends the first part of an anneal on coarser models of the network: its fibres alone, then its containers alone. */
export class Redesign {
  private readonly layout: Layout;
  private readonly scope: Scope | undefined;

  /** For a network that has a coarse model. */
  constructor(
    private readonly network: Network,
    private readonly schedule: Schedule,
    private readonly random: Random,
  ) {
    this.layout = new Layout(network);
    this.scope = scopeOf(this.layout);
  }

  /** Undefined where neither model suits the network. */
  run(plan: Solution): Design | undefined {
    const scope = hasShortRoutes(plan) ? this.scope : undefined;
    if (!scope && !hasProtection(this.network)) return undefined;
    const chosen = this.chooseFibres(plan);
    const modules = chosen ?? this.modulesIn(plan);
    if (scope) return { dark: [], routing: this.rewire(scope, plan, modules) };
    return chosen && { dark: [...chosen.keys()].filter((e) => chosen[e] === 0) };
  }

  private modulesIn({ linkDesigns }: Solution): number[] {
    const { size } = modulesOf(this.layout);
    return this.network.links.map(({ offers }, e) => {
      const capacity = sum(offers.map((offer, d) => offer.capacity * linkDesigns[e][d]));
      return capacity > 0 ? capacity / size[e] : 0;
    });
  }

  private chooseFibres(plan: Solution): number[] | undefined {
    const { layout, schedule, network } = this;
    const modes = fibreModesOf(layout);
    if (!modes) return undefined;
    const choice = new FibreChoice(layout, modes, paddingOf(plan), this.random);
    if (choice.fibreCount > FIBRES.most) return undefined;
    const share = (): number => schedule.done / REDESIGN.fibreShare;
    const isOver = (): boolean => schedule.isOver || share() >= 1;
    const unused = [...network.links.keys()].filter((e) => sum(plan.linkDesigns[e]) === 0);
    if (!choice.start(unused, isOver)) return undefined;
    choice.thin(isOver);
    const steps = REDESIGN.stepsForEachFibre * choice.fibreCount;
    for (let step = 0; step < steps && !isOver(); step++) {
      choice.step(geometric(FIBRES.heat, Math.max(step / steps, share())));
      schedule.moves += REDESIGN.movesInFibreStep;
    }
    return choice.modules();
  }

  private rewire(scope: Scope, plan: Solution, modules: number[]): Routing | undefined {
    const { schedule } = this;
    const first = REDESIGN.hasteShare * schedule.hottestPoint;
    const overlay = new OverlayAnnealer(this.network, scope, { routing: plan, modules, progress: first }, this.random);
    if (!overlay.hasWork) return undefined;
    const start = schedule.done;
    while (
      !schedule.isOver &&
      (schedule.done < REDESIGN.share || (overlay.isOverloaded && schedule.done < REDESIGN.mostShare))
    ) {
      overlay.cool(first + ((1 - first) * (schedule.done - start)) / (REDESIGN.share - start));
      overlay.step();
      schedule.moves += REDESIGN.movesInBatch;
    }
    return overlay.finish();
  }
}

/** The finest of the coarse models that a network has. The fibres alone are worth choosing only under protection. */
export function coarseModelOf(network: Network): 'overlay' | 'fibres' | undefined {
  const isContinuous = network.links.some(({ offers }) => offers.some(({ continuous }) => continuous));
  if (hasStates(network) || isContinuous) return undefined;
  const layout = new Layout(network);
  if (scopeOf(layout)) return 'overlay';
  return hasProtection(network) && fibreModesOf(layout) ? 'fibres' : undefined;
}

/** The overlay has no routes of more than three hops, which a network with short reaches may need. */
function hasShortRoutes({ routes }: Routing): boolean {
  const long = routes.filter(({ hops }) => hops.length > MOST_HOPS);
  return sum(long.map(({ amount }) => amount)) <= REDESIGN.mostLongShare * sum(routes.map(({ amount }) => amount));
}

/** Traffic takes more room on the fibres than its shortest way would, the more so the more often it changes containers. */
function paddingOf({ routes }: Routing): number {
  const transits = sum(routes.map(({ amount, hops }) => amount * (hops.length - 1)));
  return 1 + (FIBRES.transitPadding * transits) / sum(routes.map(({ amount }) => amount));
}
