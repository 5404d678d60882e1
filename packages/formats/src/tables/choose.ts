import { InputError } from '@plynet/model';
import type { InputContext } from '../input/context.ts';
import { quote } from '../names.ts';
import type { SiteIndex } from '../site-index.ts';
import { demandsLayout } from './demands.ts';
import { fibresLayout } from './fibres.ts';
import { shownHeader } from './header.ts';
import { findMatrix } from './matrix.ts';
import { withPairsParted } from './pairs.ts';
import { hasSeries } from './series.ts';
import { type Kind, kindOfName, type Sheet } from './sheet.ts';
import { locatedSitesLayout } from './sites.ts';
import { tablesOf } from './split.ts';

const KINDS: Kind[] = ['fibres', 'sites', 'demands'];
const CLEARLY = 2;
const MOST_SHOWN = 10;

/** The tables of one file, from which those that are needed are taken. */
export class Tables {
  private left: Sheet[];

  constructor(
    private readonly file: string,
    sheets: Sheet[],
    private readonly context: InputContext,
  ) {
    this.left = sheets
      .filter(({ rows }) => rows.length > 0)
      .flatMap((sheet) => tablesOf(sheet, context.columns))
      .map((table) => withPairsParted(table, context));
  }

  /** The table of a kind, by its name and its content. Of equals, the first. */
  take(kind: Kind, sites?: SiteIndex): Sheet | undefined {
    const [best] = this.left
      .map((table) => {
        const named = kindOfName(table.name);
        const content = this.fit(table, kind, sites);
        return { table, score: named === kind ? 1.5 + content : named ? content / 4 : content };
      })
      .sort((a, b) => b.score - a.score);
    if (!best || best.score < 0.5) return undefined;
    this.left = this.left.filter((table) => table !== best.table);
    return best.table;
  }

  /** As `take`, where the user has said that the file holds the table. */
  require(kind: Kind, sites?: SiteIndex): Sheet {
    if (this.left.length === 0) throw new InputError(`${this.file}: there are no rows`);
    const table = this.left.length === 1 ? this.left.pop() : this.take(kind, sites);
    if (table) return table;
    const columns = kind === 'sites' ? '"lon" and "lat"' : '"from" and "to"';
    throw new InputError([
      `${this.file}: no table holds ${kind}; call its sheet "${kind}", or name its columns ${columns} with --column`,
      ...this.left.slice(0, MOST_SHOWN).map((one) => {
        const header = one.rows.find(({ cells }) => cells.length > 1) ?? one.rows[0];
        return `${one.place}: row ${header.number} has ${shownHeader(header.cells.map(String))}`;
      }),
    ]);
  }

  /** Warns of each table that was not taken and holds one of `kinds`. */
  warnOfRest(kinds: Kind[], sites?: SiteIndex): void {
    this.left = this.left.filter((table) => {
      const kind = kinds.find((one) => this.fit(table, one, sites) === CLEARLY || kindOfName(table.name) === one);
      if (!kind) return true;
      const text = `${this.file} holds several tables, and one that looks like ${kind} is not read: ${labelOf(table)}`;
      this.context.notes.add('warning', text);
      return false;
    });
  }

  /** Warns of each table of no known kind that shares a sheet with others, where it is easily overlooked. */
  warnOfUnknown(sites?: SiteIndex): void {
    for (const table of this.left) {
      if (!table.part || KINDS.some((kind) => this.fit(table, kind, sites) === CLEARLY)) continue;
      this.context.notes.add('warning', `${this.file} holds several tables, and some are not read`, labelOf(table));
    }
  }

  /** Names every table that was not taken. A kind that a flag replaces needs no warning. */
  noteRest(sites?: SiteIndex): void {
    const { notes, options } = this.context;
    const replaced = { fibres: undefined, sites: options.nodes, demands: options.demands };
    const needed = KINDS.filter((kind) => replaced[kind] === undefined);
    this.warnOfRest(needed, sites);
    this.warnOfUnknown(sites);
    for (const table of this.left) notes.add('left out', `tables of ${this.file}`, labelOf(table));
  }

  /** How well the content fits: 0 not at all, 1 possibly, 2 clearly. */
  private fit(table: Sheet, kind: Kind, sites?: SiteIndex): number {
    const flags = this.context.columns;
    const fibres = fibresLayout(table, flags)?.columns;
    if (kind === 'sites') return locatedSitesLayout(table, flags) && !fibres ? CLEARLY : 0;
    const listed = demandsLayout(table, flags);
    const demands = listed?.columns;
    const hasLengths = fibres?.length ?? fibres?.duct ?? (fibres?.capacity && fibres.cost);
    const hasAmounts = demands?.amount ?? demands?.count ?? (listed && hasSeries(listed));
    if (kind === 'fibres') return hasLengths ? CLEARLY : fibres && !hasAmounts ? 1 : 0;
    if (hasAmounts) return hasLengths ? 1 : CLEARLY;
    return sites && !/dist|length|\bkm\b/i.test(table.name) && findMatrix(table, sites) ? CLEARLY : 0;
  }
}

function labelOf({ name, part }: Sheet): string {
  return part ? `${part}${name && ` (${quote(name)})`}` : `the sheet ${quote(name)}`;
}

/** The table of a kind in the file of `--nodes` or `--demands`, with a warning of others like it. */
export function requireTable(
  file: string,
  sheets: Sheet[],
  kind: Kind,
  context: InputContext,
  sites?: SiteIndex,
): Sheet {
  const tables = new Tables(file, sheets, context);
  const table = tables.require(kind, sites);
  tables.warnOfRest([kind], sites);
  tables.warnOfUnknown(sites);
  return table;
}
