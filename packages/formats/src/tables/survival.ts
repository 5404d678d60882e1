import { didYouMean, InputError } from '@plynet/model';
import { nameKey, quote, wordKey } from '../names.ts';
import { denoise } from '../rounding.ts';
import type { SiteDemand } from '../site-network.ts';
import type { List } from './list.ts';
import { isBlank, type Row } from './sheet.ts';

type Survival = Pick<SiteDemand, 'protection' | 'restore'>;

const SCHEMES: [name: string, words: RegExp, meaning: Survival][] = [
  ['none', /^(none|no|n|false|0|10|unprot(ected)?|notprotected|nein|non)$/, { protection: 'none' }],
  ['diversified', /^(diversified|diversification|diverse|diversity)$/, { protection: 'diversified' }],
  [
    '1+1',
    /^(11(protect(ed|ion))?|1plus1|yes|y|true|1|x|prot(ected)?|dedicated|o?sncp|olp|ja|oui)$/,
    { protection: '1+1' },
  ],
  [
    'restoration',
    /^((shared)?(mesh)?restor(ation|ed?|able)|rerout(ed?|ing)|sharedmesh|[01]r|frr|fastreroute)$/,
    { protection: 'restoration' },
  ],
  ['best effort', /^(besteffort|be|preemptible|preemptable|extratraffic)$/, { protection: 'restoration', restore: 0 }],
];
const NAMES = SCHEMES.map(([name]) => name);
/** Among classes these are ranks or marks, and no yes or no. */
const RANK = /^(\d+|.)$/;

function meaningOf(text: string): Survival | undefined {
  // 1:1 shares its backup, which is another scheme.
  return text.includes(':') ? undefined : SCHEMES.find(([, words]) => words.test(wordKey(text)))?.[2];
}

function requireMeaning(text: string, place: string): Survival {
  const meaning = meaningOf(text);
  if (meaning) return meaning;
  throw new InputError(
    `${place}: the protection ${quote(text)} is not one of ${NAMES.join(', ')}${didYouMean(text, NAMES)}`,
  );
}

/** The `--class` flags, by the `nameKey` of each class. */
export function classFlags(texts: readonly string[] = []): Map<string, Survival> {
  return new Map(
    texts.map((text) => {
      const [, name, protection] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
      if (!name) throw new InputError(`--class ${quote(text)}: write the class and its protection, as in gold=1+1`);
      return [nameKey(name), requireMeaning(protection, `--class ${quote(text)}`)];
    }),
  );
}

/** What a row must survive: by `--class`, or else by its protection, or else by a class that says so itself. */
export function survivals(list: List): (row: Row, place: string) => Survival {
  const { notes, options } = list.context;
  const flagged = classFlags(options.class);
  const classes = new Set(list.rows.map((row) => nameKey(list.text(row, 'class'))));
  for (const name of flagged.keys()) {
    if (!classes.has(name)) notes.add('warning', `${list.sheet.place}: no row has the class of a --class`, name);
  }
  const shareOf = shares(list);
  return (row, place) => {
    const [text, kind] = [list.text(row, 'protection'), list.optional(row, 'class') ?? ''];
    const stated = isBlank(text) && !meaningOf(text) ? undefined : requireMeaning(text, place);
    const ofClass = RANK.test(kind) ? undefined : meaningOf(kind);
    const restore = shareOf(row, place);
    const survival = flagged.get(nameKey(kind)) ?? stated ?? ofClass;
    if (!survival && kind !== '' && restore === undefined) {
      const remedy = `--class ${quote(`${kind}=1+1`)} or another protection says it`;
      notes.add('warning', `${list.sheet.place}: the class ${quote(kind)} does not say what it survives; ${remedy}`);
    }
    if (restore === undefined)
      return { ...survival, ...(survival?.protection === 'none' && ofClass?.restore === 0 && { restore: 0 }) };
    const { protection = 'restoration' } = survival ?? {};
    if (protection === 'restoration') return { protection, restore };
    if (restore === (protection === 'none' ? 0 : 1)) return { protection };
    throw new InputError(`${place}: a share to restore needs the protection restoration, not ${protection}`);
  };
}

/** Reads `0.8` and `80%`, and `80` under a header with a per cent sign. */
function shares(list: List): (row: Row, place: string) => number | undefined {
  const column = list.columns.restore;
  if (!column) return () => undefined;
  const reader = list.numberReader(column, { what: 'the share to restore', most: 100 });
  // A workbook holds 80% as 0.8, whatever its header says.
  const isPercent =
    /%|percent|pct/i.test(column.header) &&
    list.rows.some(({ cells }) => Number.parseFloat(`${cells[column.index]}`) > 1);
  return (row, place) => {
    const cell = list.cell(row, 'restore');
    if (isBlank(cell)) return undefined;
    const hasSign = String(cell).endsWith('%');
    const { value } = reader.quantity(hasSign ? String(cell).slice(0, -1).trim() : cell, place);
    const share = denoise(hasSign || isPercent ? value / 100 : value);
    if (share <= 1) return share;
    throw new InputError(`${place}: the share to restore ${quote(String(cell))} is above 1; write 0.8 or 80%`);
  };
}
