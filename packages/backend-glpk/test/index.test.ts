import { bridge } from '@plynet/bridge';
import { atLeast, Problem } from '@plynet/lp';
import { expect, test, vi } from 'vitest';
import glpk from '../src/index.ts';
import { glpkSolver } from '../src/solver.ts';

test('an instance of GLPK that traps is replaced within the same solve', async () => {
  const { default: load } = await import('glpk.js/node');
  const trap = vi.fn(() => {
    throw new WebAssembly.RuntimeError('memory access out of bounds');
  });
  let loaded = 0;
  const solver = await glpkSolver(async () => (loaded++ === 0 ? { ...(await load()), solve: trap } : load()));
  const problem = new Problem();
  problem.addRow(atLeast([[problem.addColumn({ cost: 3 }), 2]], 5));
  expect(problem.load(bridge(solver)).solveLp().objective).toBe(7.5);
  expect(trap).toHaveBeenCalledOnce();
});

test('a missing package says what to install', async () => {
  vi.doMock('glpk.js/node', () => {
    throw Object.assign(new Error('Cannot find package'), { code: 'ERR_MODULE_NOT_FOUND' });
  });
  await expect(glpk()).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(/GPL.*npm install glpk\.js/),
  });
  vi.doUnmock('glpk.js/node');
});

test('options are refused', async () => {
  await expect(glpk({ presolve: true })).rejects.toThrow('takes no options, but got "presolve"');
});
