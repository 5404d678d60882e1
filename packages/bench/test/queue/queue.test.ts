import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { InputError } from '@plynet/model';
import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test } from 'vitest';
import { forkRun, loadSuite, localExecutor, runSuite, Store } from '../../src/index.ts';
import { parseAddress } from '../../src/queue/address.ts';
import { queueExecutor, startWorker } from '../../src/queue/index.ts';
import { pack, unpackTask } from '../../src/queue/job.ts';
import { hasRedis, startRedis } from '../../src/queue/local-redis.ts';
import { bundled, isGone, jsonLines, suiteFile, tiny, until } from '../support.ts';

const module = bundled('fake-run.ts');
const party = fileURLToPath(bundled('queue/party.ts'));
const PASSWORD = 's3cret@word';
const PERSISTENT = ['--appendonly', 'yes', '--appendfsync', 'always'];
/** Two runs that end at once, and then two that wait for the gate. */
const GATED = { methods: ['search', 'gated'], seeds: [1, 2] };

const urlOf = (port, password = PASSWORD) => `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`;
const essence = (rows) => rows.map(({ seconds, peakBytes, ...rest }) => rest);

async function cluster(suiteData, flags = []) {
  const redis = await startRedis(['--requirepass', PASSWORD, ...flags]);
  onTestFinished(() => redis.close());
  const url = urlOf(redis.port);
  const suite = suiteFile(suiteData);
  const [out, starts, gate] = ['out', 'starts', 'gate'].map((name) => join(dirname(suite), name));
  const setup = { starts, gate };
  const lines = [];
  const log = (line) => lines.push(line);
  const journal = () => jsonLines(join(out, 'journal.jsonl'));
  const gated = () => jsonLines(starts).filter((start) => start.method === 'gated');
  const admin = new Redis(url, { lazyConnect: true, retryStrategy: () => null });
  onTestFinished(() => admin.disconnect());
  return {
    admin,
    redis,
    suite,
    out,
    lines,
    journal,
    gated,
    starts: () => jsonLines(starts),
    open: () => writeFileSync(gate, ''),
    async worker(perform = (task, signal) => forkRun({ module, setup }, task, signal), stalledSeconds = 30) {
      const worker = await startWorker(url, perform, { log, stalledSeconds });
      onTestFinished(() => worker.close());
      return worker;
    },
    async coordinate(signal) {
      const store = new Store(out);
      return runSuite(await loadSuite(suite), store, queueExecutor(url, store.studyId(), log), { log, signal });
    },
    /** Returns the function that kills it. */
    launch(role) {
      const order = role === 'worker' ? { url, module, setup } : { url, suite, out };
      const child = spawn(process.execPath, [party, JSON.stringify(order)], { stdio: ['ignore', 'ignore', 'inherit'] });
      const ended = once(child, 'exit');
      const kill = async () => {
        child.kill('SIGKILL');
        await ended;
      };
      onTestFinished(kill);
      return kill;
    },
    expectEachRunOnce({ rows }) {
      expect(rows.map((row) => row.cost)).toEqual([25, 20, 25, 20]);
      const keys = (list) => list.map((row) => row.key).sort();
      expect(keys(journal())).toEqual(keys(rows));
    },
  };
}

