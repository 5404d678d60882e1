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
  const client = sample && layout.carriers.clients[sample.carrier][0];
  if (!sample || !client) return;
  const estimates = move.estimatesFor(sample.layer);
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
    if (!step.path) openBetween(move, client.layer, sample.layer, from, step.to);
    from = step.to;
  }
}

function drawChain(estimates: Estimates, { length, closesFirst, isRing }: Shape, random: Random): Chain | undefined {
  const start = random.pick(estimates.nodes);
  const steps: Option[] = [];
  let [v, price, closes] = [start, 0, !closesFirst];
  for (let i = 0; i < length; i++) {
    closes = !closes;
    const step =
      isRing && i === length - 1
        ? { to: start, price: estimates.openingPrice(v, start), path: undefined }
        : favoured((closes ? estimates.closings : estimates.openings)[v], random);
    if (!step || step.to === v || (step.to === start && i < length - 1)) return undefined;
    for (const earlier of steps) if (earlier.to === step.to) return undefined;
    steps.push(step);
    price += step.price;
    v = step.to;
  }
  if (isRing) return { start, steps, price };
  if (v === start) return undefined;
  price += (closesFirst ? estimates.fewer : estimates.more)[start] + (closes ? estimates.fewer : estimates.more)[v];
  return { start, steps, price };
}

/** One of the options, the cheap ones at the front more often. */
function favoured(options: Option[], random: Random): Option | undefined {
  if (options.length === 0) return undefined;
  return options[Math.floor(options.length * random.next() * random.next())];
}
