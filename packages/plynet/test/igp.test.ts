import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { plynet, ring, scratch } from '@plynet/tools/testing';
import { expect, test } from 'vitest';

test('solve finds metrics, verify checks them, and failures lists them', async () => {
  const demands = ring().demands.map((demand) => ({ ...demand, protection: 'restoration' }));
  const folder = scratch({ 'net.json': ring({ demands }) });
  const flags = ['--plugin', 'igp', '--method', 'local-search', '--threads', '1', '--iterations', '50'];
  const solved = await plynet(folder, 'solve', 'net.json', ...flags, '--verbose', '--out', 'plan.json');
  expect(solved.stderr).toMatch(/^plugins +\d/m);
  expect(await plynet(folder, 'verify', 'net.json', 'plan.json', '--plugin', 'igp')).toMatchObject({ status: 0 });
  expect((await plynet(folder, 'failures', 'net.json', 'plan.json')).stdout).toMatch(/^Utilisation of .* Metric$/m);

  const plan = JSON.parse(readFileSync(join(folder, 'plan.json'), 'utf8'));
  plan.annotations.igp.metrics[plan.groomingPaths[0].id] = 0;
  writeFileSync(join(folder, 'plan.json'), JSON.stringify(plan));
  const refused = await plynet(folder, 'verify', 'net.json', 'plan.json', '--plugin', 'igp');
  expect(refused).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^igp: grooming path .* has the metric 0/),
  });
});