describe.skipIf(!hasRedis())('with redis-server', () => {
  test('two workers give the rows of a local run, leave no job behind, and show no password', async () => {
    const c = await cluster({ methods: ['search', 'sequential', 'cheats', 'throws'], seeds: [1, 2] });
    await Promise.all([c.worker(), c.worker()]);
    const { rows } = await c.coordinate();
    const local = await runSuite(await loadSuite(c.suite), new Store(`${c.out}-local`), localExecutor({ module }));
    expect(essence(rows)).toEqual(essence(local.rows));
    expect(new Set(rows.map((row) => row.status))).toEqual(new Set(['feasible', 'invalid', 'crashed']));

    const client = new Redis(urlOf(c.redis.port));
    expect(await client.keys(`*${new Store(c.out).studyId()}*`)).toEqual([]);
    client.disconnect();
    const files = readdirSync(c.out, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    const texts = files.map((entry) => readFileSync(join(entry.parentPath, entry.name), 'utf8'));
    expect([...c.lines, ...texts].join()).not.toContain('s3cret');
  });

  test('a crashed run is tried again', async () => {
    const c = await cluster({ methods: ['flaky'] });
    await c.worker();
    expect((await c.coordinate()).rows).toMatchObject([{ status: 'feasible' }]);
    expect(c.starts()).toHaveLength(2);
  });

  test('an answer that is no outcome is a row', async () => {
    const c = await cluster({});
    await c.worker(async () => ({ end: 'triumph' }));
    expect((await c.coordinate()).rows).toMatchObject([
      { status: 'crashed', messages: [expect.stringContaining("the worker's answer")] },
    ]);
  });

  test("a killed worker's run dies with it and goes to another worker", async () => {
    const c = await cluster(GATED);
    const kill = c.launch('worker');
    const result = c.coordinate();
    await until(() => c.gated().length > 0);
    await kill();
    await until(() => isGone(c.gated()[0].pid));
    c.open();
    await c.worker(undefined, 1);
    c.expectEachRunOnce(await result);
  });

  test('a worker that is closed gives its run back without waiting for it to stall', async () => {
    const c = await cluster({ methods: ['gated'] });
    const worker = await c.worker(undefined, 3600);
    const result = c.coordinate();
    await until(() => c.gated().length > 0);
    await worker.close();
    expect(isGone(c.gated()[0].pid)).toBe(true);
    c.open();
    await c.worker(undefined, 3600);
    expect((await result).rows).toMatchObject([{ status: 'feasible' }]);
  });

  test('a new coordinator takes over from a killed one, and no run is repeated', async () => {
    const c = await cluster(GATED);
    await c.worker();
    const kill = c.launch('coordinator');
    await until(() => c.journal().length === 2 && c.gated().length > 0);
    await kill();
    c.open();
    await until(() => c.lines.some((line) => line.startsWith('Finished tiny, gated')));
    c.expectEachRunOnce(await c.coordinate());
    expect(c.starts()).toHaveLength(4);
  });

  test.each([
    ['with', PERSISTENT],
    ['without', []],
  ])('Redis restarts %s persistence', async (_, flags) => {
    const c = await cluster(GATED, flags);
    await c.worker(undefined, 2);
    const result = c.coordinate();
    await until(() => c.journal().length === 2 && c.gated().length > 0);
    await c.redis.kill();
    c.open();
    await until(() => c.lines.some((line) => line.startsWith('Lost Redis')) && isGone(c.gated()[0].pid));
    await c.redis.start();
    c.expectEachRunOnce(await result);
    expect(c.lines.join()).not.toContain('s3cret');
  });

  test('an interrupt ends the coordinator even while Redis is away', async () => {
    const c = await cluster({});
    const interrupt = new AbortController();
    const result = c.coordinate(interrupt.signal);
    await until(() => c.lines.some((line) => line.startsWith('Handing out')));
    await c.redis.kill();
    await until(() => c.lines.some((line) => line.startsWith('Lost Redis')));
    interrupt.abort();
    expect((await result).overview).toContain('Still to do: 1 run.');
  });

  test('a password that stops working ends the coordinator without being shown', async () => {
    const c = await cluster({});
    const result = c.coordinate().catch((error) => error);
    await until(() => c.lines.some((line) => line.startsWith('Handing out')));
    const client = new Redis(urlOf(c.redis.port));
    await client.config('SET', 'requirepass', 'another');
    await client.client('KILL', 'TYPE', 'normal');
    client.disconnect();
    expect(await result).toBeInstanceOf(InputError);
    expect(inspect([await result, c.lines], { depth: 9 })).not.toContain('s3cret');
  });

  test('where INFO is denied, neither side starts', async () => {
    const c = await cluster({});
    await c.admin.acl('SETUSER', 'default', '-info');
    for (const error of await Promise.all([c.worker(), c.coordinate()].map((side) => side.catch((e) => e)))) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/cannot use Redis.*NOPERM.*info/);
    }
  });

  test.each([
    ['scripts', [['ACL', 'SETUSER', 'default', '-@scripting']]],
    ['waiting', [['ACL', 'SETUSER', 'default', '-bzpopmin']]],
    ['its keys', [['ACL', 'SETUSER', 'default', 'resetkeys', '~other:*']]],
    ['its password', [['CONFIG', 'SET', 'requirepass', 'another']]],
  ])('a worker that is denied %s ends with the cause, and without a flood of lines', async (_what, commands) => {
    const c = await cluster({});
    const worker = await c.worker(undefined, 0.2);
    for (const command of commands) await c.admin.call(...command);
    await c.admin.client('KILL', 'TYPE', 'normal');
    const error = await worker.refused;
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/refused a command: (NOPERM|WRONGPASS|NOAUTH)/);
    expect(c.lines.length).toBeLessThan(8);
    expect(inspect([error, c.lines], { depth: 9 })).not.toContain('s3cret');
  });

  test.each([
    ['their data', (study) => `*:${study}-*`],
    ['the list that they wait in', () => '*:wait'],
  ])('runs are sent again where Redis evicts %s', async (_what, pattern) => {
    const c = await cluster(GATED);
    c.open();
    const result = c.coordinate();
    await until(async () => (await c.admin.llen('bull:plynet-runs-1:wait')) === 4);
    expect(await c.admin.del(await c.admin.keys(pattern(new Store(c.out).studyId())))).toBeGreaterThan(0);
    await c.worker();
    c.expectEachRunOnce(await result);
    expect(c.lines.filter((line) => line.includes('noeviction'))).toHaveLength(1);
  });

  test.each(['active', 'completed'])('a run is sent again where Redis evicts it while it is %s', async (state) => {
    const c = await cluster({ methods: ['gated'] });
    const interrupt = new AbortController();
    const first = c.coordinate(interrupt.signal);
    await c.worker(undefined, 1);
    await until(() => c.gated().length > 0);
    interrupt.abort();
    await first;
    if (state === 'completed') {
      c.open();
      await until(() => c.lines.some((line) => line.startsWith('Finished')));
    }
    const keys = await c.admin.keys(`*:${new Store(c.out).studyId()}-*`);
    expect(await c.admin.del(keys.filter((key) => !key.endsWith(':lock')))).toBe(1);
    c.open();
    expect((await c.coordinate()).rows).toMatchObject([{ status: 'feasible' }]);
    expect(c.gated()).toHaveLength(2);
  });

  test('a wrong password and a stopped server are clear errors', async () => {
    const { redis } = await cluster({});
    const refusal = (url) => startWorker(url, () => undefined).catch((error) => error);
    const shown = `--queue: cannot use Redis at redis://127.0.0.1:${redis.port}: `;
    expect((await refusal(urlOf(redis.port, 'not-it'))).message).toContain(`${shown}WRONGPASS`);
    expect((await refusal(`redis://127.0.0.1:${redis.port}`)).message).toContain(`${shown}NOAUTH`);
    await redis.kill();
    const error = await refusal(urlOf(redis.port));
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(`${shown}connect ECONNREFUSED`);
  });
});

