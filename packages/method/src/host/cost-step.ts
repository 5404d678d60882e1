import { hasHeadroom, type Network } from '@plynet/model';
import { EPSILON, greatestCommonDivisor, isWhole, NOISE } from '@plynet/tolerances';
import { roundToStep } from '@plynet/tree';

/** A number that the cost of every plan is a multiple of, or 0 where there is none. */
export function costStep({ nodes, links, cards, flow, layers }: Network): number {
  const prices = new Set([...cards, ...nodes.flatMap((node) => node.offers)].map((item) => item.cost));
  for (const link of links) {
    if (link.routingCost > 0 && (flow !== 'integer' || hasHeadroom({ layers }))) return 0;
    if (link.offers.some((offer) => offer.continuous && offer.cost > 0)) return 0;
    for (const offer of link.offers) prices.add(offer.cost);
    for (const [l, size] of link.size.entries()) if (link.supports[l]) prices.add(link.routingCost * size);
    prices.add(link.setupCost);
  }
  for (const scale of [1, 10, 100]) {
    const scaled = [...prices].map((price) => price * scale);
    const areWhole = scaled.every((price) => isWhole(price, Math.min(EPSILON * price, NOISE)));
    if (areWhole) return scaled.map(Math.round).reduce(greatestCommonDivisor, 0) / scale;
  }
  return 0;
}

/** Rounds a bound up to a multiple of the step, after taking off what a solver's tolerances may have added. */
export function roundBound(bound: number, step: number): number {
  const safe = step > 0 ? roundToStep(bound, step) : bound - NOISE * Math.abs(bound);
  return Math.max(0, Number(safe.toPrecision(12)));
}
