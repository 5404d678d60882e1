import { InputError } from '@plynet/model';
import type { RoleName } from '../column-flags.ts';
import { RETIRED } from '../meaningful.ts';
import { quote, wordKey } from '../names.ts';
import type { Fibre, Site, Use } from '../site-network.ts';
import { LOSS, POWER, RACK } from '../units.ts';
import { looksNumeric } from './cells.ts';
import type { List } from './list.ts';
import { converted, measures } from './measured.ts';
import type { Row } from './sheet.ts';

export const USE_ROLES = ['required', 'forbidden', 'use'] as const;

const YES = /^(yes|y|true|1|x|ja|oui|si|own(ed)?|lit|installed)$/;
const NO = /^(no|n|false|0|nein|non|leased|rented|iru|dark)$/;
const USES: [RegExp, Use | undefined][] = [
  [/^(must((be)?used?)?|mandatory|required|forced?)$/, 'required'],
  [/^(no|n|false|nein|non|never|forbid(den)?|excluded?|(maynot|mustnot|donot)((be)?used?)?|unavailable)$/, 'forbidden'],
  [RETIRED, 'forbidden'],
  [
    /^(yes|y|true|x|ja|oui|may((be)?used?)?|optional|allowed|candidate|available|active|live|inservice|operational|connected|existing)$/,
    undefined,
  ],
];

type Reader<T> = (row: Row, place: string) => T;

function yesOrNo(list: List, role: RoleName): Reader<boolean | undefined> {
  return (row, place) => {
    const text = list.optional(row, role);
    if (text === undefined) return undefined;
    if (YES.test(wordKey(text)) || NO.test(wordKey(text))) return YES.test(wordKey(text));
    const header = quote(list.columns[role]?.header ?? '');
    throw new InputError(
      `${place}: ${quote(text)} under ${header} is neither yes nor no; --column ignore=${header} leaves the column out`,
    );
  };
}

/** Whether a fibre or a site must be used or may not be, from columns of yes and no, or from one of words. */
function uses(list: List): Reader<Use | undefined> {
  const [isRequired, isForbidden] = [yesOrNo(list, 'required'), yesOrNo(list, 'forbidden')];
  return (row, place) => {
    const text = list.optional(row, 'use');
    const known = text === undefined ? undefined : USES.find(([words]) => words.test(wordKey(text)));
    if (text !== undefined && !known) {
      const note = `${list.sheet.place}: what is ${quote(text)} under ${quote(list.columns.use?.header ?? '')} may be used`;
      list.context.notes.add('warning', `${note}; "must" or "no" says otherwise`, `row ${row.number}`);
    }
    const required = isRequired(row, place) || known?.[1] === 'required';
    const forbidden = isForbidden(row, place) || known?.[1] === 'forbidden';
    if (required && forbidden) throw new InputError(`${place}: it must be used, and may not be used`);
    return required ? 'required' : forbidden ? 'forbidden' : undefined;
  };
}

/** Reads a column of whole numbers. A blank cell is undefined. */
export function wholeNumbers(list: List, role: RoleName, what: string): Reader<number | undefined> {
  const numberOf = list.numbers(role, what);
  return (row, place) => {
    const number = numberOf(row);
    if (number === undefined || Number.isInteger(number)) return number;
    throw new InputError(`${place}: ${what} ${number} is not whole`);
  };
}

type FibrePlant = Pick<Fibre, 'use' | 'systems' | 'lossDb' | 'lease'>;

/** `given` has the fibre's length and lease. One that is owned pays no lease but its own. */
export function fibrePlant(list: List): (row: Row, place: string, given: Pick<Fibre, 'km' | 'lease'>) => FibrePlant {
  const useOf = uses(list);
  const [isOwned, isLit] = [yesOrNo(list, 'owned'), yesOrNo(list, 'systems')];
  const systemsOf = wholeNumbers(list, 'systems', 'the number of systems');
  const lossOf = measures(list, { role: 'loss', what: 'the loss', dimension: LOSS });
  const isPerKm = /km/i.test(list.columns.loss?.header ?? '');
  return (row, place, { km, lease }) => {
    const owned = isOwned(row, place);
    if (owned === Boolean(lease)) {
      const text = owned
        ? 'fibres that are owned have a lease, which is paid'
        : 'fibres that are not owned have no lease';
      list.context.notes.add('warning', `${list.sheet.place}: ${text}`, `row ${row.number}`);
    }
    const loss = converted(lossOf(row));
    return {
      use: useOf(row, place),
      systems: looksNumeric(list.cell(row, 'systems')) ? systemsOf(row, place) : isLit(row, place) ? 1 : undefined,
      lossDb: isPerKm ? loss && km && loss * km : loss,
      lease: lease ?? (owned ? 0 : undefined),
    };
  };
}

export function rackUnits(list: List): (row: Row) => number | undefined {
  const rackOf = measures(list, { role: 'rack', what: 'the rack space', dimension: RACK });
  return (row) => converted(rackOf(row));
}

/** In W. A number without a unit is in `usual`. */
export function watts(list: List, usual: 'W' | 'kW'): (row: Row) => number | undefined {
  const powerOf = measures(list, { role: 'power', what: 'the power', dimension: POWER });
  return (row) => {
    const power = powerOf(row);
    if (!power || power.factor !== undefined) return converted(power);
    list.context.notes.add(
      'warning',
      `${list.sheet.place}: power without a unit is in ${usual}; a header such as "Power (W)" names one`,
    );
    return converted({ ...power, factor: POWER.factorOf(usual) });
  };
}

export function sitePlant(list: List): Reader<Pick<Site, 'use' | 'watts' | 'rackUnits'>> {
  const [useOf, wattsOf, rackOf] = [uses(list), watts(list, 'kW'), rackUnits(list)];
  return (row, place) => ({ use: useOf(row, place), watts: wattsOf(row), rackUnits: rackOf(row) });
}
