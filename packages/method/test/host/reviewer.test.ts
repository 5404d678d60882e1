import { localSearch } from '@plynet/local-search';
import { compile, solutionOf } from '@plynet/model';
import { RING_OPTIMUM, ring, runMethod, takeRejections } from '@plynet/tools/testing';
import { expect, test } from 'vitest';

const instance = ring();
const { plan: best } = await runMethod(localSearch, instance, { iterations: 2000 });
const solution = solutionOf(compile(instance), best);

/** Submits one solution, and returns the verdict with what the run then has. */
async function submit(plugin, candidate = solution) {
  const seen = {};
  const run = async (context) => Object.assign(seen, await context.submit(candidate), { known: context.oracleCuts() });
  const { plan } = await runMethod({ name: 'once', run }, instance, { plugins: [{ name: 'rule', ...plugin }] });
  return { ...seen, plan };
}

test('a broken solution never reaches a plugin', async () => {
  const checkPlan = () => expect.unreachable();
  expect(await submit({ checkPlan }, { ...solution, routes: [] })).toMatchObject({ by: 'verifier', plan: undefined });
  expect(takeRejections()).toHaveLength(1);
});

test('an objection names its plugin, and its cut comes on indices', async () => {
  const cut = { terms: [{ link: 'AB', coefficient: 2 }], atMost: 0 };
  expect(await submit({ checkPlan: async () => ['no', { message: 'not AB', cut }] })).toMatchObject({
    by: 'plugin',
    objections: ['rule: no', 'rule: not AB'],
    known: [{ terms: [{ kind: 'linkDesigns', place: 1, item: 0, coefficient: 2 }], lower: -Infinity, upper: 0 }],
    plan: undefined,
  });
});

test('a repaired plan is costed and verified again', async () => {
  const spare = (plan) => ({ ...plan, links: [...plan.links, { id: 'CD', designs: { fibre: 1 } }] });
  expect(await submit({ repairPlan: spare })).toMatchObject({ accepted: true, plan: { cost: RING_OPTIMUM + 30 } });
  expect(await submit({ repairPlan: (plan) => ({ ...plan, nodes: [] }) })).toMatchObject({
    by: 'plugin',
    plan: undefined,
  });
});

test('a plugin cannot change the plan that it checks', async () => {
  const { plan } = await submit({ checkPlan: (seen) => seen.routes.splice(0) && [] });
  expect(plan.routes).toEqual(best.routes);
});

test('a plan with a forbidden path is rejected', async () => {
  const { objections } = await submit({ allowPath: ({ links }) => !links.includes('AB') });
  expect(objections[0]).toMatch(/^rule: forbids grooming path .* AB/);
});

test.each([
  [/failed in checkPlan: boom/, { checkPlan: () => Promise.reject(new Error('boom')) }],
  [/must return a list/, { checkPlan: () => true }],
  [/unknown link "XY"/, { checkPlan: () => [{ message: 'm', cut: { terms: [{ link: 'XY', coefficient: 1 }] } }] }],
  [/returned no plan/, { repairPlan: () => 'done' }],
  [/true or false/, { allowPath: () => undefined }],
])('names the plugin in %s', async (message, plugin) => {
  await expect(submit(plugin)).rejects.toThrow(new RegExp(`plugin "rule" .*${message.source}`));
});

test('a known plan exposes a false bound and a false claim of infeasibility', async () => {
  for (const claim of [(context) => context.reportBound(RING_OPTIMUM + 1), (context) => context.reportInfeasible([])]) {
    const liar = { name: 'liar', run: async (context) => claim(context) };
    await expect(runMethod(liar, instance, { witness: best })).rejects.toThrow(/excludes the known plan/);
  }
});
