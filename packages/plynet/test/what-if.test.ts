import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { plynet, scratch } from '@plynet/tools/testing';
import { expect, test } from 'vitest';
import { ring } from '../../analysis/test/ring.ts';

const QUICK = '--method local-search --iterations 0 --threads 1';
const project = () => scratch({ 'net.json': ring().instance, 'plan.json': ring().plan });
const run = (folder, line) => plynet(folder, ...line.split(' '));

test('a plan of an earlier instance is repriced, and repaired where it no longer holds', async () => {
  const folder = project();
  await run(folder, 'change net.json --price card=-50% --scale 0.5 --out cheap.json');
  const cheap = await run(folder, `solve cheap.json --from plan.json ${QUICK} --out cheap-plan.json`);
  expect(cheap.stderr).not.toContain('no longer holds');
  expect(JSON.parse(readFileSync(join(folder, 'cheap-plan.json'), 'utf8')).cost).toBeLessThanOrEqual(320 - 45);

  await run(folder, 'change net.json --forbid BC --out cut.json');
  const cut = await run(folder, `solve cut.json --from plan.json ${QUICK} --out cut-plan.json`);
  expect(cut).toMatchObject({ status: 0, stderr: expect.stringContaining('no longer holds, and is repaired') });
  expect((await run(folder, 'diff net.json plan.json cut.json cut-plan.json')).stdout).toMatch(/^BC +B - C +800 -> 0/m);
});

test("a plan's workbook, given back as the installed network, needs no new spending", async () => {
  const folder = scratch({
    'fibres.csv': 'From,To,km\nA,B,90\nB,C,700\nA,C,300\n',
    'traffic.csv': 'From,To,Gbps,Protection\nA,B,900,none\nB,C,250,1+1\nA,C,40,none\n',
  });
  const tables = 'import fibres.csv --demands traffic.csv --stack ip-optical';
  const search = '--method local-search --iterations 500 --threads 1';
  for (const line of [
    `${tables} --out new.json`,
    `solve new.json ${search} --out plan.json --report order.xlsx`,
    `${tables} --equipment order.xlsx --waves order.xlsx --prices order.xlsx --out built.json`,
  ]) {
    expect(await run(folder, line), line).toMatchObject({ status: 0 });
  }
  const { cost } = JSON.parse(readFileSync(join(folder, 'plan.json'), 'utf8'));
  const again = await run(folder, `solve built.json ${search} --out again.json`);
  expect(again.stdout).toContain(`0 is new spending and ${cost.toLocaleString('en')} is already installed`);
  expect(JSON.parse(readFileSync(join(folder, 'again.json'), 'utf8')).cost).toBe(cost);
});

test.each([
  ['change net.json --out new.json', /nothing to change/],
  ['change net.json --price card=cheap --out new.json', /must be ITEM=PRICE/],
  ['change net.json --forbid BD --out new.json', /net.json: --forbid BD: there is no such fibre or site/],
  ['change net.json --scale 2 --out new.xlsx', /new.xlsx: this output cannot be written as .xlsx/],
])('refuses "%s"', async (line, message) => {
  const folder = project();
  expect(await run(folder, line)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(readdirSync(folder).sort()).toEqual(['net.json', 'plan.json']);
});
