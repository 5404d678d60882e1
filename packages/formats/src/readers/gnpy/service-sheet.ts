import { mapAll } from '../../faults.ts';
import type { Sheet } from '../../tables/sheet.ts';
import { tableOf } from '../headed-table.ts';
import type { DraftTraffic, ReadContext } from '../reader.ts';
import { demandsOfRequests, type Request } from './requests.ts';

/** The requests of a workbook's service sheet. Undefined where it has none in GNPy's form. */
export function serviceSheetTraffic(sheets: Sheet[], context: ReadContext): DraftTraffic | undefined {
  const table = tableOf(sheets, 'service', 'trxtype');
  if (!table) return undefined;
  const requests = mapAll(
    table.rows,
    (row): Request => ({
      id: table.required(row, 'route id'),
      ends: [table.required(row, 'Source'), table.required(row, 'Destination')],
      bandwidth: table.cell(row, 'path bandwidth'),
      bandwidthUnit: /[([](.+)[)\]]/.exec(table.headers[table.column('path bandwidth')] ?? '')?.[1] ?? 'Gbit/s',
      isBidirectional: false,
      hasRoute: table.cell(row, 'routing: path') !== undefined,
      place: table.place(row),
    }),
  );
  const disjoint = requests.map(({ id, place }, i) => {
    const others = table.text(table.rows[i], 'routing: disjoint from')?.split('|') ?? [];
    return { ids: [id, ...others.map((other) => other.trim())], ofNodes: true, place };
  });
  return { demands: demandsOfRequests(requests, disjoint, context), convention: 'one-way' };
}
