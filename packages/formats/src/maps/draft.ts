import { InputError } from '@plynet/model';
import { mapAll } from '../faults.ts';
import { RETIRED } from '../meaningful.ts';
import { wordKey } from '../names.ts';
import { asFlagged, type UsualNames, warnOfUnused } from '../readers/attribute-names.ts';
import type { Attributes } from '../readers/attributes.ts';
import { lengthUnitOf } from '../readers/meanings.ts';
import type { Draft, DraftLink, ReadContext } from '../readers/reader.ts';
import { linksByPositions } from './drawn-ends.ts';
import { type Feature, isPoint } from './feature.ts';
import { lineOf } from './lines.ts';
import { linksByNames } from './named-ends.ts';
import { sitesOfMap } from './sites.ts';

const DEFAULT_SNAP_KM = 1;
const POINT_NAMES: UsualNames = { name: 'name', id: 'id', weight: 'population' };
const LINE_NAMES: UsualNames = { from: 'from', to: 'to', id: 'name', name: 'name' };

/** The points of a map are its sites, and the lines its fibres. `own` are the attributes of the whole map. */
export function mapDraft(written: Feature[], own: Attributes, context: ReadContext): Draft {
  const { notes, options } = context;
  const snapKm = options.snap ?? DEFAULT_SNAP_KM;
  if (!(snapKm >= 0)) throw new InputError('--snap needs a distance in km, 0 or more');
  const features = withFlaggedNames(written, context);
  const lengthUnit = lengthUnitOf(own);
  const lines = mapAll(features, (feature) => {
    const { attributes, hasArea } = feature;
    const name = attributes.text('name', 'id') ?? attributes.place;
    if (!isPoint(feature) && RETIRED.test(wordKey(attributes.text('status') ?? ''))) {
      notes.add('left out', 'decommissioned spans', name);
      return [];
    }
    const line = lineOf(feature, lengthUnit, context);
    if (line || feature.points.length > 0) return line ?? [];
    if (hasArea) notes.add('left out', 'areas; a site must be a point', name);
    else notes.add('warning', 'features without a point or a line are left out', name);
    return [];
  }).flat();
  const nodes = sitesOfMap(features, context);
  const named = linksByNames(
    lines.filter((line) => line.ends),
    nodes,
    snapKm,
    notes,
  );
  const drawn = linksByPositions(
    lines.filter((line) => !line.ends),
    named,
    nodes,
    snapKm,
    notes,
  );
  const order = new Map(lines.map(({ facts }, i) => [facts.place, i]));
  const orderOf = ({ place }: DraftLink): number => order.get(place) ?? 0;
  return {
    name: own.text('name'),
    nodes,
    links: [...named, ...drawn].sort((a, b) => orderOf(a) - orderOf(b)),
    demands: [],
    convention: 'list',
    geographic: true,
  };
}

function withFlaggedNames(written: Feature[], context: ReadContext): Feature[] {
  const features = written.map((feature) => {
    const usual = isPoint(feature) ? POINT_NAMES : LINE_NAMES;
    return { ...feature, attributes: asFlagged(feature.attributes, usual, context) };
  });
  const attributesOf = (some: Feature[]): Attributes[] => some.map(({ attributes }) => attributes);
  warnOfUnused(attributesOf(features.filter(isPoint)), 'sites', context);
  warnOfUnused(attributesOf(features.filter(({ lines }) => lines.length > 0)), 'fibres', context);
  return features;
}
