import type { Random } from '@plynet/model';
import { REWIRE } from '../parameters.ts';
import type { Estimates, Option } from './estimates.ts';
import type { Move } from './move.ts';
import { openBetween } from './open.ts';
import { anyGroomingPath, few } from './picks.ts';

/** A walk that closes and opens containers in turn, so that only its two ends gain or lose a port. A ring has no ends. */
interface Shape {
  length: number;
  closesFirst: boolean;
  isRing: boolean;
}

interface Chain {
  start: number;
  steps: Option[];
  price: number;
}

const SHAPES: Shape[] = [
  { length: 1, closesFirst: true, isRing: false },
  { length: 1, closesFirst: false, isRing: false },
  { length: 2, closesFirst: true, isRing: false },
  { length: 3, closesFirst: true, isRing: false },
  { length: 3, closesFirst: false, isRing: false },
  { length: 4, closesFirst: true, isRing: true },
  { length: 4, closesFirst: true, isRing: false },
  { length: 6, closesFirst: true, isRing: true },
];

/** Draws many chains of one shape, which is cheap, and tries the one with the best estimate. */
export function rewire(move: Move): void {
  const { layout, random } = move;
  const sample = anyGroomingPath(move);
  const estimates = sample && move.estimatesFor(sample);
  if (!sample || !estimates) return;
  const client = layout.carriers.clients[sample.carrier][0];
  const shape = random.pick(SHAPES);
  let best: Chain | undefined;
  for (let n = few(random, REWIRE.mostDraws) * shape.length; n > 0; n--) {
    const chain = drawChain(estimates, shape, random);
    if (chain && chain.price < (best?.price ?? Infinity)) best = chain;
    layout.work += shape.length / 2;
  }
  if (!best || best.steps.some(({ path }) => path?.count === 0)) return;
  for (const { path } of best.steps) if (path && path.count > 0) move.close(path.carrier);
  let from = best.start;
  for (const step of best.steps) {
    if (!step.path) openBetween(move, client.layer, step.mode, from, step.to);
    from = step.to;
  }
}

function drawChain(estimates: Estimates, { length, closesFirst, isRing }: Shape, random: Random): Chain | undefined {
  const start = random.pick(estimates.nodes);
  const steps: Option[] = [];
  let v = start;
  let price = 0;
  for (let i = 0; i < length; i++) {
    const previous = i > 0 ? steps[i - 1] : undefined;
    const closes = closesFirst === (i % 2 === 0);
    const options = closes ? estimates.closings[v] : estimates.openings[v];
    const closesRing = isRing && i === length - 1;
    const step = closesRing ? stepBack(estimates, v, start, steps) : drawStep(estimates, v, previous, options, random);
    if (!step || step.to === v || (step.to === start && !closesRing)) return undefined;
    for (const earlier of steps) if (earlier.to === step.to) return undefined;
    steps.push(step);
    price += step.price;
    if (previous) price += jointPrice(estimates, v, previous, step);
    v = step.to;
  }
  const first = steps[0];
  const last = steps[length - 1];
  if (isRing) price += jointPrice(estimates, start, last, first);
  else price += jointPrice(estimates, start, undefined, first) + jointPrice(estimates, v, undefined, last);
  return { start, steps, price };
}

/** The price at a node where two steps meet, of which one closes and one opens, or where only one ends. */
function jointPrice({ ends }: Estimates, v: number, other: Option | undefined, step: Option): number {
  const otherMode = other ? other.mode : -1;
  return step.path ? ends.exchange(v, step.mode, otherMode) : ends.exchange(v, otherMode, step.mode);
}

/** Among several modes, most steps would need a port that the previous one does not free, so a few are compared. */
function drawStep(
  estimates: Estimates,
  v: number,
  previous: Option | undefined,
  options: Option[],
  random: Random,
): Option | undefined {
  let best = favoured(options, random);
  if (!best || estimates.modes.length === 1) return best;
  let lowest = best.price + jointPrice(estimates, v, previous, best);
  for (let n = 1; n < REWIRE.stepDraws; n++) {
    const step = favoured(options, random) as Option;
    const price = step.price + jointPrice(estimates, v, previous, step);
    if (price >= lowest) continue;
    best = step;
    lowest = price;
  }
  return best;
}

/** The opening that completes a ring, in the mode that suits both its ends best. */
function stepBack(estimates: Estimates, v: number, start: number, steps: Option[]): Option | undefined {
  const { ends, modes } = estimates;
  let best: Option | undefined;
  let lowest = Infinity;
  for (const mode of modes) {
    const price = estimates.openingPrice(mode, v, start);
    if (price === Infinity || estimates.worthOf(mode, start, v) === Infinity) continue;
    const total =
      price + ends.exchange(v, steps[steps.length - 1].mode, mode) + ends.exchange(start, steps[0].mode, mode);
    if (total >= lowest) continue;
    best = { to: start, mode, price, path: undefined };
    lowest = total;
  }
  return best;
}

/** One of the options, the cheap ones at the front more often. */
function favoured(options: Option[], random: Random): Option | undefined {
  if (options.length === 0) return undefined;
  return options[Math.floor(options.length * random.next() * random.next())];
}
