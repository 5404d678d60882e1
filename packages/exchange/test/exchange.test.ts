import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exact } from '@plynet/exact';
import { parseInstance, verify } from '@plynet/model';
import {
  hasShared,
  RING_OPTIMUM,
  randomInstance,
  ring,
  runMethod,
  scratch,
  sharedCases,
  withRandomStates,
} from '@plynet/tools/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readSolution, writeModel } from '../src/index.ts';
import { Names } from '../src/names.ts';

const hasCbc = !spawnSync('cbc', ['-quit']).error;
const exported = (instance, format, options = {}) =>
  writeModel(instance, { format, maxPaths: 100_000, plans: async () => [], ...options });

async function solveWithCbc(instance, format, options) {
  const { text } = await exported(instance, format, options);
  const folder = scratch({ [`model.${format}`]: text });
  spawnSync('cbc', [`model.${format}`, 'solve', 'solution', 'model.sol'], { cwd: folder });
  return [join(folder, `model.${format}`), join(folder, 'model.sol')];
}

test('names are legal and distinct, whatever the text', () => {
  expect(new Names().of('link Łódź → <1> wave')).toBe('link_Lodz_1_wave');
  const texts = fc.array(
    fc.oneof(fc.string({ unit: 'grapheme', maxLength: 200 }), fc.constantFrom('a', 'A', 'a 2', 'a__2')),
  );
  fc.assert(
    fc.property(texts, (list) => {
      const names = new Names();
      const given = list.map((text) => names.of(`link ${text}`).toLowerCase());
      return new Set(given).size === list.length && given.every((name) => /^[a-z]\w{0,99}$/.test(name));
    }),
    { seed: 1 },
  );
});

describe.skipIf(!hasCbc).each(['lp', 'mps'])('cbc on the %s file', (format) => {
  test('reaches the optimum, whatever the ids, and its solution is a plan', async () => {
    const hostile = JSON.stringify(ring())
      .replaceAll('"AB"', '"x <= 1\\nEnd \\\\ *"')
      .replaceAll('"BC"', '"infeasible"');
    const instance = JSON.parse(hostile);
    const plan = readSolution(instance, ...(await solveWithCbc(instance, format)));
    expect(verify(instance, plan)).toEqual({ cost: RING_OPTIMUM, faults: [] });
  });

  test('agrees with the exact method on random instances', async () => {
    for (let seed = 4; seed < 10; seed++) {
      const instance = randomInstance(seed);
      const [known, files] = [await runMethod(exact, instance), await solveWithCbc(instance, format)];
      if (known.infeasible) expect(() => readSolution(instance, ...files)).toThrow(/holds no solution/);
      else
        expect(verify(instance, readSolution(instance, ...files))).toEqual({
          cost: expect.closeTo(known.cost, 3),
          faults: [],
        });
    }
  });

  test('carries every state, over all paths and over those of a plan', async () => {
    let compared = 0;
    for (let seed = 0; seed < 16; seed++) {
      const instance = withRandomStates(randomInstance(seed), seed);
      // Without cuts, cbc takes minutes on some of the larger ones.
      if ((await exported(instance, format)).columns > 100) continue;
      const { plan, cost } = await runMethod(exact, instance);
      if (!plan) continue;
      for (const options of [{}, { maxPaths: 1, plans: async () => [plan] }]) {
        const read = readSolution(instance, ...(await solveWithCbc(instance, format, options)));
        expect(verify(instance, read), `seed ${seed}`).toEqual({ cost: expect.closeTo(cost, 3), faults: [] });
      }
      if (plan.restoration || plan.scenarios) compared++;
    }
    expect(compared).toBeGreaterThan(2);
  });

  test('assigns slots, also where that costs more than counting them', async () => {
    const layers = [2, 3].map((width) => ({ id: `w${width}`, unit: 1, grid: 'C', channels: 6, width }));
    const both = layers.map(({ id }) => id);
    // Each two demands meet on a link, which has room for them. All three together need seven slots.
    const instance = parseInstance({
      format: 'plynet-instance/1',
      layers,
      linkDesigns: [{ id: 'fibre', cost: 10, capacity: 9 }],
      nodes: [...'ABCH'].map((id) => ({ id, layers: both })),
      links: [...'ABC'].map((id) => ({ id: `${id}H`, ends: [id, 'H'], layers: both, designs: ['fibre'] })),
      demands: ['AB', 'BC', 'CA'].map((id, k) => ({ id, ends: [...id], layer: both[k % 2], amount: 1 })),
    });
    const files = await solveWithCbc(instance, format);
    expect(readFileSync(files[0], 'utf8')).toContain('EXACT');
    expect(verify(instance, readSolution(instance, ...files))).toEqual({ cost: 40, faults: [] });
  });

  test('a restricted model says so, and holds the plan that it was made from', async () => {
    const { plan } = await runMethod(exact, ring());
    const files = await solveWithCbc(ring(), format, { maxPaths: 3, plans: async () => [plan] });
    expect(readFileSync(files[0], 'utf8')).toContain('RESTRICTED');
    expect(readSolution(ring(), ...files).cost).toBe(RING_OPTIMUM);
  });

  test.skipIf(!hasShared)('reaches the known optimum of the two-layer reference case', async () => {
    const { instance, plan } = sharedCases().find(({ name }) => name === 'two-layers');
    expect(verify(instance, readSolution(instance, ...(await solveWithCbc(instance, format))))).toEqual({
      cost: plan.cost,
      faults: [],
    });
  });
});

test.skipIf(!hasCbc)('reads the layouts of other solvers, and refuses files that do not belong together', async () => {
  const [model, solution] = await solveWithCbc(ring(), 'lp');
  const rows = readFileSync(solution, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.trim().split(/\s+/));
  const layouts = [
    ([, name, value]) => `${name} ${value}`,
    ([, name, value]) => `${name}\t${value} \t(obj:5)`,
    ([i, name, value]) => `<variable name="${name}" index="${i}" value="${value}"/>`,
    ([i, name, value]) => `${i} ${name}\n      *    ${value}    0`,
  ];
  for (const layout of layouts) {
    writeFileSync(solution, rows.map(layout).join('\r\n'));
    expect(readSolution(ring(), model, solution).cost).toBe(RING_OPTIMUM);
  }
  expect(() => readSolution(ring({ name: 'other' }), model, solution)).toThrow(/another instance/);
  expect(() => readSolution(ring(), solution, solution)).toThrow(/is not a model/);
  writeFileSync(solution, 'x 1');
  expect(() => readSolution(ring(), model, solution)).toThrow(/names no column/);
});

test.skipIf(!hasShared)('the model of every reference case is exact', async () => {
  for (const { name, instance } of sharedCases())
    expect((await exported(instance, 'lp')).scope[0], name).toMatch(/^EXACT/);
});
