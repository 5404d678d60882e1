import { describe, expect, test } from 'vitest';
import { builtInOracles } from '../src/index.ts';
import { faultsOf, network, planWith, toolsFor } from './support.ts';

/** Unit routes of one diversified demand from S to T, on just the links that they name. */
function diversified(paths: string[], fields = {}, demand = {}) {
  const routes = paths.map((path) => ({ demand: 'd', amount: 1, hops: path.split(' ') }));
  const instance = network([...new Set(routes.flatMap((route) => route.hops))], {
    demands: [
      { id: 'd', ends: ['S', 'T'], layer: 'wave', amount: paths.length / 2, protection: 'diversified', ...demand },
    ],
    ...fields,
  });
  const plan = planWith(instance, { routes });
  expect(faultsOf(instance, plan)).toEqual([]);
  return [plan, instance, toolsFor(instance)];
}

const onePlusOne = await builtInOracles['one-plus-one']({});
const sncp = await builtInOracles.sncp({});

/** In each stage two paths share one link and the other two share the other, so that every two share a link. */
const FOUR_PATHS = ['SA1 AB1 BT1', 'SA1 AB2 BT2', 'SA2 AB1 BT2', 'SA2 AB2 BT1'];

describe('one-plus-one', () => {
  test("rejects the paper's four paths that pairwise share a link", () => {
    expect(onePlusOne.checkPlan(...diversified(FOUR_PATHS))).toEqual([
      'the routes of demand "d" do not split into disjoint pairs',
    ]);
  });

  test('rejects them in a scenario too', () => {
    const [plan, instance, tools] = diversified(FOUR_PATHS);
    const routes = ['SA1 AB1 BT1', 'SA2 AB2 BT2'].map((path) => ({ demand: 'd', amount: 2, hops: path.split(' ') }));
    const both = { ...plan, routes, scenarios: [{ id: 'night', routes: plan.routes }] };
    expect(onePlusOne.checkPlan(both, { ...instance, scenarios: [{ id: 'night', amounts: {} }] }, tools)).toEqual([
      'the routes of demand "d" in scenario "night" do not split into disjoint pairs',
    ]);
  });

  test('finds pairs where the greedy choice fails, and they hold as 1+1', () => {
    // The first path is disjoint from the second and the last; the third only from the last.
    const [plan, instance, tools] = diversified(['SA1 AT1', 'SA2 AT2', 'SA1 AT2', 'SA3 AT3']);
    expect(onePlusOne.checkPlan(plan, instance, tools)).toEqual([]);
    const routes = onePlusOne.repairPlan(plan, instance, tools).annotations['one-plus-one'];
    const protectedOnes = { ...instance, demands: [{ ...instance.demands[0], protection: '1+1' }] };
    expect(routes).toHaveLength(2);
    expect(faultsOf(protectedOnes, { ...plan, routes })).toEqual([]);
  });

  test('lets a pair share a bridge', () => {
    expect(onePlusOne.checkPlan(...diversified(['SA AT1', 'SA AT2']))).toEqual([]);
  });

  test('pairs three routes by halves only where flow is fractional', () => {
    const [plan, instance, tools] = diversified(['ST1', 'ST2', 'ST3'], { flow: 'fractional' });
    const pairs = onePlusOne.repairPlan(plan, instance, tools).annotations['one-plus-one'];
    expect(pairs.map((pair) => pair.amount)).toEqual([0.5, 0.5, 0.5]);
  });

  test('checks its options', async () => {
    expect(() => builtInOracles['one-plus-one']({ demand: ['d'] })).toThrow(/did you mean "demands"/);
    const plugin = await builtInOracles['one-plus-one']({ demands: ['x'] });
    expect(() => plugin.checkPlan(...diversified(FOUR_PATHS))).toThrow('demands: "x" is unknown');
    const none = await builtInOracles['one-plus-one']({ demands: [] });
    expect(none.checkPlan(...diversified(FOUR_PATHS))).toEqual([]);
  });
});

describe('sncp', () => {
  const segmentsOf = (...args) => sncp.repairPlan(...diversified(...args)).annotations.sncp;

  test('cuts a pair into segments where its paths meet', () => {
    expect(segmentsOf(['SA1 AT1', 'SA2 AT2'])).toEqual([
      {
        demand: 'd',
        amount: 1,
        segments: [
          { ends: ['S', 'A'], hops: ['SA1'], backup: ['SA2'] },
          { ends: ['A', 'T'], hops: ['AT1'], backup: ['AT2'] },
        ],
      },
    ]);
  });

  test('keeps a pair whole where a mix of its stretches would be too long', () => {
    const [{ segments }] = segmentsOf(['SB BA AT', 'SA AC CT'], {}, { maxKm: 300 });
    expect(segments).toHaveLength(1);
  });

  test('recombines the four paths that 1+1 cannot use', () => {
    const [{ amount, segments }, ...others] = segmentsOf(FOUR_PATHS);
    expect([amount, others]).toEqual([2, []]);
    expect(segments.map(({ hops, backup }) => [...hops, ...backup].sort().join())).toEqual([
      'SA1,SA2',
      'AB1,AB2',
      'BT1,BT2',
    ]);
  });

  test('rejects paths that pairwise share a duct and never meet', () => {
    const paths = ['ST1', 'ST2', 'ST3', 'ST4'];
    const groups = paths.flatMap((a, i) => paths.slice(i + 1).map((b) => ({ id: a + b, links: [a, b] })));
    expect(sncp.checkPlan(...diversified(paths, { failures: { groups } }))).toEqual([
      'the routes of demand "d" do not form protected segments',
    ]);
  });
});
