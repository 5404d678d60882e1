import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { formatJson, InputError, readInstance } from '@plynet/model';
import { Command } from 'commander';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { ring } from '../../analysis/test/ring.ts';
import * as diff from '../src/commands/diff.ts';
import * as failures from '../src/commands/failures.ts';
import * as grow from '../src/commands/grow.ts';
import * as report from '../src/commands/report.ts';

const INPUTS = ['foreign.json', 'net.json', 'plan.json'];
let folder = '';
const at = (name) => join(folder, name);

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'plynet-plan-commands-'));
  writeFileSync(at('net.json'), formatJson(ring().instance));
  writeFileSync(at('plan.json'), formatJson(ring().plan));
  writeFileSync(at('foreign.json'), formatJson(ring({ rename: (id) => `other ${id}` }).plan));
});
afterEach(() => {
  vi.restoreAllMocks();
  rmSync(folder, { recursive: true });
});

/** Runs a command line, whose file names lie in the folder, and returns its standard output. */
async function run(line) {
  const printed = [];
  const print = (text) => printed.push(text) > 0;
  vi.spyOn(process.stdout, 'write').mockImplementation(print);
  vi.spyOn(console, 'log').mockImplementation(print);
  vi.spyOn(console, 'error').mockImplementation(() => undefined);
  const program = new Command().exitOverride();
  for (const command of [report, failures, diff, grow]) command.register(program);
  const words = line.split(' ').map((word) => (/\.[a-z]+$/.test(word) ? at(word) : word));
  await program.parseAsync(words, { from: 'user' });
  return printed.join('');
}

it('writes the page, and the bill of materials beside it', async () => {
  await run('report net.json plan.json --out page.html');
  expect(readFileSync(at('page.html'), 'utf8')).toMatch(/^<!doctype html>.*id="cost">320</s);
  expect(readFileSync(at('page.materials.csv'), 'utf8')).toContain('\nA,,A,ip,Cards,card,10,1,2,10,20,30\n');
});

it('writes what the extension says', async () => {
  await run('report net.json plan.json --out order.xlsx');
  await run('report net.json plan.json --out bill.csv');
  expect(readFileSync(at('order.xlsx'), 'latin1')).toMatch(/^PK/);
  expect(readFileSync(at('bill.csv'), 'utf8')).toMatch(/^\ufeffsite,far site,/);
  expect(readdirSync(folder)).toHaveLength(INPUTS.length + 2);
});

it('prints failures and differences as JSON', async () => {
  const analysis = JSON.parse(await run('failures net.json plan.json --double --threads 1 --json'));
  expect(analysis.single[0]).toMatchObject({ failures: [{ id: 'AB' }], hit: 90, saved: 60, lost: 30 });
  expect(analysis.double).toHaveLength(10);
  expect(JSON.parse(await run('diff net.json plan.json plan.json --json')).cost).toEqual({ a: 320, b: 320, change: 0 });
});

it('grows an instance with traffic from a table', async () => {
  writeFileSync(at('traffic.csv'), 'From;To;Amount\nC;A;40\nB;D;5\n');
  await run('grow net.json plan.json --demands traffic.csv --scale 2 --keep-routing --out next.json');
  const next = readInstance(at('next.json'));
  expect(next.demands).toMatchObject([
    { id: 'gold', amount: 80, protection: '1+1' },
    { ends: ['B', 'D'], amount: 10 },
  ]);
  expect(next.existing.routes).toMatchObject([{ demand: 'gold', amount: 60 }]);
});

it.each([
  ['report net.json foreign.json --out page.html', /foreign.json: does not belong to the instance "ring"/],
  ['report net.json plan.json --out page.pdf', /page.pdf: this output cannot be written as .pdf/],
  ['report net.json plan.json --out page.html --csv bill.xlsx', /bill.xlsx: this output cannot/],
  ['failures net.json foreign.json', /foreign.json: does not belong/],
  ['diff net.json plan.json foreign.json', /foreign.json: does not belong/],
  ['grow net.json foreign.json --out next.json', /foreign.json: does not belong/],
  ['grow net.json plan.json --out net.json', /net.json: this command reads or writes that file/],
  ['grow net.json plan.json --scale 1e300 --out next.json', /amount/],
  ['report net.json plan.json --out page.html --csv missing/bill.csv', /bill.csv: cannot be written/],
])('refuses "%s" and writes nothing', async (line, message) => {
  const error = await run(line).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(readdirSync(folder).sort()).toEqual(INPUTS);
});
