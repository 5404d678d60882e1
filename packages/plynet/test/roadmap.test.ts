import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { plynet, ring, scratch } from '@plynet/tools/testing';
import { expect, test } from 'vitest';

const QUICK = ['--method', 'local-search', '--iterations', '50', '--threads', '1', '--out', 'roadmap.json'];

test('plans the periods of one instance, which verify makes again', async () => {
  const folder = scratch({ 'net.json': ring() });
  const run = await plynet(folder, 'roadmap', 'net.json', '--periods', '2', '--growth', '2', ...QUICK);
  expect(run.status, run.stderr).toBe(0);
  expect(run.stdout).toMatch(/ring, period 2 +32 /);
  const roadmap = JSON.parse(readFileSync(join(folder, 'roadmap.json'), 'utf8'));
  expect(await plynet(folder, 'verify', 'net.json', 'roadmap.json')).toMatchObject({ status: 0 });

  roadmap.periods.reverse();
  const spoilt = await plynet(scratch({ 'net.json': ring(), 'r.json': roadmap }), 'verify', 'net.json', 'r.json');
  expect(spoilt).toMatchObject({ status: 1, stdout: expect.stringContaining('The roadmap does not hold') });
});

test.each([
  [/dearer.json: cards\[0\].cost \(in "port"\): is 6, but is 5 in net.json/, 'net.json', 'dearer.json'],
  [/--periods and --growth go together/, 'net.json', '--periods', '3'],
  [/grow one instance, and 2 are given/, 'net.json', 'net.json', '--periods', '3', '--growth', '2'],
  [/a rate from 0 to 1/, 'net.json', '--discount', '10'],
  [/net.json, grown to period 3: demands\[0\].amount/, 'net.json', '--periods', '3', '--growth', '1e9'],
])('refuses with %s', async (message, ...args) => {
  const folder = scratch({ 'net.json': ring(), 'dearer.json': ring({ cards: [{ ...ring().cards[0], cost: 6 }] }) });
  expect(await plynet(folder, 'roadmap', ...args, ...QUICK)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(existsSync(join(folder, 'roadmap.json'))).toBe(false);
});
