import { expect, it } from 'vitest';
import { accountText } from '../../src/index.ts';
import { readRisks } from '../../src/risks.ts';
import { fibresIn } from './planner.ts';

const withRisks = (header: string, ...cells: string[]) =>
  fibresIn(`from,to,km,${header}\n${cells.map((cell, i) => `S${i},S${i + 1},9,${cell}`).join('\n')}`);

it.each([
  ['101 102', ['101', '102']],
  ['D1 + D2', ['D1', 'D2']],
  ['a; b|c,d', ['a', 'b', 'c', 'd']],
  ["['north', 'south']", ['north', 'south']],
  ['Duct 1\nA7 north', ['Duct 1', 'A7 north']],
  [
    [7, '8.0', { id: 9 }],
    ['7', '8', '9'],
  ],
  [[0, '0', 'No', 'n/a', 'TBD', '-', '?', 'not known', null, Number.NaN, false], []],
])('reads the risks in %j', (value, names) => {
  expect(readRisks(value)).toEqual(names);
});

it.each([
  ['SRLG', ['101 102', '101', '102'], ['101:2', '102:2']],
  ['SRLG', ['0', '0', '7', '7'], ['7:2']],
  ['SRLG 1,SRLG 2,Duct', ['a,b,n/a', 'B,,TBD', 'no,no,A'], ['a:2', 'b:2']],
  ['Duct', ['D1,D2', 'D2', '"Old town\nD1"'], ['D1:2', 'D2:2']],
])('makes groups of %s %j', async (header, cells, groups) => {
  const result = await withRisks(header, ...cells);
  expect([result.groups, result.warnings]).toEqual([groups, '']);
});

it.each([
  ['Duct', ['bridge tunnel', 'bridge'], /a part is a risk too.*"bridge tunnel"/],
  ['Duct', ['Duct 07', 'duct-7'], /nearly the same name/],
  ['Shared duct', ['Y', 'N', 'Y', 'N'], /"Y" does not say with what/],
  ['Duct', ['yes', 'yes'], /"yes" does not say with what/],
  ['Crossing risk', ['river', 'river'], /will not heed the column "Crossing risk"/],
])('invents no group of %s %j, and warns', async (header, cells, warning) => {
  const { groups, warnings } = await withRisks(header, ...cells);
  expect(groups).toEqual([]);
  expect(warnings).toMatch(warning);
});

it('warns of a group that may be an accident', async () => {
  expect((await withRisks('Duct', 'default', 'default', 'default')).warnings).toMatch(/every fibre has/);
  expect((await withRisks('Duct,SRLG', '4,', ',4')).warnings).toMatch(/under both "Duct" and "SRLG"/);
});

it('lists the groups and the lone names in the account', async () => {
  const { account } = await withRisks('Duct', 'Rhine', 'RHINE', 'Rhein');
  expect(accountText(account)).toMatch(/fail together: Rhine \(2 fibres\)\n.*only one fibre names: Rhein\n/);
});
