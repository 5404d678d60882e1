import { parseInstance } from '@plynet/model';
import { expect, it } from 'vitest';
import { slotsText, spectrumOf, viewOf } from '../src/index.ts';
import { ring } from './ring.ts';

/** Containers of 4 and of 6 slots on one link with 20 slots. */
function onOneLink(systems, ...channels) {
  const both = ['narrow', 'wide'];
  const instance = parseInstance({
    format: 'plynet-instance/1',
    layers: [
      { id: 'narrow', unit: 1, grid: 'C', channels: 20, width: 4 },
      { id: 'wide', unit: 1, grid: 'C', channels: 20, width: 6, slotGHz: 12.5, startTHz: 191.3 },
    ],
    linkDesigns: [{ id: 'fibre', capacity: 9 }],
    nodes: ['A', 'B'].map((id) => ({ id, layers: both })),
    links: [{ id: 'AB', ends: ['A', 'B'], layers: both, designs: ['fibre'] }],
    demands: both.map((id, k) => ({ id, ends: ['A', 'B'], layer: id, amount: channels[k].length })),
  });
  const routes = both.map((demand, k) => ({ demand, amount: channels[k].length, hops: ['AB'], channels: channels[k] }));
  const links = [{ id: 'AB', designs: { fibre: systems } }];
  return spectrumOf(viewOf(instance, { format: 'plynet-plan/1', cost: 0, links, routes }));
}

const channelsByLane = ({ waves, uses }) =>
  uses.map(({ lanes }) => lanes.map((lane) => lane.map((w) => waves[w].channel)));

it('lists the channels on each equipped link', () => {
  const { instance, plan } = ring();
  expect(channelsByLane(spectrumOf(viewOf(instance, plan)))).toEqual([[[1, 3]], [[1]], [[1]], [[1]]]);
});

it('spreads the waves of all layers of a grid over the systems', () => {
  expect(channelsByLane(onOneLink(2, [1, 7, 17], [3, 9]))).toEqual([
    [
      [1, 7, 17],
      [3, 9],
    ],
  ]);
});

it.each([
  [1, [1], [5], 10],
  [1, [17], [8], 7],
  [1, [1, 17], [5, 11], 0],
  [2, [1, 7, 17], [3, 9], 10],
  [2, [1], [5], 20],
])('%i systems with narrow waves at %j and wide ones at %j have room for %i slots', (systems, narrow, wide, room) => {
  expect(onOneLink(systems, narrow, wide).uses[0].widestFree).toBe(room);
});

it('gives centre frequencies where any layer of the grid states them', () => {
  const { grids, waves } = onOneLink(1, [1], [7]);
  expect(waves.map((wave) => slotsText(grids[0], wave))).toEqual(['1–4 (191.325 THz)', '7–12 (191.4125 THz)']);
  expect(slotsText({ ...grids[0], startTHz: undefined }, { channel: 3, width: 1 })).toBe('3');
});
