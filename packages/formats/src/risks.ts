import { tidy, wordKey } from './names.ts';

const RISK =
  '(duct|conduit|trench|srlg|srg|risk|riskgroup|risklinkgroup|trasse|leerrohr|kabelkanal|fourreau|conduite|tranchee|ducto|canalizacion|cavidotto)';
/** For the `wordKey` of a header or a key. */
export const RISK_NAME = new RegExp(
  `^(shared|common|fibre|fiber|link)?${RISK}s?(ids?|names?|no|numbers?|list|groups?|values?)?(\\d{0,2}|[a-d])$`,
);

/** What people and programs write for "none" or "not known yet". */
const NO_RISK =
  /^(0+|no|non|none|nil|null|nan|na|false|nein|keine?|aucun|tb[acd]|todo|tobe(determined|confirmed|defined)|unknown|unbekannt|inconnu|un(assigned|defined|specified)|not(applicable|available|known|set)|notshared|diverse|separate|dedicated|aerial|(direct)?buried|nosrlg|noduct|networkxliststart|)$/;

/** Whether a header or a key names shared risks: `SRLG`, `srlg_ids`, `Duct 2`. A link may have several such. */
export function isRiskName(name: string): boolean {
  return RISK_NAME.test(wordKey(name.slice(0, 80).replace(/[([].*/, '')));
}

/**
 * The shared risks in a value of any format: a number, a list of values, or text that holds a list. Spellings that
 * differ in letter case are merged later, over the whole network.
 */
export function readRisks(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(readRisks);
  if (value === undefined || value === null) return [];
  if (typeof value === 'object') {
    const { id, name } = value as Record<string, unknown>;
    return readRisks(id ?? name ?? Object.values(value));
  }
  // Programs write a list as `['a', 'b']`, `(1, 2)` or `{1,2}`.
  const text = String(value).trim();
  const listed = /^[[({].*[\])}]$/s.test(text) ? text.slice(1, -1).replace(/["']/g, '') : text;
  return listed
    .split(/[;,|\n]/)
    .flatMap((part) => splitCodes(tidy(part)))
    .map((name) => name.replace(/^(\d+)\.0+$/, '$1'))
    .filter((name) => !NO_RISK.test(wordKey(name)));
}

/** `101 102` and `D1 + D2` are two names each, while `Duct 1` and `A7 north` are one. */
function splitCodes(text: string): string[] {
  const parts = text.split(/ (?:[+&/]|and) |[ +&]/);
  return parts.every((part) => /\d/.test(part)) ? parts : [text];
}
