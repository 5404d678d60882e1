import { MARGIN } from '@plynet/tolerances';
import { hasReach, modeChoices } from '../modes/modes.ts';
import { EFFORT } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';
import { changeMode, lightShortcut, replaceContainer } from './change-mode.ts';
import { changeRule, closeContainer, closeModule, relieve, shrinkNode } from './close.ts';
import type { Move } from './move.ts';
import { openBypass, openModule, swingContainer } from './open.ts';
import { moveGroomingPaths, rerouteAlong, rerouteAny, rerouteAround, rerouteCrowded } from './reroute.ts';
import { rewire } from './rewire.ts';
import { splitPath } from './split.ts';

/** A kind of move, with its record so far. */
export interface Operator {
  name: string;
  ruin: (move: Move) => void;
  /** Its share of the effort. */
  share: number;
  /** The effort spent on it, in arcs priced. */
  work: number;
  tries: number;
  /** The tries that lowered the energy, and by how much in all. */
  gains: number;
  gained: number;
}

const RUINS = {
  rerouteAlong,
  rerouteAround,
  rerouteCrowded,
  rerouteAny,
  moveGroomingPaths,
  closeContainer,
  shrinkNode,
  openBypass,
  swingContainer,
  rewire,
  closeModule,
  openModule,
  splitPath,
  changeRule,
  changeMode,
  replaceContainer,
  lightShortcut,
};

/** Deals out effort among the operators that apply to an instance, so that a slow one cannot crowd out the others. */
export class OperatorSelector {
  private readonly regular: Operator[];
  private readonly relief = newOperator('relieve', relieve, 1);

  constructor(private readonly layout: Layout) {
    this.regular = operatorsFor(layout);
  }

  get operators(): Operator[] {
    return [...this.regular, this.relief];
  }

  /** `chance` is uniform in [0, 1). */
  next(chance: number): Operator {
    if (chance < EFFORT.reliefOdds && this.layout.energy.totals.broken > 0) return this.relief;
    let best = this.regular[0];
    for (const other of this.regular) if (other.work * best.share < best.work * other.share) best = other;
    return best;
  }

  record(operator: Operator, work: number, gain: number): void {
    operator.work += work;
    operator.tries++;
    if (gain <= MARGIN) return;
    operator.gains++;
    operator.gained += gain;
  }
}

/** The operators that can change anything on a layout. */
export function operatorsFor(layout: Layout): Operator[] {
  const shares = sharesFor(layout);
  const names = Object.keys(RUINS) as (keyof typeof RUINS)[];
  return names.filter((name) => shares[name] > 0).map((name) => newOperator(name, RUINS[name], shares[name]));
}

function sharesFor({ network, commodities, equipment }: Layout): Record<keyof typeof RUINS, number> {
  const shares: Record<keyof typeof RUINS, number> = { ...EFFORT };
  if (network.flat) shares.splitPath = EFFORT.splitPathIfFlat;
  if (equipment.covers.every((cover) => cover.rules === 1)) shares.changeRule = 0;
  if (modeChoices(network).length === 0) {
    shares.changeMode = 0;
    shares.lightShortcut = 0;
    if (!network.layers.some((_, layer) => hasReach(network, layer))) shares.replaceContainer = 0;
  }
  if (commodities.some(({ layer }) => network.layers[layer].carriers.length > 0)) return shares;
  return {
    ...shares,
    moveGroomingPaths: 0,
    closeContainer: 0,
    openBypass: 0,
    swingContainer: 0,
    rewire: 0,
    splitPath: 0,
    changeMode: 0,
    replaceContainer: 0,
    lightShortcut: 0,
    closeModule: EFFORT.modulesInOneLayer,
    openModule: EFFORT.modulesInOneLayer,
  };
}

function newOperator(name: string, ruin: Operator['ruin'], share: number): Operator {
  return { name, ruin, share, work: 0, tries: 0, gains: 0, gained: 0 };
}
