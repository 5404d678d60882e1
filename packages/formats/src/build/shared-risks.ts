import { nameKey, quote, wordKey } from '../names.ts';
import type { Notes } from '../notes.ts';
import type { Draft } from '../readers/reader.ts';

/** A column of yes and no says that a fibre shares a duct, but not with which. */
const YES = /^(yes|y|true|ja|oui|shared)$/i;

/** The draft with one spelling for each shared risk, and a warning of names that may be meant otherwise. */
export function withRiskNames(draft: Draft, notes: Notes): Draft {
  const spellings = new Map<string, string>();
  const names = [...draft.links, ...draft.nodes].flatMap(({ ducts }) => ducts ?? []);
  const isYesOrNo = names.every((name) => /^[yn]$/i.test(name));
  const spelled = (name: string, place: string): string[] => {
    if (YES.test(name) && (name.length > 1 || isYesOrNo)) {
      notes.add(
        'warning',
        `the shared risk ${quote(name)} does not say with what, and is left out; name the duct`,
        place,
      );
      return [];
    }
    if (isYesOrNo) return [];
    const first = spellings.get(nameKey(name)) ?? name;
    spellings.set(nameKey(name), first);
    if (first !== name) notes.add('merged', 'shared risks that differ only in letter case', `${name} is ${first}`);
    return [first];
  };
  const renamed = <T extends { ducts?: string[]; place: string }>(holder: T): T => {
    if (!holder.ducts?.length) return holder;
    return { ...holder, ducts: [...new Set(holder.ducts.flatMap((name) => spelled(name, holder.place)))] };
  };
  const links = draft.links.map(renamed);
  const nodes = draft.nodes.some(({ ducts }) => ducts) ? draft.nodes.map(renamed) : draft.nodes;
  warnOfLikeNames([...spellings.values()], notes);
  return { ...draft, links, nodes };
}

function warnOfLikeNames(names: string[], notes: Notes): void {
  const alike = new Map<string, string>();
  const keys = new Set(names.map(nameKey));
  for (const name of names) {
    const key = wordKey(name.replace(/(?<!\d)0+(?=\d)/g, '').replace(/(?<=\d)\W+(?=\d)/g, 'x'));
    const other = alike.get(key);
    if (other === undefined) alike.set(key, name);
    else
      notes.add('warning', 'shared risks with nearly the same name stay apart', `${quote(other)} and ${quote(name)}`);

    const parts = name.split(/^[\d.-]+$/.test(name) ? /[.-]/ : /[ /+&]+/);
    // "Duct 7" is no list, whether or not there is a risk called 7.
    const isList =
      parts.length > 1 &&
      parts.some((part) => keys.has(nameKey(part)) && (!/^\d+$/.test(part) || !/^\p{L}+ \d+$/u.test(name)));
    if (isList) {
      notes.add(
        'warning',
        'shared risks are read as one name, though a part is a risk too; a ";" parts them',
        quote(name),
      );
    }
  }
}
