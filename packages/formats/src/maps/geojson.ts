import { InputError } from '@plynet/model';
import { mapAll } from '../faults.ts';
import { isObject } from '../input/json.ts';
import { quote } from '../names.ts';
import { Attributes } from '../readers/attributes.ts';
import type { Reader } from '../readers/reader.ts';
import { mapDraft } from './draft.ts';
import { type Feature, shapesOf } from './feature.ts';
import { ofdsFeatures } from './ofds.ts';

const TYPES = /^(Feature(Collection)?|GeometryCollection|(Multi)?(Point|LineString|Polygon))$/i;

const isGeoJson = (value: unknown): value is Record<string, unknown> =>
  isObject(value) && TYPES.test(String(value.type));

export const geojson: Reader = {
  format: 'GeoJSON',
  read({ file, json }, context) {
    const root = Array.isArray(json) && isGeoJson(json[0]) ? { type: 'FeatureCollection', features: json } : json;
    if (!isGeoJson(root)) return undefined;
    const isCollection = String(root.type).toLowerCase() === 'featurecollection';
    const items = isCollection ? root.features : [root];
    if (!Array.isArray(items)) throw new InputError(`${file}: the FeatureCollection has no list of "features"`);
    // Projected coordinates would fail in every feature, so the system is named once, with the first.
    const system = /"name":"([^"]*)"/.exec(JSON.stringify(root.crs ?? ''))?.[1];
    const read = ([i, item]: [number, unknown]): Feature => featureOf(item, `${file}: features[${i}]`);
    if (system && items.length > 0) featureOf(items[0], `${file}: features[0], in ${quote(system)}`);
    const features = mapAll([...items.entries()], read);
    const own = [root.properties, root.metadata, root].filter(isObject).flatMap((holder) => Object.entries(holder));
    return mapDraft(ofdsFeatures(features, context.notes), new Attributes(own, file), context);
  },
};

function featureOf(item: unknown, place: string): Feature {
  if (!isObject(item)) throw new InputError(`${place}: expected a feature`);
  const isBare = 'coordinates' in item || 'geometries' in item;
  const properties = isObject(item.properties) ? Object.entries(item.properties) : [];
  return {
    attributes: new Attributes([['id', item.id], ...properties], place),
    ...shapesOf(isBare ? item : item.geometry, place),
  };
}
