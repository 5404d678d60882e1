import { expect, test } from 'vitest';
import { FlowDecomposition } from '../../src/node-arc/decompose.ts';

const edges = [
  [0, 1],
  [1, 2],
  [2, 3],
  [3, 1],
].map(([from, to]) => ({ from, to, layer: -1 }));

test('a cycle in a flow is left out of its paths', () => {
  const flow = new FlowDecomposition(edges, 4, 0, Float64Array.of(2, 0, 7, 0, 5, 0, 5, 0));
  expect(flow.take(2, 2)).toEqual([{ arcs: [0, 2], amount: 2 }]);
});

test('a flow does not give more than it holds', () => {
  expect(new FlowDecomposition(edges, 4, 0, Float64Array.of(2, 0, 2, 0, 0, 0, 0, 0)).take(2, 3)).toBeUndefined();
});
