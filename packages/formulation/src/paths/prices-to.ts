import { distancesFrom } from '@plynet/graph';

/** The least price from each node to a target, given the arcs into each node. */
export function pricesTo(target: number, into: readonly (readonly { tail: number; price: number }[])[]): Float64Array {
  return distancesFrom(into.length, target, (node, offer) => {
    for (const { tail, price } of into[node]) offer(tail, price);
  });
}
