import { Heap } from './heap.ts';

/**
 * A graph that is given by how a path goes on. A label is a path so far, and its state is where it stands: a node, or a
 * node in a layer.
 */
export interface LabelSpace<Label> {
  stateOf(label: Label): number;
  /** It never falls as a path goes on. */
  costOf(label: Label): number;
  /** Offers each path that is one hop longer. */
  extend(label: Label, offer: (next: Label) => void): void;
  /**
   * Whether the labels that were settled at its state, none of them dearer, make this one needless. Unless given, any
   * does. Comparing km or hops here gives shortest paths under limits; counting gives the k shortest.
   */
  isDominated?(label: Label, settled: readonly Label[]): boolean;
}

/** Dijkstra's algorithm on labels. It gives them cheapest first, and goes on only as far as they are asked for. */
export function* cheapestLabels<Label>(start: Label, space: LabelSpace<Label>): Generator<Label> {
  const settled = new Map<number, Label[]>();
  const open = new Heap<Label>();
  const isNeedless = (label: Label): boolean => {
    const earlier = settled.get(space.stateOf(label));
    return earlier !== undefined && (space.isDominated?.(label, earlier) ?? true);
  };
  const offer = (label: Label): void => {
    const cost = space.costOf(label);
    if (cost < Infinity && !isNeedless(label)) open.push(cost, label);
  };
  offer(start);
  while (open.size > 0) {
    const label = open.pop();
    if (isNeedless(label)) continue;
    const state = space.stateOf(label);
    if (!settled.get(state)?.push(label)) settled.set(state, [label]);
    yield label;
    space.extend(label, offer);
  }
}

/** By node: its distance from the source, over the hops that `hopsFrom` offers, which may be paths of another layer. */
export function distancesFrom(
  nodeCount: number,
  source: number,
  hopsFrom: (node: number, offer: (head: number, length: number) => void) => void,
): Float64Array {
  const distance = new Float64Array(nodeCount).fill(Infinity);
  const open = new Heap();
  let settled = 0;
  const offer = (head: number, length: number): void => {
    if (settled + length >= distance[head]) return;
    distance[head] = settled + length;
    open.push(distance[head], head);
  };
  offer(source, 0);
  while (open.size > 0) {
    settled = open.leastKey;
    const node = open.pop();
    if (settled === distance[node]) hopsFrom(node, offer);
  }
  return distance;
}
