import { expect, test } from 'vitest';
import { compile, parseInstance, warningsOf } from '../../src/index.ts';

function withLayers(first, second, carried = ['a', 'b']) {
  const layers = [first, second].map((fields, l) => ({ id: 'ab'[l], unit: 1, ...fields }));
  const nodes = ['A', 'B'].map((id) => ({ id, layers: ['a', 'b'] }));
  const links = [{ id: 'AB', ends: ['A', 'B'], layers: carried }];
  return parseInstance({ format: 'plynet-instance/1', layers, nodes, links, demands: [] }, 'net.json');
}

const C = { grid: 'C', channels: 8 };

test.each([
  [{ ...C, channels: 9 }, 'layers[1].channels (in "b"): is 9, but layer "a" of the same grid "C" states 8'],
  [{ ...C, width: 9 }, 'layers[1].width (in "b"): is 9 slots, and the grid has only 8'],
  [{ ...C, width: 1.5 }, 'layers[1].width (in "b"): must be'],
  [{ ...C, width: 0 }, 'layers[1].width (in "b"): must be at least 1'],
  [{ ...C, slotGHz: 50 }, 'layers[1].slotGHz (in "b"): is 50, but layer "a"'],
  [{ grid: 'C' }, 'layers[1].grid (in "b"): needs "channels"'],
  [{ width: 2 }, 'layers[1].width (in "b"): needs "channels"'],
])('refuses %j beside a layer of 8 slots', (second, message) => {
  expect(() => withLayers({ ...C, slotGHz: 12.5 }, second)).toThrow(`net.json: ${message}`);
});

test('layers share a grid by its name, and never by the id of a layer', () => {
  expect(compile(withLayers(C, { ...C, width: 8 })).grids).toEqual([{ id: 'C', channels: 8, layers: [0, 1] }]);
  expect(compile(withLayers({ channels: 8 }, { grid: 'a', channels: 4 })).grids.map(({ layers }) => layers)).toEqual([
    [0],
    [1],
  ]);
});

test('warns of layers with channels on one link, unless each names its grid', () => {
  expect(warningsOf(withLayers({ channels: 8 }, C))).toEqual([
    expect.stringMatching(/"a" and "b".*"AB".*share no spectrum/),
  ]);
  expect(warningsOf(withLayers(C, C))).toEqual([]);
  expect(warningsOf(withLayers(C, { ...C, grid: 'L' }))).toEqual([]);
  expect(warningsOf(withLayers({ channels: 8 }, {}))).toEqual([]);
  expect(warningsOf(withLayers({ channels: 8 }, C, ['a']))).toEqual([]);
});
