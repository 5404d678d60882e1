import { InputError } from '@plynet/model';
import { mapAll } from '../faults.ts';
import { coordinate } from '../input/number.ts';
import { readRate } from '../measures.ts';
import { nameKey } from '../names.ts';
import type { SiteDemand } from '../site-network.ts';
import { HEAD_ROWS, placeOf, type Row, type Sheet, textAt } from '../tables/sheet.ts';
import { HeadedTable } from './headed-table.ts';
import type { DraftLink, DraftNode, ReadContext, Reader } from './reader.ts';

const TABLES = ['INTERFACES_TABLE', 'NODES_TABLE', 'DEMANDS_TABLE'];

/** pyNTM's model file: tables of interfaces, nodes, demands and LSPs, each under its title. */
export const pyntm: Reader = {
  format: 'pyNTM',
  read({ sheets }, context) {
    const sheet = sheets?.find(({ rows }) => rows.slice(0, HEAD_ROWS).some((row) => TABLES.includes(titleOf(row))));
    if (!sheet) return undefined;
    const tables = tablesOf(sheet);
    const read = <T>(title: string, convert: (table: HeadedTable, row: Row) => T): T[] => {
      const table = tables.get(title);
      return table ? mapAll(table.rows, (row) => convert(table, row)) : [];
    };
    for (const [title, { rows }] of tables) {
      if (!TABLES.includes(title) && rows.length > 0) context.notes.add('left out', `the ${title}`);
    }
    context.notes.add('left out', "the interfaces' own capacities and metrics");
    const links = read('INTERFACES_TABLE', linkOf);
    return {
      nodes: withEndsOf(links, read('NODES_TABLE', nodeOf)),
      links,
      demands: read('DEMANDS_TABLE', (table, row) => demandOf(table, row, context)),
      convention: 'one-way',
    };
  },
};

function titleOf(row: Row): string {
  const text = textAt(row, 0).toUpperCase();
  return row.cells.length === 1 && /^\w+_TABLE$/.test(text) ? text : '';
}

function tablesOf(sheet: Sheet): Map<string, HeadedTable> {
  const sections = new Map<string, Row[]>();
  let section: Row[] = [];
  for (const row of sheet.rows) {
    const title = titleOf(row);
    if (sections.has(title)) throw new InputError(`${placeOf(sheet, row)}: there is a second ${title}`);
    if (title) {
      section = [];
      sections.set(title, section);
    } else section.push(row);
  }
  const tables = new Map<string, HeadedTable>();
  for (const [title, rows] of sections) {
    if (rows.length === 0) continue;
    // Early versions of pyNTM part the columns by spaces too.
    const isSpaced = rows[0].cells.length === 1 && textAt(rows[0], 0).includes(' ');
    const [header, ...body] = isSpaced ? rows.map((row) => ({ ...row, cells: row.cells.join(' ').split(' ') })) : rows;
    tables.set(title, new HeadedTable(sheet, header, body));
  }
  return tables;
}

function linkOf(table: HeadedTable, row: Row): DraftLink {
  return {
    ends: [table.required(row, 'node_object_name'), table.required(row, 'remote_node_object_name')],
    oneWay: true,
    pair: table.text(row, 'circuit_id'),
    place: table.place(row),
  };
}

function nodeOf(table: HeadedTable, row: Row): DraftNode {
  const place = table.place(row);
  const [x, y] = ['lon', 'lat'].map((axis) => coordinate(table.cell(row, axis), place));
  return { id: table.required(row, 'name'), x, y, place };
}

/** A node that has an interface need not be listed. */
function withEndsOf(links: DraftLink[], listed: DraftNode[]): DraftNode[] {
  const nodes = [...listed];
  const known = new Set(listed.map(({ id }) => nameKey(id)));
  for (const { ends, place } of links) {
    for (const id of ends) {
      if (!known.has(nameKey(id))) nodes.push({ id, place });
      known.add(nameKey(id));
    }
  }
  return nodes;
}

function demandOf(table: HeadedTable, row: Row, context: ReadContext): SiteDemand {
  const place = table.place(row);
  const name = table.text(row, 'name');
  return {
    id: name === "''" ? undefined : name,
    ends: [table.required(row, 'source'), table.required(row, 'dest')],
    ...readRate(table.required(row, 'traffic'), undefined, place, context),
    place,
  };
}
