import highs from '@plynet/backend-highs';
import { NodeArcModel, pointOf } from '@plynet/formulation/node-arc';
import { localSearch } from '@plynet/local-search';
import { violation } from '@plynet/lp';
import { compile, type Instance, type Plan, Random, solutionOf } from '@plynet/model';
import { hasShared, oneLayer, randomInstance, ringOf, runMethod, sharedCases } from '@plynet/tools/testing';
import { describe, expect, test } from 'vitest';
import { capacityFamilies } from '../../src/capacity/index.ts';

const backend = await highs();

/** Separates at points around a plan, expects every cut to keep the plan, and counts the cuts by family. */
function checkCuts(instance: Instance, plan: Plan, counts: Map<string, number>) {
  const network = compile(instance);
  const model = new NodeArcModel(network, { relaxed: true });
  const known = pointOf(model, solutionOf(network, plan));
  const random = new Random(1);
  for (const family of capacityFamilies) {
    const separator = family.create(model);
    for (const share of separator ? [0, 0.5, 0.8, 1] : []) {
      const point = known.map((x, j) => Math.max(model.problem.columns[j].lower, share * (x - random.next() / 2)));
      const rows = separator?.separate(point, () => false) ?? [];
      expect(
        rows.filter((row) => violation(row, known) > 1e-6),
        `${family.name} on ${instance.name}`,
      ).toEqual([]);
      counts.set(family.name, (counts.get(family.name) ?? 0) + rows.length);
    }
  }
}

/** The LP's optimum once the named families find nothing more. */
function boundWith(instance: Instance, ...names: string[]) {
  const model = new NodeArcModel(compile(instance), { relaxed: true });
  const separators = capacityFamilies.filter(({ name }) => names.includes(name)).map((family) => family.create(model));
  const lp = model.problem.load(backend);
  for (;;) {
    const { objective, values } = lp.solveLp();
    const rows = separators.flatMap((separator) => separator?.separate(values, () => false) ?? []);
    if (rows.length === 0) {
      lp.dispose();
      return objective;
    }
    lp.addRows(rows);
  }
}

describe('every cut keeps', () => {
  test.skipIf(!hasShared)('the optimal plans of the reference cases', () => {
    const counts = new Map<string, number>();
    for (const { instance, plan } of sharedCases()) checkCuts(instance, plan, counts);
    expect(counts.get('cutset')).toBeGreaterThan(100);
  });

  test('the plans of random instances', async () => {
    const counts = new Map<string, number>();
    const tiny = Array.from({ length: 120 }, (_, seed) => randomInstance(seed));
    const larger = (['undirected', 'bidirected', 'directed'] as const).map((direction) => ringOf(15, 1, { direction }));
    for (const instance of [...tiny, ...larger]) {
      const { plan } = await runMethod(localSearch, instance, { iterations: 30 });
      if (plan) checkCuts(instance, plan, counts);
    }
    for (const { name } of capacityFamilies) expect(counts.get(name), name).toBeGreaterThan(0);
  }, 120_000);
});

describe('modules of 10 at a price of 1', () => {
  const triangle = ['AB', 'BC', 'CA'];

  test('a cutset rounds the traffic of one link up', () => {
    const instance = oneLayer(['AB'], { AB: 11 });
    expect([boundWith(instance), boundWith(instance, 'cutset')]).toEqual([expect.closeTo(1.1), expect.closeTo(2)]);
  });

  test('three parts need two links where their cutsets ask for three halves', () => {
    const instance = oneLayer(triangle, { AB: 1, BC: 1, CA: 1 });
    expect(boundWith(instance, 'cutset')).toBeCloseTo(1.5);
    expect(boundWith(instance, 'cutset', 'partition')).toBeCloseTo(2);
  });

  test('a protected demand needs both ways round', () => {
    const instance = oneLayer(triangle, { AB: 1 });
    instance.demands[0].protection = '1+1';
    expect(boundWith(instance, 'cutset')).toBeCloseTo(1);
    expect(boundWith(instance, 'failure-cutset')).toBeCloseTo(3);
  });

  test('flow-cutsets raise the bound beyond the cutsets', () => {
    const instance = ringOf(7, 2);
    expect(boundWith(instance, 'cutset', 'flow-cutset')).toBeGreaterThan(boundWith(instance, 'cutset') + 1e-3);
  });
});
