import type { RoleName } from '../column-flags.ts';
import { looksMeaningful } from '../meaningful.ts';
import { LENGTH_UNIT_NAME, lengthName } from '../measures.ts';
import { quote, wordKey } from '../names.ts';
import { isRiskName } from '../risks.ts';
import { Attributes, type Entry } from './attributes.ts';
import type { ReadContext } from './reader.ts';

const NAMES_SHOWN = 20;
/** Fields of the Topology Zoo, OFDS and GIS programs that tell of today's equipment or of the drawing. */
const KNOWN_AND_UNUSED = /^(linkspeed(units|raw)?|fibrecount|capacitydetails|shapeleng(th)?)$/;

/** By what `--column` calls a meaning, the name under which a reader looks for it. */
export type UsualNames = Partial<Record<RoleName, string>>;

/** The attributes with those that `--column` names under their usual names, and without those that it ignores. */
export function asFlagged(attributes: Attributes, usual: UsualNames, { columns, options }: ReadContext): Attributes {
  if (!columns || !options.column?.length) return attributes;
  const roles = Object.keys(usual) as RoleName[];
  const kept: Entry[] = [];
  const flagged: Entry[] = [];
  for (const [name, value] of attributes.entries) {
    const role = roles.find((one) => columns.take(one, name));
    if (role) flagged.push([usual[role] as string, value]);
    else if (columns.take('duct', name)) flagged.push([`duct (${name})`, value]);
    else if (!columns.take('ignore', name)) kept.push([name, value]);
  }
  return new Attributes([...kept, ...flagged], attributes.place);
}

/** Warns of the attributes that look as if a plan should heed them, and that no reader takes. */
export function warnOfUnused(holders: Attributes[], kind: 'sites' | 'fibres', { columns, notes }: ReadContext): void {
  const names = new Set(holders.flatMap(({ entries }) => [...entries.keys()]));
  const isLength = (name: string): boolean =>
    lengthName(name) !== undefined ||
    LENGTH_UNIT_NAME.test(wordKey(name)) ||
    Boolean(columns?.says('length', name) || columns?.says('length-unit', name));
  const listed = (some: Iterable<string>): string => {
    const all = [...some];
    return `${all.slice(0, NAMES_SHOWN).map(quote).join(', ')}${all.length > NAMES_SHOWN ? ', …' : ''}`;
  };
  if (names.size > 0) columns?.sawHeader(`the attributes of the ${kind} are ${listed(names)}`);
  const unused = [...names].filter(
    (name) => looksMeaningful(name) && !isRiskName(name) && !(kind === 'fibres' && isLength(name)),
  );
  const known = unused.filter((name) => KNOWN_AND_UNUSED.test(wordKey(name)));
  const others = unused.filter((name) => !KNOWN_AND_UNUSED.test(wordKey(name)));
  if (known.length > 0) notes.add('left out', `the attributes ${listed(known)} of the ${kind}`);
  if (others.length > 0) {
    const remedy = '--column MEANING=NAME gives one a meaning, and --column ignore=NAME drops it';
    notes.add('warning', `the attributes ${listed(others)} of the ${kind} are not used; ${remedy}`);
  }
}