test('a server that never answers is given up', async () => {
  const server = createServer((socket) => socket.resume()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  await expect(startWorker(urlOf(server.address().port), () => undefined)).rejects.toThrow('no answer in 5 s');
});

test('rediss:// tells the server which name it wants', async () => {
  const names = [];
  const SNICallback = (name, done) => {
    names.push(name);
    done(new Error('no certificate'));
  };
  const server = createTlsServer({ SNICallback }).listen(0, 'localhost');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  await expect(startWorker(`rediss://localhost:${server.address().port}`, () => undefined)).rejects.toThrow(InputError);
  expect(names).toEqual(['localhost']);
});

test('an address is shown without its password, and a malformed one not at all', () => {
  const { shown, options, explain } = parseAddress('rediss://me:s3cret%2F@[::1]:7000/2');
  expect(shown).toBe('rediss://[::1]:7000/2');
  expect(options).toEqual({ host: '::1', port: 7000, db: 2, username: 'me', password: 's3cret/', tls: {} });
  expect(explain(new Error("unknown command 'auth' 's3cret/'"))).toBe("unknown command 'auth' '***'");
  for (const url of ['s3cret', 'http://:s3cret@h', 'redis://me:1/s3cret@h', 'redis://h?password=s3cret', 'redis://']) {
    expect(() => parseAddress(url)).toThrow(/^--queue: expected redis:\/\/(?!.*s3cret)/);
  }
});

test('a job cannot name a module', () => {
  const job = (extra) => pack({ instance: tiny(), settings: { method: 'auto', seed: 1, timeLimit: 1, ...extra } });
  expect(unpackTask(job({ backend: 'glpk' })).settings.backend).toBe('glpk');
  expect(unpackTask(job({ plugins: ['igp'] })).settings.plugins).toEqual(['igp']);
  expect(() => unpackTask(job({ plugins: ['./rule.mjs'] }))).toThrow('expected a name');
  expect(() => unpackTask(job({ backend: './solver.mjs' }))).toThrow('expected a name');
});
