import { PathModel, PathSet } from '@plynet/formulation';
import { atLeast } from '@plynet/lp';
import { FalseBoundError } from '@plynet/method';
import { compile, solutionOf } from '@plynet/model';
import { hasShared, sharedCases } from '@plynet/tools/testing';
import { describe, expect, it } from 'vitest';
import { addOrientation, type CutFamily, Separators, tighten } from '../src/index.ts';
import { backend, context, oneLayer, spaceOf } from './networks.ts';

const { space } = spaceOf(oneLayer('AB', 'AB'));
const asking = (name: string, modules: number, isCostly = false): CutFamily => ({
  name,
  isCostly,
  create: ({ hardware }) => ({ separate: () => [atLeast([[hardware.linkDesigns[0][0], 1]], modules)] }),
});
const needs = async (cuts: Separators, modules: number) => (await cuts.separate([modules, 1])).map((row) => row.lower);

describe('the cut loop', () => {
  it('drops repeats, rows that hold, and skipped families', async () => {
    const families = [asking('a', 2), asking('b', 2), asking('c', 1), asking('d', 3)];
    expect(await needs(new Separators({ ...context, skipCuts: ['d'] }, space, { families }), 1)).toEqual([2]);
  });

  it('asks a costly family only when the others find nothing', async () => {
    const cuts = new Separators(context, space, { families: [asking('costly', 3, true), asking('cheap', 2)] });
    expect([await needs(cuts, 1), await needs(cuts, 2)]).toEqual([[2], [3]]);
  });

  it('fails as soon as a cut excludes the witness', async () => {
    const solution = { nodeDesigns: [[], []], cards: [[], []], linkDesigns: [[1]], groomingPaths: [], routes: [] };
    const cuts = new Separators({ ...context, witness: { cost: 1, solution } }, space, {
      families: [asking('wrong', 2)],
    });
    await expect(cuts.separate([0, 0])).rejects.toThrow(FalseBoundError);
  });
});

describe.skipIf(!hasShared)('all families, on hardware, containers and an orientation', () => {
  it.each(sharedCases())('keep the optimum of $name', { timeout: 60_000 }, async ({ instance, plan }) => {
    const network = compile(instance);
    const witness = { cost: plan.cost as number, solution: solutionOf(network, plan) };
    const { problem, hardware, containers } = new PathModel(new PathSet(network), { containers: true });
    // Without the routing rows, the cuts alone hold the LP up.
    const bare = spaceOf(instance).problem;
    for (const column of problem.columns.slice(bare.columns.length))
      bare.addColumn({ ...column, cost: 1e-6, lower: 0 });
    const orientation = addOrientation(bare, network, hardware);
    const cuts = new Separators({ ...context, witness }, { network, hardware, containers, orientation });
    const model = bare.load(backend);
    model.addRows(cuts.initial());
    const { bound } = await tighten(model, cuts, context);
    model.dispose();
    expect(bound).toBeGreaterThan(0);
    expect(bound).toBeLessThanOrEqual(witness.cost + 1e-3);
  });
});
