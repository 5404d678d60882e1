import { sum } from '@plynet/model';
import { isObject } from '../input/json.ts';
import { Attributes, idText, isYes } from '../readers/attributes.ts';
import { fibreFacts } from '../readers/meanings.ts';
import type { DraftLink, ReadContext } from '../readers/reader.ts';
import { roundTo } from '../rounding.ts';
import type { Position } from '../site-network.ts';
import { lengthAlong } from '../sphere.ts';
import { type Feature, shapesOf } from './feature.ts';

const END_WORDS = [
  ['from', 'to'],
  ['start', 'end'],
  ['source', 'target'],
  ['source', 'destination'],
  ['origin', 'destination'],
  ['src', 'dst'],
  ['a', 'z'],
  ['a', 'b'],
];
const END_FORMS = ['*', '*site', '*node', '*name', '*id', '*end', 'site*', 'node*', 'end*', '*siteid', '*nodeid'];
const END_NAMES = END_WORDS.flatMap((words) =>
  END_FORMS.map((form) => words.map((word) => form.replace('*', word))).filter(([name]) => name.length > 1),
);
const DATE = /^\d{4}[-/]\d\d[-/]\d\d/;

/** A stated length is suspect outside these multiples of the drawn one. */
const [LEAST_RATIO, MOST_RATIO] = [0.75, 3];

/** A site as a line names it. */
export interface NamedEnd {
  id: string;
  label?: string;
  position?: Position;
}

/** A fibre as it is drawn, before its ends have sites. */
export interface Line {
  facts: Omit<DraftLink, 'ends' | 'km' | 'course'>;
  /** Undefined where it is neither stated nor drawn. */
  km?: number;
  parts: Position[][];
  ends?: [NamedEnd, NamedEnd];
}

/** Undefined for a feature that is no line, and names no ends in place of one. */
export function lineOf(feature: Feature, lengthUnit: string | undefined, context: ReadContext): Line | undefined {
  const { attributes, lines: parts, points, hasArea } = feature;
  if (parts.length === 0 && (points.length > 0 || hasArea)) return undefined;
  const ends = namedEnds(attributes);
  if (parts.length === 0 && !ends) return undefined;
  const { place } = attributes;
  const id = attributes.text('name', 'label', 'id');
  const { km: stated, ducts } = fibreFacts(attributes, lengthUnit, context);
  const drawn = parts.length > 0 ? sum(parts.map(lengthAlong)) : undefined;
  if (drawn !== undefined && !stated) context.notes.add('assumed', 'lengths as measured along the lines', id ?? place);
  if (drawn && stated && (stated < LEAST_RATIO * drawn || stated > MOST_RATIO * drawn)) {
    context.notes.add(
      'warning',
      'stated lengths are far from those of the lines, and are kept; --length-unit names their unit',
      `${id ?? place} is ${roundTo(stated, 3)} km, and drawn ${roundTo(drawn, 3)} km`,
    );
  }
  return { facts: { id, ducts, oneWay: isYes(attributes.get('directed')), place }, km: stated || drawn, parts, ends };
}

/** Both names of a pair must be there, since `source` alone tells where the data came from. */
function namedEnds(attributes: Attributes): Line['ends'] {
  for (const [first, second] of END_NAMES) {
    const from = endOf(attributes.get(first), attributes.place);
    const to = from && endOf(attributes.get(second), attributes.place);
    if (from && to) return [from, to];
  }
  return undefined;
}

/** A name or an id, or the whole node as in the GeoJSON form of the Open Fibre Data Standard. */
function endOf(value: unknown, place: string): NamedEnd | undefined {
  if (value === undefined || DATE.test(idText(value))) return undefined;
  if (!isObject(value)) return { id: idText(value) };
  const node = new Attributes(Object.entries(value), place);
  const id = node.text('id', 'name');
  const [position] = shapesOf(node.get('location'), place).points;
  return id === undefined ? undefined : { id, label: node.text('name'), position };
}
