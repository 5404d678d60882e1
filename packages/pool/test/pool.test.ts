import { expect, onTestFinished, test, vi } from 'vitest';
import { defaultThreads, Pool, sharedArray, workerFile } from '../src/index.ts';

function open(threads = 2, name = 'echo') {
  const data = sharedArray(Int32Array, 2);
  const pool = new Pool(workerFile(import.meta.url, name), { threads, data });
  onTestFinished(() => pool.close());
  return { pool, data };
}

test('keeps the order of results, and shares memory with its threads', async () => {
  const { pool, data } = open();
  expect(await pool.map([1, 2, 3, 4, 5])).toEqual([1, 2, 3, 4, 5]);
  expect(data[0]).toBe(5);
});

test('a thread that dies costs one try', async () => {
  const { pool } = open();
  expect(await pool.map(['die once'])).toEqual(['die once']);
  await expect(pool.run('die')).rejects.toThrow(/exited/);
  expect(await pool.run('after')).toBe('after');
});

test('aborting a task that never returns leaves the others running', async () => {
  const { pool, data } = open();
  const abort = new AbortController();
  const [spinning, waiting] = [pool.run('spin', { signal: abort.signal }), pool.run('wait')];
  await vi.waitUntil(() => data[0] === 2, { timeout: 120_000 });
  abort.abort();
  await expect(spinning).rejects.toThrow(/abort/);
  Atomics.store(data, 1, 1);
  Atomics.notify(data, 1);
  expect(await waiting).toBe('wait');
});

test.each([
  ['is missing', 'absent', /Cannot find module.*absent\.worker/],
  ['throws as it loads', 'broken', /broken at load/],
])('each task fails with the cause where the module %s', async (_what, name, cause) => {
  const { pool } = open(1, name);
  const results = await Promise.allSettled([pool.run(1), pool.run(2, { retries: 1 })]);
  for (const { reason } of results) expect(reason.message).toMatch(cause);
});

test('each task fails with the cause where Node cannot start a thread', async () => {
  vi.stubEnv('NODE_OPTIONS', '--require ./no-such-preload.cjs');
  onTestFinished(() => vi.unstubAllEnvs());
  const { pool } = open();
  const results = await Promise.allSettled([1, 2, 3].map((task) => pool.run(task)));
  for (const { reason } of results) expect(reason.message).toContain('no-such-preload');
});

test('waiting tasks get a thread after an abort and after a death, and can be aborted themselves', async () => {
  const { pool, data } = open(1);
  const [running, waiting] = [new AbortController(), new AbortController()];
  const results = Promise.allSettled([
    pool.run('spin', { signal: running.signal }),
    pool.run('never run', { signal: waiting.signal }),
    pool.run('die'),
    pool.run('last'),
  ]);
  await vi.waitUntil(() => data[0] === 1, { timeout: 120_000 });
  waiting.abort();
  running.abort();
  expect((await results).map(({ status, value }) => value ?? status)).toEqual([...Array(3).fill('rejected'), 'last']);
  expect(data[0]).toBe(3);
});

test('a task starts while its caller is busy, and closing ends those that wait', async () => {
  const { pool, data } = open(1);
  await pool.run('warm');
  const results = Promise.allSettled([pool.run('spin', { retries: 1 }), pool.run('never run')]);
  for (let naps = 0; naps < 6000 && Atomics.load(data, 0) < 2; naps++) Atomics.wait(data, 1, 0, 10);
  expect(data[0]).toBe(2);
  await pool.close();
  expect((await results).map(({ reason }) => reason.message)).toEqual(Array(2).fill('the pool is closed'));
});

test.each([
  [1, 64, 1],
  [4, 1, 2],
  [32, 8, 6],
  [32, 64, 32],
  [384, 1024, 64],
])('%i cores and %i GB get %i threads unless told otherwise', (cores, gigabytes, threads) => {
  expect(defaultThreads(cores, gigabytes * 2 ** 30)).toBe(threads);
});
