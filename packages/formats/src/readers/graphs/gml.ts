import { InputError } from '@plynet/model';
import { decodeHTMLStrict } from 'entities';
import { lineCounter } from '../../input/lines.ts';
import { IMPORT_LIMITS } from '../../limits.ts';
import { quote } from '../../names.ts';
import { isRiskName } from '../../risks.ts';
import { Attributes, isYes } from '../attributes.ts';
import type { Reader } from '../reader.ts';
import { graphDraft } from './graph.ts';

interface List {
  entries: [key: string, value: string | List][];
  place: string;
}

export const gml: Reader = {
  format: 'GML',
  read({ file, gml: text }, context) {
    if (text === undefined) return undefined;
    const [graph, ...others] = listsOf(parseGml(text, file), 'graph');
    if (!graph) throw new InputError(`${file}: there is no "graph [ … ]" at the top level`);
    for (const other of others) context.notes.add('warning', 'graphs after the first are left out', other.place);
    const isRisk = (key: string): boolean => isRiskName(key) || Boolean(context.columns?.says('duct', key));
    const own = attributesOf(graph, isRisk);
    const [nodes, edges] = ['node', 'edge'].map((key) => listsOf(graph, key).map((list) => attributesOf(list, isRisk)));
    return graphDraft({ own, nodes, edges, directed: isYes(own.get('directed')) }, context);
  },
};

function listsOf({ entries }: List, wanted: string): List[] {
  return entries.flatMap(([key, value]) => (key === wanted && typeof value !== 'string' ? value : []));
}

/** NetworkX writes a list, such as a position or a link's risks, as the same key several times. */
function attributesOf(list: List, isRisk: (key: string) => boolean): Attributes {
  const values = new Map<string, unknown>();
  const lists = new Map<string, string[]>([['pos', []]]);
  for (const [key, value] of [...listsOf(list, 'graphics'), list].flatMap(({ entries }) => entries)) {
    if (!lists.has(key) && isRisk(key)) lists.set(key, []);
    const items = lists.get(key);
    if (items) for (const word of wordsOf(value)) items.push(word);
    else if (typeof value === 'string') values.set(key, value);
  }
  if (lists.get('pos')?.length !== 2) lists.delete('pos');
  return new Attributes([...values, ...lists], list.place);
}

/** The values in a list, or only its id where it has one. */
function wordsOf(value: string | List): string[] {
  if (typeof value === 'string') return [value];
  const ids = value.entries.filter(([key]) => key === 'id');
  return (ids.length > 0 ? ids : value.entries).flatMap(([, inner]) => wordsOf(inner));
}

/** GML is a list of keys, each with a word, a string or a list in square brackets. */
function parseGml(text: string, file: string): List {
  const lineAt = lineCounter(text);
  const open: List[] = [{ entries: [], place: file }];
  let key: string | undefined;
  for (const { 0: token, index } of text.matchAll(/#.*|"[^"]*"?|[[\]]|[^\s"[\]]+/g)) {
    if (token.startsWith('#')) continue;
    const place = `${file}: line ${lineAt(index)}`;
    const { entries } = open[open.length - 1];
    if (key === undefined) {
      if (token === ']' && open.length > 1) open.pop();
      else if (/^[\p{L}_]/u.test(token)) key = token.toLowerCase();
      else throw new InputError(`${place}: expected a key, found ${quote(token)}`);
      continue;
    }
    if (token === ']') throw new InputError(`${place}: the key ${quote(key)} has no value`);
    if (token === '[') {
      const list: List = { entries: [], place };
      entries.push([key, list]);
      if (open.push(list) > IMPORT_LIMITS.nesting) {
        throw new InputError(`${place}: lists are nested more than ${IMPORT_LIMITS.nesting} deep`);
      }
    } else if (!token.startsWith('"')) entries.push([key, token]);
    else if (token.length > 1 && token.endsWith('"')) entries.push([key, decodeHTMLStrict(token.slice(1, -1))]);
    else throw new InputError(`${place}: the string is not closed`);
    key = undefined;
  }
  if (open.length > 1) {
    throw new InputError(`${open[open.length - 1].place}: the "[" is not closed; the file may be cut short`);
  }
  return open[0];
}
