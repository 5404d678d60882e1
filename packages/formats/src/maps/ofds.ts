import { checkShape, InputError } from '@plynet/model';
import { z } from 'zod';
import { mapAll } from '../faults.ts';
import { isObject } from '../input/json.ts';
import { isAbsent } from '../input/number.ts';
import { quote } from '../names.ts';
import type { Notes } from '../notes.ts';
import { Attributes, type Entry, idText } from '../readers/attributes.ts';
import type { Reader } from '../readers/reader.ts';
import { mapDraft } from './draft.ts';
import { type Feature, isPoint, shapesOf } from './feature.ts';

const items = z.array(z.record(z.string(), z.unknown())).nullish();
const network = z.object({
  id: z.unknown().optional(),
  name: z.string().nullish(),
  nodes: items,
  spans: items,
  // On a page of the API, `links` leads to the next page.
  links: items.catch(undefined),
});
const schema = z.object({ networks: z.array(network) });

type Network = z.output<typeof network>;

const NOT_YET_LIT = ['proposed', 'planned', 'underConstruction', 'inactive'];

/** The Open Fibre Data Standard as JSON: a package of networks, or one network. */
export const ofds: Reader = {
  format: 'OFDS',
  read({ file, json }, context) {
    if (!isObject(json) || !(Array.isArray(json.networks) || Array.isArray(json.spans))) return undefined;
    const isPackage = Array.isArray(json.networks);
    const networks = isPackage ? checkShape(schema, json, file).networks : [checkShape(network, json, file)];
    const features = networks.flatMap((one, i) => featuresOf(one, i, `${file}: ${isPackage ? `networks[${i}].` : ''}`));
    const own = new Attributes([['name', networks.length === 1 ? networks[0].name : undefined]], file);
    if (isObject(json.links) && json.links.next) {
      context.notes.add('warning', `${file} is one page of several, and the others are not fetched`);
    }
    return mapDraft(ofdsFeatures(features, context.notes), own, context);
  },
};

/** As the standard's GeoJSON form has them, where a span holds its two nodes. */
function featuresOf({ nodes, spans, links }: Network, index: number, path: string): Feature[] {
  // The standard's first draft calls spans links. Since then, links lead to other files.
  const elsewhere = links?.find((link) => /nodes|spans/.test(String(link.rel)));
  if (elsewhere && !spans) {
    throw new InputError(
      `${path}links: the network lies in other files, which are not fetched; give its spans.geojson`,
    );
  }
  const key = spans ? 'spans' : 'links';
  const byId = new Map(nodes?.map((node) => [idText(node.id), node]));
  const owner: Entry = ['network', { id: index + 1 }];
  const points = mapAll([...(nodes ?? []).entries()], ([i, node]) => {
    const place = `${path}nodes[${i}]`;
    return { attributes: new Attributes([...Object.entries(node), owner], place), ...shapesOf(node.location, place) };
  });
  const lines = mapAll([...(spans ?? links?.filter((link) => !link.rel) ?? []).entries()], ([i, span]) => {
    const place = `${path}${key}[${i}]`;
    const ends = ['start', 'end'].map((side): Entry => {
      const id = span[side];
      if (isAbsent(id) || isObject(id) || byId.size === 0) return [side, id];
      if (!byId.has(idText(id))) throw new InputError(`${place}: its ${side} ${quote(idText(id))} is no node's id`);
      return [side, byId.get(idText(id))];
    });
    const attributes = new Attributes([...Object.entries(span), ...ends, owner], place);
    return { attributes, ...shapesOf(span.route, place) };
  });
  return [...points, ...lines];
}

/** Applies what the standard says of features, in either form. Features of other maps stay as they are. */
export function ofdsFeatures(features: Feature[], notes: Notes): Feature[] {
  const usable = features.filter((feature) => isPoint(feature) || isUsableSpan(feature.attributes, notes));
  const networks = new Set(usable.flatMap(({ attributes }) => networkOf(attributes) ?? []));
  if (networks.size <= 1) return usable;
  notes.add('assumed', `the ${networks.size} networks of the file share no node`);
  // An id is unique only within its network.
  return usable.map((feature) => {
    const { attributes } = feature;
    const scoped = (id: unknown): string | undefined =>
      id === undefined ? undefined : `${networkOf(attributes)}/${idText(id)}`;
    const ends = ['start', 'end'].map((side): Entry => {
      const end = attributes.get(side);
      return [side, isObject(end) ? { ...end, id: scoped(end.id) } : scoped(end)];
    });
    const entries: Entry[] = [...attributes.entries, ['id', scoped(attributes.get('id'))], ...ends];
    return { ...feature, attributes: new Attributes(entries, attributes.place) };
  });
}

function networkOf(attributes: Attributes): string | undefined {
  const owner = attributes.get('network');
  return isObject(owner) ? idText(owner.id) : undefined;
}

function isUsableSpan(span: Attributes, notes: Notes): boolean {
  const name = span.text('name', 'id') ?? span.place;
  const status = span.text('status') ?? '';
  const media = span.get('transmissionmedium');
  if (Array.isArray(media) && media.length > 0 && !media.some((medium) => /fib/i.test(String(medium)))) {
    notes.add('left out', 'spans of microwave, copper or coaxial cable', name);
    return false;
  }
  if (NOT_YET_LIT.includes(status)) notes.add('assumed', 'spans that are not in service yet can be used', name);
  return true;
}
