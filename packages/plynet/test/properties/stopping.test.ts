import { exactMethod } from '@plynet/exact';
import { loadMethods } from '@plynet/tools/methods';
import { Dice, onClock, randomInstance, runMethod, withRandomStates } from '@plynet/tools/testing';
import { expect, test } from 'vitest';

const methods = { ...(await loadMethods()), 'exact by pricing': exactMethod({ fewPaths: 0 }) };

const SECONDS = 1000;
const MOST_CHECKS = 1000;
const SAMPLED_CHECKS = 100;

/**
 * Runs a method on a clock that stands still, but for one leap of some seconds at the method's `check`th look at it.
 * Returns what it claimed, and how often it looked.
 */
async function runWithLeap(name, instance, { check = -1, leap = 0, ...options }) {
  let checks = 0;
  let milliseconds = 0;
  const counted = (look) => () => {
    if (checks++ === check) milliseconds = 1000 * leap;
    return look();
  };
  const run = (context) =>
    methods[name].run({ ...context, shouldStop: counted(context.shouldStop), remaining: counted(context.remaining) });
  const iterations = ['rounding', 'diving'].includes(name) ? 1 : 10;
  const settings = { ...options, iterations, seconds: SECONDS };
  const outcome = await onClock(
    () => milliseconds,
    () => runMethod({ name, run }, instance, settings),
  );
  return { ...outcome, checks };
}

/** All of them, unless there are thousands. */
function checksUpTo(count, seed) {
  const all = [...Array(count).keys()];
  return count <= MOST_CHECKS ? all : new Dice(seed).shuffle(all).slice(0, SAMPLED_CHECKS);
}

/** What a method must reach when it has time: the optimal plan, the optimum as its bound, or both. */
const PLAN = ['cost'];
const BOUND = ['bound'];
const BOTH = ['cost', 'bound'];

// Instances 7 and 14 have one layer, 0, 11 and 12 two, and 4 and 5 three. 5 is diversified, and 12 is 1+1.
const CASES = [
  ['auto', 7, BOTH],
  ['exact', 5, BOTH],
  ['exact by pricing', 14, BOTH],
  ['benders', 7, BOTH],
  ['benders', 4, BOTH],
  ['benders', 12, BOTH],
  ['exact', 14, BOTH, 'with states'],
  ['benders', 14, BOTH, 'with states'],
  ['plain-mip', 7, BOTH],
  ['node-arc', 7, BOTH],
  ['relaxation', 4, BOUND],
  ['relaxation', 7, BOUND],
  ['rounding', 5, PLAN],
  ['diving', 5, PLAN],
  ['neighbourhoods', 7, PLAN],
  ['local-search', 12, PLAN],
  ['sequential', 7, PLAN],
];

async function prepare(name, seed, reaches, withStates) {
  const instance = withStates ? withRandomStates(randomInstance(seed), seed) : randomInstance(seed);
  const { plan: witness } = await runMethod(methods.exact, instance);
  const expectOptimum = (outcome, what) => {
    for (const figure of reaches) expect(outcome[figure], `${figure} ${what}`).toBeCloseTo(witness.cost, 3);
  };
  const whole = await runWithLeap(name, instance, { witness });
  expectOptimum(whole, 'without a stop');
  expect(whole.checks).toBeGreaterThan(1);
  return { instance, witness, expectOptimum, checks: checksUpTo(whole.checks, seed) };
}

// A claim that excludes the witness throws, so each run also checks all that it says on its way.
test.each(CASES)('%s on instance %i, out of time at each check in turn, resumes to the optimum', async (...given) => {
  const [name] = given;
  const { instance, witness, expectOptimum, checks } = await prepare(...given);
  const resumed = new Set();
  for (const check of checks) {
    const stopped = await runWithLeap(name, instance, { witness, check, leap: SECONDS });
    expect(stopped.cost, `at check ${check}`).toBeGreaterThan(witness.cost - 1e-4);
    // A method takes up nothing but the plan, so each plan need be resumed from only once.
    const key = JSON.stringify(stopped.plan);
    if (resumed.has(key)) continue;
    resumed.add(key);
    expectOptimum(await runWithLeap(name, instance, { witness, from: stopped.plan }), `after check ${check}`);
  }
});

// The leap ends whatever phase is under way, and the method itself goes on with its trees as they were left.
test.each(CASES.filter(([name, seed]) => seed === 7 && ['benders', 'node-arc', 'relaxation'].includes(name)))(
  '%s on instance %i, paused at each check in turn, goes on to the optimum',
  async (...given) => {
    const { instance, witness, expectOptimum, checks } = await prepare(...given);
    for (const check of checks) {
      expectOptimum(
        await runWithLeap(given[0], instance, { witness, check, leap: 0.6 * SECONDS }),
        `at check ${check}`,
      );
    }
  },
);
