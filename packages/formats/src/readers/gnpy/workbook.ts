import { mapAll } from '../../faults.ts';
import { coordinate } from '../../input/number.ts';
import { lengthAmong } from '../../measures.ts';
import { labelOf, nameKey, wordKey } from '../../names.ts';
import { isRiskName, readRisks } from '../../risks.ts';
import type { Row } from '../../tables/sheet.ts';
import { type HeadedTable, tableOf } from '../headed-table.ts';
import type { DraftLink, DraftNode, ReadContext, Reader } from '../reader.ts';
import { serviceSheetTraffic } from './service-sheet.ts';
import { defaultLength } from './topology.ts';

const OWN_SHEETS = ['nodes', 'links', 'service'];
const EQUIPMENT_SHEETS = ['eqpt', 'roadms'];

/** GNPy's own workbook. A planner's sheets of the same names lack its `east` and `west` halves, and are tables. */
export const gnpyWorkbook: Reader = {
  format: 'GNPy workbook',
  read({ file, sheets }, context) {
    if (!sheets) return undefined;
    const cities = tableOf(sheets, 'nodes', 'city');
    const spans = tableOf(sheets, 'links', 'nodea');
    const halves = tableOf(sheets, 'links', 'east') ?? tableOf(sheets, 'links', 'lineicatt');
    if (!cities || !spans || !halves) return undefined;
    for (const { name, rows } of sheets) {
      if (rows.length === 0 || OWN_SHEETS.includes(wordKey(name))) continue;
      if (EQUIPMENT_SHEETS.includes(wordKey(name))) context.notes.add('left out', `sheets of ${file}`, name);
      else context.notes.add('warning', `sheets of ${file} that GNPy does not know are left out`, name);
    }
    const links = mapAll(spans.rows, (row) => linkOf(spans, row, context));
    const traffic = serviceSheetTraffic(sheets, context) ?? { demands: [], convention: 'one-way' };
    return { nodes: nodesOf(cities, links, context), links, ...traffic };
  },
};

/** A row has both directions. The westward distance is the eastward one, unless it is given. */
function linkOf(table: HeadedTable, row: Row, context: ReadContext): DraftLink {
  const place = table.place(row);
  const ends: DraftLink['ends'] = [table.required(row, 'Node A'), table.required(row, 'Node Z')];
  const cells = table.headers.map((header, column) => [header, row.cells[column]] as const);
  const [east, west] = cells
    .filter(([header]) => wordKey(header).startsWith('distance'))
    .map((cell) => lengthAmong([cell], undefined, place, context));
  const eastward = east ?? defaultLength(labelOf({ ends }), context.notes);
  if ((west ?? eastward) !== eastward) {
    context.notes.add('assumed', 'the longer length, where the two directions differ', labelOf({ ends }));
  }
  const risks = cells.filter(([header]) => context.columns?.take('duct', header) || isRiskName(header));
  const ducts = readRisks(risks.map(([, cell]) => cell));
  return { ends, km: Math.max(eastward, west ?? 0), ducts, oneWay: false, place };
}

/** As in GNPy, a city with two links is an amplifier hut unless its type says otherwise. */
function nodesOf(table: HeadedTable, links: DraftLink[], { notes }: ReadContext): DraftNode[] {
  const degrees = new Map<string, number>();
  for (const end of links.flatMap(({ ends }) => ends.map(nameKey))) degrees.set(end, (degrees.get(end) ?? 0) + 1);
  return mapAll(table.rows, (row): DraftNode => {
    const place = table.place(row);
    const city = table.required(row, 'City');
    const type = table.text(row, 'Type')?.toUpperCase();
    const isInLine = type !== 'ROADM' && degrees.get(nameKey(city)) === 2;
    if (isInLine && type !== 'ILA' && type !== 'FUSED') {
      notes.add('assumed', 'cities with two links and no type are amplifier huts; the type ROADM makes a site', city);
    }
    if (!isInLine && type === 'ILA') notes.add('assumed', 'an ILA without exactly two links is a ROADM', city);
    return {
      id: city,
      aliases: [`trx ${city}`, `roadm ${city}`],
      x: coordinate(table.cell(row, 'Longitude'), place),
      y: coordinate(table.cell(row, 'Latitude'), place),
      junction: isInLine || type === 'FUSED',
      place,
    };
  });
}
