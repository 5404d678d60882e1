import { NOISE } from '@plynet/tolerances';
import type { Backbone } from './backbone.ts';
import { ALL_MOVES, focusOf } from './moves.ts';
import { COOLING, EFFORT, MOVES } from './parameters.ts';

export interface Effort {
  moves: number;
  seconds: number;
  /** The point at which it begins, between 0 and 1. */
  from: number;
}

const WHEEL = Object.entries(ALL_MOVES).flatMap(([name, move]) =>
  Array.from({ length: MOVES.mix[name as keyof typeof MOVES.mix] }, () => move),
);

/** Simulated annealing on metrics and hops, in which capacity follows the traffic. It yields after each batch of moves. */
export function* anneal(backbone: Backbone, { moves, seconds, from }: Effort): Generator<undefined> {
  const start = performance.now();
  const { hops, states } = backbone.forwarding;
  if (hops.length === 0 || states.length === 0) return;
  for (let made = 0; made < moves; made += EFFORT.batchMoves) {
    const done = Math.max(made / moves, (performance.now() - start) / (1000 * seconds));
    if (!(done < 1)) break;
    const temperature = cool(backbone, from + (1 - from) * done);
    for (let i = 0; i < EFFORT.batchMoves; i++) step(backbone, temperature);
    yield;
  }
  cool(backbone, 1);
}

/** Sets the energy for a point of the anneal, and returns the temperature. */
function cool(backbone: Backbone, point: number): number {
  const { sizing, worth } = backbone;
  const at = ([first, last]: readonly [number, number]): number => first * (last / first) ** point;
  const fade = Math.min(1, (1 - point) / (1 - COOLING.fadePoint));
  sizing.weigh(fade * at(COOLING.roomWeight), fade * at(COOLING.portWeight), worth);
  backbone.overloadWeight = at(COOLING.overloadWeight) / Math.max(NOISE, fade ** 2);
  backbone.settle(Infinity);
  backbone.commit();
  return fade * worth * at(COOLING.temperature);
}

function step(backbone: Backbone, temperature: number): void {
  const { sizing, worth } = backbone;
  const { random } = backbone.setting;
  const ceiling = backbone.energy - temperature * Math.log(1 - random.next());
  const leeway = sizing.isWithinLimits ? MOVES.leeway * worth : Infinity;
  const move = random.pick(WHEEL);
  const isGood = move(backbone, focusOf(backbone)) && backbone.settle(ceiling + leeway) && backbone.energy <= ceiling;
  if (isGood) backbone.commit();
  else backbone.undo();
}
