import type { InputContext } from '../input/context.ts';
import { quote, wordKey } from '../names.ts';
import { fibresLayout } from './fibres.ts';
import { HEAD_ROWS, isBlank, isTotal, type Row, type Sheet, textAt } from './sheet.ts';
import { locatedSitesLayout } from './sites.ts';

/** A column that holds two values in each cell. */
interface Pair {
  /** For the `wordKey` of its header. */
  header: RegExp;
  /** The ways to write a cell, each with a group for either value. */
  cells: RegExp[];
  parts: [string, string];
  /** Some value stands on both sides, as sites do and the halves of an id such as `L-1` do not. */
  recurs?: boolean;
}

const DEGREES = '(-?\\d{1,3}(?:\\.\\d+)?)';
const TWO_ANGLES = new RegExp(`^[([]?${DEGREES}(?: ?[,;/] ?| )${DEGREES}[)\\]]?$`);

const PAIRS: Pair[] = [
  {
    header:
      /^(link|span|route|section|segment|fibre|fiber|connection|relation|strecke|liaison|demand|(od|site|node|city)?pair|fromto)(name)?$/,
    cells: [/^(.{1,80}?) ?(?:<->|<>|->|[↔→–>]| - | to ) ?(.{1,80})$/, /^([^-]{1,80})-([^-]{1,80})$/],
    parts: ['From', 'To'],
    recurs: true,
  },
  {
    header: /^(wkt|geom(etry)?|thegeom|location|position)$/,
    cells: [new RegExp(`^POINT ?Z? ?\\(${DEGREES} ${DEGREES}(?: [-\\d.]+)?\\)$`, 'i')],
    parts: ['Longitude', 'Latitude'],
  },
  {
    header: /^(gps|coordinates)?(lon|lng|long|longitude)lat(itude)?$/,
    cells: [TWO_ANGLES],
    parts: ['Longitude', 'Latitude'],
  },
  {
    header:
      /^(gps)?(gps|coord(inate)?s?|koordinaten|coordonnees|location|position)?(lat(itude)?(lon|lng|long|longitude))?$/,
    cells: [TWO_ANGLES],
    parts: ['Latitude', 'Longitude'],
  },
];

/** Parts a column such as `Wien - Graz` or `48.2, 16.4` in two, where the table names neither ends nor coordinates. */
export function withPairsParted(sheet: Sheet, { columns, notes }: InputContext): Sheet {
  if (fibresLayout(sheet, columns) || locatedSitesLayout(sheet, columns)) return sheet;
  for (const [r, { cells: headers }] of sheet.rows.slice(0, HEAD_ROWS).entries()) {
    for (const pair of PAIRS) {
      const index = headers.findIndex((cell) => cell !== '' && pair.header.test(wordKey(String(cell))));
      // The sites along the top of a matrix may have hyphens too.
      if (index < 0 || headers.some((cell, c) => c !== index && partsOf(String(cell), pair))) continue;
      const rows = partedRows(sheet.rows.slice(r), index, pair);
      if (!rows) continue;
      notes.add(
        'assumed',
        `${sheet.place}: ${quote(String(headers[index]))} holds ${pair.parts.join(' and ')}, in that order`,
      );
      return { ...sheet, rows: [...sheet.rows.slice(0, r), ...rows] };
    }
  }
  return sheet;
}

function partsOf(text: string, { cells }: Pair): string[] | undefined {
  return cells
    .map((pattern) => pattern.exec(text))
    .find(Boolean)
    ?.slice(1);
}

/** The second value goes into a new last column. Undefined unless each filled cell holds a pair. */
function partedRows([header, ...body]: Row[], index: number, pair: Pair): Row[] | undefined {
  const width = header.cells.length;
  const withParts = (row: Row, [first, second]: string[]): Row => ({
    ...row,
    cells: [...Array.from({ length: width }, (_, c) => (c === index ? first : (row.cells[c] ?? ''))), second],
  });
  const rows = [withParts(header, pair.parts)];
  for (const row of body) {
    const text = textAt(row, index);
    const parts = partsOf(text, pair);
    if (row.cells.length > width || !(parts || isBlank(text) || isTotal(text))) return undefined;
    rows.push(parts ? withParts(row, parts) : row);
  }
  const parted = rows.slice(1).filter(({ cells }) => cells.length > width);
  const firsts = new Set(parted.map(({ cells }) => cells[index]));
  return parted.some(({ cells }) => !pair.recurs || firsts.has(cells[width])) ? rows : undefined;
}
