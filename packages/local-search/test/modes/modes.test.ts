import { compile, parseInstance } from '@plynet/model';
import { runMethod } from '@plynet/tools/testing';
import { describe, expect, it } from 'vitest';
import { localSearch } from '../../src/index.ts';
import { bansOf } from '../../src/modes/mode-trials.ts';
import { optical, randomOptical } from '../networks.ts';

const ALL = ['plug', 'long', 'fast'];

describe('where only fibres fail', () => {
  it.each([
    ['none', [1, 2, 3]],
    ['1+1', [4, 5]],
  ])(
    'one more mode does not make the plan dearer, with protection %s',
    async (protection, seeds) => {
      let savings = 0;
      for (const seed of seeds) {
        const costWith = async (modes) =>
          (await runMethod(localSearch, randomOptical(seed, modes, { protection }), { iterations: 12_000 })).cost;
        const cost = await costWith(ALL);
        expect(cost).toBeLessThan(Infinity);
        for (const dropped of ALL) {
          const without = await costWith(ALL.filter((mode) => mode !== dropped));
          expect(cost, `seed ${seed} without ${dropped}`).toBeLessThanOrEqual(without);
          savings += Number(cost < without);
        }
      }
      expect(savings).toBeGreaterThan(0);
    },
    120_000,
  );
});

it('tries each kind of transceiver alone, and bans no mode that a demand is in', () => {
  const instance = optical(ALL, { AB: 100 }, { AB: 10 });
  expect(bansOf(compile(instance))).toEqual([[2, 3], [1]]);
  const wave = { id: 'wave', ends: ['A', 'B'], layer: 'long', amount: 1 };
  expect(bansOf(compile({ ...instance, demands: [...instance.demands, wave] }))).toEqual([[3], [1]]);
  expect(bansOf(compile(optical(['long', 'fast'], { AB: 100 }, { AB: 10 })))).toEqual([]);
});

it.each([
  [5, 1],
  [500, 0],
])(
  'at a price of %d for a regenerator, regenerates %d waves',
  async (price, regenerated) => {
    const { links, nodes, layers, linkDesigns, ...rest } = optical(['long'], { AB: 700, BC: 700 }, { AC: 40 });
    const data = {
      ...rest,
      layers: [{ ...layers[0], into: ['signal', 'long'] }, { id: 'signal', unit: 40, into: ['long'] }, layers[1]],
      linkDesigns: [...linkDesigns, { id: 'regenerator', cost: price, capacity: 40 }],
      nodes: [
        ...nodes.map((node) => (node.id === node.site ? { ...node, layers: [...node.layers, 'signal'] } : node)),
        { id: 'B/r', site: 'B', layers: ['signal', 'long'] },
      ],
      links: [...links, { id: 'B/r-o', ends: ['B/r', 'B/o'], layers: ['long'], designs: ['regenerator'] }],
    };
    const { plan } = await runMethod(localSearch, parseInstance(data, 'regenerated'), { iterations: 1000 });
    expect(plan.groomingPaths.filter((path) => path.hops.includes('B/r-o'))).toHaveLength(2 * regenerated);
  },
  60_000,
);
