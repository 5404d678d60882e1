import { violation } from '@plynet/lp';
import type { Instance } from '@plynet/model';
import { describe, expect, it } from 'vitest';
import {
  connectivity,
  directLimits,
  directOrTransit,
  failureStates,
  nodeRounding,
  Separators,
  twoConnectivity,
  usedMetric,
} from '../src/index.ts';
import { allPairs, boundWith, context, oneLayer, pointWith, spaceOf } from './networks.ts';

const never = () => false;

describe('node rounding', () => {
  const equipped = (amount: number): Instance => ({
    ...oneLayer('AB', 'AB', { amount }),
    cards: [{ id: 'card', cost: 10, slotType: 'slot', ports: { port: 4 } }],
    nodeDesigns: [{ id: 'chassis', cost: 100, slots: { slot: 8 } }],
    linkDesigns: [{ id: 'module', cost: 1, capacity: 100, ports: { port: 1 } }],
    nodes: ['A', 'B'].map((id) => ({ id, layers: ['l'], designs: ['chassis'] })),
  });

  it('carries whole modules through ports and slots', async () => {
    expect(await boundWith([nodeRounding], spaceOf(equipped(410)))).toBeCloseTo(5 + 2 * (20 + 100));
  });

  it('asks for a card where either of two line rates will do', async () => {
    const instance = equipped(10);
    instance.cards?.push({ id: 'fast', cost: 30, slotType: 'slot', ports: { fast: 2 } });
    instance.linkDesigns?.push({ id: 'fast', cost: 3, capacity: 400, ports: { fast: 1 } });
    instance.links[0].designs?.push('fast');
    expect(await boundWith([nodeRounding], spaceOf(instance))).toBeGreaterThanOrEqual(1 + 2 * (10 + 100) - 1e-6);
  });

  const stacked = (grooming: 'nested' | 'flat', top: string[]): Instance => ({
    format: 'plynet-instance/1',
    grooming,
    layers: [
      { id: 'top', unit: 1, into: ['middle'] },
      { id: 'middle', unit: 10, into: ['bottom'] },
      { id: 'bottom', unit: 100 },
    ],
    linkDesigns: [{ id: 'any', cost: 1, capacity: 1 }],
    nodes: ['A', 'B'].map((id) => ({ id, layers: ['top', 'middle', 'bottom'] })),
    links: [{ id: 'AB', ends: ['A', 'B'], layers: top, designs: ['any'] }],
    demands: ['top', 'middle'].map((layer) => ({ id: layer, ends: ['A', 'B'], layer, amount: 3 })),
  });

  it('fills whole containers of the one layer that traffic can go into', async () => {
    const instance = stacked('nested', ['bottom']);
    expect(await boundWith([nodeRounding], spaceOf({ ...instance, demands: instance.demands.slice(1) }))).toBe(100);
  });

  it('lets traffic with a choice of layers fill the spare room of containers', async () => {
    expect(await boundWith([nodeRounding], spaceOf(stacked('flat', ['bottom'])))).toBeLessThanOrEqual(100);
  });
});

describe('direct or transit', () => {
  const detour = (amount: number, onOneHop: number, containers: number): number => {
    const hop = { column: 0, weight: 100, integer: true, lower: 0, upper: Infinity };
    const limits = directLimits({ from: 0, to: 1, amount, onOneHop }, [hop]);
    return Math.max(0, ...limits.map(({ items, need }) => need - items[0].weight * containers));
  };

  it('gives the last container only the remainder', () => {
    expect([0, 1, 1.5, 2].map((z) => Math.round(detour(130, 130, z)))).toEqual([130, 30, 15, 0]);
  });

  it('gives one container one copy of a protected demand', () => {
    expect([0, 1, 2].map((z) => Math.round(detour(60, 30, z)))).toEqual([60, 30, 0]);
  });

  it('charges a second hop for each pair without a link', async () => {
    // With m modules, 60 · (6 + 6 − m) ≤ 100 · m.
    const clique = spaceOf(oneLayer(allPairs('ABCD'), allPairs('ABCD'), { amount: 60 }));
    expect(await boundWith([directOrTransit], clique)).toBeCloseTo(4.5);
  });
});

describe('connectivity', () => {
  const ring = oneLayer('AB BC CD DE EA', 'AB BC CD DE');

  it('gives a spanning tree with an orientation, and half a ring without', async () => {
    expect(await boundWith([connectivity], spaceOf(ring, true))).toBeCloseTo(4);
    expect(await boundWith([connectivity], spaceOf(ring))).toBeCloseTo(2.5);
  });

  it('does not join groups of demands that share no end', async () => {
    expect(await boundWith([connectivity], spaceOf(oneLayer('AB BC CD DA', 'AB CD'), true))).toBeCloseTo(2);
  });

  it('asks for two links across a protected cut, and one on a bridge', async () => {
    const instance = oneLayer('AB BC CA CD', 'AD', { protection: '1+1' });
    expect(await boundWith([twoConnectivity], spaceOf(instance))).toBeCloseTo(4);
    expect(await boundWith([twoConnectivity], spaceOf({ ...instance, failures: {} }))).toBeCloseTo(2);
  });
});

describe('metric inequalities on the links in use', () => {
  const RING = 'AB BC CD DE EF FA';
  const cutsOfRing = (amount: number) => {
    const built = spaceOf(oneLayer(`${RING} AD`, allPairs('ABCDEF'), { amount, protection: '1+1' }));
    const point = pointWith(built, RING);
    const rows = usedMetric.create(built.space)?.separate(point, never) ?? [];
    return rows.filter((row) => violation(row, point) > 0);
  };

  it('knows that each link of a ring carries all 15 protected demands', () => {
    expect(cutsOfRing(7)).not.toEqual([]);
    expect(cutsOfRing(6)).toEqual([]);
  });
});

describe('failure states', () => {
  it('goes round a duct that holds two links', async () => {
    const instance = oneLayer('AB AC CB AD DE EB', 'AB', { protection: '1+1' });
    const failures = { links: true, groups: [{ id: 'duct', links: ['AB', 'AC'] }] };
    expect(await boundWith([twoConnectivity], spaceOf({ ...instance, failures }))).toBeCloseTo(3);
    expect(await boundWith([twoConnectivity, failureStates], spaceOf({ ...instance, failures }))).toBeCloseTo(4);
  });

  it('finds the same overloads on a pool as on one thread', { timeout: 120_000 }, async () => {
    const letters = 'abcdefghijklmnopqrstuvwxyzABCD';
    const ring = [...letters].map((a, i) => a + letters[(i + 1) % letters.length]).join(' ');
    const built = spaceOf(oneLayer(ring, 'ap fu kz', { amount: 40, protection: '1+1' }));
    const found = [];
    for (const threads of [1, 2]) {
      const cuts = new Separators({ ...context, threads }, built.space, { families: [failureStates] });
      found.push(await cuts.separate(pointWith(built, ring)));
      await cuts.close();
    }
    expect(found[0]).not.toEqual([]);
    expect(found[1]).toEqual(found[0]);
  });
});
