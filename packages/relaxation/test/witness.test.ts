import { compile, solutionOf } from '@plynet/model';
import { runMethod } from '@plynet/tools/testing';
import { expect, test } from 'vitest';
import { oneLayer } from '../../formulation/test/fixtures.ts';
import { plainMip } from '../src/index.ts';
import { topologyModel } from '../src/models.ts';
import { assertHolds } from '../src/solvers/plan-share.ts';

const instance = oneLayer({ AB: 1 }, [{ ends: 'AB' }]);
const network = compile(instance);
const { plan } = await runMethod(plainMip, instance);

/** Checks the plan on a model in which each solve prices in one more path, and all traffic is routed on `needed`. */
function check(available, needed) {
  const pricing = { columns: [], unrouted: [0] };
  const solveLp = () => {
    const values = [pricing.columns.length >= needed ? 0 : 1];
    if (pricing.columns.length < available) pricing.columns.push({});
    return { status: 'optimal', values };
  };
  const model = { solveLp, setColumnBounds() {}, dispose() {} };
  assertHolds(model, { ...topologyModel(network, 0), pricing }, solutionOf(network, plan), () => 60);
}

test('a known plan is excluded only once pricing has no path left for its traffic', () => {
  expect(() => check(3, 3)).not.toThrow();
  expect(() => check(3, 4)).toThrow('excludes the known plan');
});
