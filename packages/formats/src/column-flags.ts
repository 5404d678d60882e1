import { didYouMean, InputError } from '@plynet/model';
import { nameKey, quote, wordKey } from './names.ts';

/** What a column can mean, by the names that `--column` takes. */
const ROLE_NAMES = [
  ...['from', 'to', 'id', 'length', 'length-unit', 'duct', 'lease', 'capacity', 'cost'],
  ...['from-lon', 'from-lat', 'to-lon', 'to-lat'],
  ...['amount', 'scenario', 'rate-unit', 'count', 'protection', 'class', 'restore', 'layer', 'max-km', 'latency'],
  ...['name', 'lon', 'lat', 'weight'],
  ...['use', 'required', 'forbidden', 'owned', 'systems', 'loss', 'power', 'rack'],
  ...['item', 'part-number', 'description', 'fibre', 'element', 'via', 'mode', 'channel'],
] as const;

export type RoleName = (typeof ROLE_NAMES)[number];
type FlagName = RoleName | 'ignore';

const FLAG_NAMES = new Map<string, FlagName>([
  ...[...ROLE_NAMES, 'ignore' as const].map((name) => [wordKey(name), name] as const),
  ['km', 'length'],
  ['srlg', 'duct'],
  ['risk', 'duct'],
  ['traffic', 'amount'],
  ['rate', 'amount'],
  ['quantity', 'count'],
  ['site', 'name'],
  ['price', 'cost'],
  ['watts', 'power'],
]);

interface Flag {
  text: string;
  role: FlagName;
  /** The header's `nameKey`. */
  key: string;
  isUsed: boolean;
}

/** The `--column` flags. Each holds for every table that has its header, and must hold for one at least. */
export class ColumnFlags {
  private readonly flags: Flag[];
  private readonly headers: string[] = [];

  constructor(texts: readonly string[] = []) {
    this.flags = texts.map(parseFlag);
  }

  /** Whether the user gave this header, or this attribute, that meaning. */
  says(role: FlagName, header: string): boolean {
    return this.flags.some((flag) => flag.role === role && flag.key === nameKey(header));
  }

  /** As `says`, for a column that is then read. */
  take(role: FlagName, header: string): boolean {
    const fitting = this.flags.filter((flag) => flag.role === role && flag.key === nameKey(header));
    for (const flag of fitting) flag.isUsed = true;
    return fitting.length > 0;
  }

  /** Keeps a table's header, to show it should a flag fit none. */
  sawHeader(shown: string): void {
    this.headers.push(shown);
  }

  assertAllUsed(file: string): void {
    const faults = this.flags
      .filter(({ isUsed }) => !isUsed)
      .map(({ text }) => `${file}: --column ${quote(text)} names no column of a table that takes this meaning`);
    if (faults.length > 0) throw new InputError([...faults, ...this.headers]);
  }
}

function parseFlag(text: string): Flag {
  const [, name, header] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (!header) throw new InputError(`--column ${quote(text)}: write the meaning and the header, as in from="Node A"`);
  const role = FLAG_NAMES.get(wordKey(name));
  if (role) return { text, role, key: nameKey(header), isUsed: false };
  throw new InputError(
    `--column ${quote(text)}: ${quote(name)} is none of ${ROLE_NAMES.join(', ')}, ignore${didYouMean(name, ROLE_NAMES)}`,
  );
}
