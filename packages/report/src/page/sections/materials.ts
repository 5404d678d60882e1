import { groupBy } from '@plynet/analysis/group';
import type { ReportData } from '../../report-data.ts';
import type { Child } from '../dom.ts';
import { data, words } from '../plan.ts';
import { totalOf } from '../total.ts';
import { type Column, table } from '../widgets/table.ts';

/** Lines of the bill that make one row. */
type Lines = ReportData['bill'];

export function costOfLines(lines: Lines): number {
  return totalOf(lines, (line) => (line.installed + line.added) * line.unitCost);
}

function sumColumn(title: string, valueIn: (line: Lines[number]) => number, summed = false): Column<Lines> {
  return { title, value: (lines) => totalOf(lines, valueIn), summed };
}

/** A column of text, unless no line has any. */
function stated(title: string, textIn: (line: Lines[number]) => string | undefined): Column<Lines>[] {
  return data.bill.some(textIn) ? [{ title, value: ([line]) => textIn(line) ?? '' }] : [];
}

function rowsBy(keyOf: (line: Lines[number]) => unknown): Lines[] {
  return [...groupBy(data.bill, keyOf).values()];
}

export function materialsSection(): Child {
  const cost = words.moneyHeading('Cost');
  const whereInstalled = (...columns: Column<Lines>[]): Column<Lines>[] =>
    data.bill.some((line) => line.installed > 0) ? columns : [];
  const item: Column<Lines>[] = [
    { title: 'Item', value: ([line]) => line.item },
    ...stated('Description', (line) => line.description),
    ...stated('Part number', (line) => line.partNumber),
    { title: 'Kind', value: ([line]) => line.category },
    { title: 'Layer', value: (lines) => [...new Set(lines.map((line) => line.layer))].join(', ') },
    ...whereInstalled(sumColumn('Installed', (line) => line.installed)),
    sumColumn('New', (line) => line.added),
  ];
  const costs: Column<Lines>[] = [
    ...whereInstalled(
      sumColumn('Installed cost', (line) => line.installed * line.unitCost, true),
      sumColumn('New cost', (line) => line.added * line.unitCost, true),
    ),
    { title: cost, value: costOfLines, summed: true },
  ];
  const kinds = [...groupBy(data.bill, (line) => line.category).keys()].map((kind) =>
    sumColumn(kind, (line) => (line.category === kind ? costOfLines([line]) : 0), true),
  );
  return [
    table<Lines>({
      title: 'In total',
      rows: rowsBy((line) => `${line.kind} ${line.item}`),
      columns: [...item, ...costs],
      sortBy: cost,
      size: 20,
      printAll: true,
    }),
    table<Lines>({
      title: 'By site',
      rows: rowsBy((line) => (line.farSite === undefined ? line.site : undefined)),
      columns: [
        { title: 'Site', value: ([line]) => (line.farSite === undefined ? line.site : 'Between sites') },
        ...kinds,
        ...costs,
      ],
      sortBy: cost,
      printAll: true,
    }),
    table<Lines>({
      title: 'Every line',
      rows: data.bill.map((line) => [line]),
      columns: [
        { title: 'Site', value: ([{ site, farSite }]) => (farSite === undefined ? site : `${site} – ${farSite}`) },
        { title: 'Element', value: ([line]) => line.element },
        ...item,
        sumColumn('Unit cost', (line) => line.unitCost),
        ...costs,
      ],
      sortBy: 'Site',
      printAll: true,
    }),
  ];
}
