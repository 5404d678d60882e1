import { billOfMaterials, spendingOf, viewOf } from '@plynet/analysis';
import { sum } from '@plynet/model';
import { strFromU8, unzipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/node';
import { expect, it } from 'vitest';
import { variedPlans } from '../../analysis/test/plans.ts';
import { ring } from '../../analysis/test/ring.ts';
import { renderRoadmapWorkbook, renderWorkbook } from '../src/workbook/workbook.ts';
import { twoPeriods } from './two-periods.ts';

/** By sheet, its rows as objects. */
async function sheetsOf(workbook: Buffer) {
  const records = ([header, ...rows]) => rows.map((row) => Object.fromEntries(header.map((name, c) => [name, row[c]])));
  return Object.fromEntries((await readXlsxFile(workbook)).map(({ sheet, data }) => [sheet, records(data)]));
}
const figuresOf = ({ Summary }) => Object.fromEntries(Summary.map(({ Figure, Value }) => [Figure, Value]));

it("has the plan's totals, as numbers", async () => {
  for (const { name, instance, plan } of (await variedPlans(10)).slice(0, 10)) {
    const sheets = await sheetsOf(await renderWorkbook(instance, plan));
    const fresh = spendingOf(billOfMaterials(viewOf(instance, plan))).new;
    expect(figuresOf(sheets).Cost, name).toBeCloseTo(plan.cost, 6);
    expect(sum(sheets.Order.map((row) => row.Quantity * row['Unit price'])), name).toBeCloseTo(fresh, 6);
    expect(sum(sheets.Totals.map((row) => row.Cost)), name).toBeCloseTo(fresh, 6);
    expect(sheets.Waves.length + (sheets.Containers?.length ?? 0), name).toBe(plan.groomingPaths.length);
  }
});

it("keeps users' text as text", async () => {
  const { instance, plan } = ring({ sites: ['=1+1', '+A1', '<b>&', 'bell\u0007'], rename: (id) => `=${id}()` });
  const workbook = await renderWorkbook(instance, plan);
  const xml = Object.values(unzipSync(workbook)).map((bytes) => strFromU8(bytes));
  expect(xml.filter((text) => /<f[ >]/.test(text))).toEqual([]);
  const { Fibres } = await sheetsOf(workbook);
  expect(Fibres.slice(0, 3).map(({ Fibre, From, To }) => [Fibre, From, To])).toEqual([
    ['=AB()', '=1+1', '+A1'],
    ['=BC()', '+A1', '<b>&'],
    ['=CD()', '<b>&', 'bell'],
  ]);
});

it("lists a roadmap's order by period", async () => {
  const sheets = await sheetsOf(await renderRoadmapWorkbook(twoPeriods()));
  expect(sheets.Order.filter(({ Period }) => Period === 2)).toMatchObject([
    { Site: 'B', Category: 'Router cards', 'Part number': 'LC-1', Quantity: 2, 'Cost (EUR)': 20 },
  ]);
  expect(figuresOf(sheets)).toMatchObject({ 'Spending in period 1 (EUR)': 260, 'New spending, discounted (EUR)': 276 });
});
