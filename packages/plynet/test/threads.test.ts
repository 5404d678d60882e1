import { setTimeout } from 'node:timers/promises';
import highs from '@plynet/backend-highs';
import { generateInstance } from '@plynet/bench';
import { loadStack } from '@plynet/formats';
import { NodeArcModel } from '@plynet/formulation/node-arc';
import { briefingOf } from '@plynet/method/host';
import { compile } from '@plynet/model';
import { sharedNumbers } from '@plynet/pool';
import { loadMethods } from '@plynet/tools/methods';
import { ring, ringOf, runMethod, solvingHere } from '@plynet/tools/testing';
import { expect, test } from 'vitest';
import { topologyModel } from '../../relaxation/src/models.ts';
import { raceToLastCutoff } from '../../relaxation/src/node-arc/last-cutoff.ts';
import { Solver } from '../../relaxation/src/solvers/solver.ts';
import { solvingThreadOn } from '../src/run/solving-thread.ts';

const methods = await loadMethods();
const here = solvingHere(await highs());
const builtIn = { module: 'highs', options: {} };
const onThreads = solvingThreadOn({ lp: builtIn, mip: builtIn });

test('benders shares its nodes, and proves the same optimum', async () => {
  // Headroom keeps the flows out of the master.
  const instance = ringOf(8, 2, { layers: [{ id: 'flow', unit: 1, utilisation: 0.9 }] });
  const { plan: witness } = await runMethod(methods.exact, instance, { seconds: 600 });
  const options = { witness, threads: 3, solvingThread: here, seconds: 600, skipCuts: ['cutset', 'partition'] };
  const { cost, bound, findings } = await runMethod(methods.benders, instance, options);
  expect([cost, bound]).toEqual([witness.cost, witness.cost]);
  expect(findings.branchNodesOfOtherThreads).toBeGreaterThan(0);
});

test('the two shares of the relaxation reach the same bounds side by side', async () => {
  const alone = await runMethod(methods.relaxation, ring());
  const beside = await runMethod(methods.relaxation, ring(), { threads: 2, solvingThread: onThreads });
  expect(alone.findings.topologyBound).toBeGreaterThan(0);
  expect([beside.bound, beside.findings]).toEqual([alone.bound, alone.findings]);
});

test("the topology's tree proves the same bound where it lends its nodes", async () => {
  const instance = generateInstance({ sites: 6, demands: 12, degree: 4, traffic: 2000 }, loadStack('ip-wdm'));
  const worker = new URL('../../relaxation/src/threads/topology-nodes.worker.ts', import.meta.url);
  let lent = 0;
  const counting = (worker, data) => {
    const thread = here(worker, data);
    const run = (loan, clock) => {
      lent += loan.parcel.nodes.length;
      return thread.run(loan, clock);
    };
    return { ...thread, run };
  };
  const boundWith = async (count) => {
    let bound = 0;
    const run = async (context) => {
      const hooks = { onBound() {}, cutoff: () => Infinity };
      const solver = new Solver(context, topologyModel(context.network, 0), hooks);
      const data = { ...briefingOf(context), flowColumns: 0, figures: sharedNumbers([0, Infinity]) };
      await solver.branchAndCut(context, { solvingThread: counting, count, worker, data });
      await solver.close();
      bound = solver.bound;
    };
    await runMethod({ name: 'topology', run }, instance, { seconds: 600 });
    return bound;
  };
  expect(await boundWith(2)).toBeCloseTo(await boundWith(0), 6);
  expect(lent).toBeGreaterThan(0);
});

test.each([2, 3])('a thread that goes for the last cutoff gives the optimum of ring %i, and its plan', async (seed) => {
  const instance = ringOf(7, seed);
  const { plan: from } = await runMethod(methods['local-search'], instance, { iterations: 0 });
  const { plan: witness } = await runMethod(methods['plain-mip'], instance);
  const model = new NodeArcModel(compile(instance));
  const waitForOther = async (clock) => {
    while (!clock.shouldStop()) await setTimeout(1);
    return false;
  };
  const run = (context) => raceToLastCutoff(context, model, { cuts: [], cutoff: from.cost }, waitForOther);
  const { cost, bound } = await runMethod({ run }, instance, { from, witness, threads: 2, solvingThread: here });
  expect(from.cost).toBeGreaterThan(witness.cost);
  expect([cost, bound]).toEqual([expect.closeTo(witness.cost, 3), expect.closeTo(witness.cost, 3)]);
});
