import { ring } from '@plynet/tools/testing';
import { expect, test } from 'vitest';
import { carriedAmount, compile, routedAmount, statesOf, survivingAmount } from '../../src/index.ts';

test.each([
  ['none', [3, 3, 0]],
  ['diversified', [6, 6, 3]],
  ['1+1', [3, 6, 3]],
])('what is routed, carried and survives under %s', (protection, amounts) => {
  const demand = { amount: 3, protection };
  expect([routedAmount(demand), carriedAmount(demand), survivingAmount(demand)]).toEqual(amounts);
});

test('a failure state holds one copy of what must survive it', () => {
  const demands = [
    { id: 'kept', ends: ['A', 'B'], layer: 'ip', amount: 6, protection: '1+1' },
    { id: 'plain', ends: ['A', 'C'], layer: 'ip', amount: 7 },
  ];
  const network = compile(ring({ demands }));
  const states = statesOf(network).map((state) => [
    network.failures[state.failure]?.id,
    state.amountOf(0),
    state.amountOf(1),
  ]);
  expect(states.slice(0, 3)).toEqual([
    [undefined, 12, 7],
    ['in-A', 0, 0],
    ['AB', 6, 0],
  ]);
  expect(statesOf(compile(ring()))).toHaveLength(1);
});
