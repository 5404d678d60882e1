import { InputError } from '@plynet/model';
import { kml as toGeoJson } from '@tmcw/togeojson';
import { DOMImplementation, type Document as Dom, type Element } from '@xmldom/xmldom';
import { decodeHTML } from 'entities';
import { mapAll } from '../faults.ts';
import { plainNumber } from '../input/number.ts';
import { childOf, fieldOf, findAll, type XmlElement } from '../input/xml.ts';
import { quote } from '../names.ts';
import { Attributes, type Entry } from '../readers/attributes.ts';
import type { Reader } from '../readers/reader.ts';
import { mapDraft } from './draft.ts';
import { type Feature, shapesOf } from './feature.ts';

/** What a placemark says of its looks, or holds that is read here. */
const NOT_FOR_THE_LIBRARY = /^(Style|StyleMap|styleUrl|LookAt|Camera|Region|description)$/;
const PLAIN_NAME = /^[A-Za-z]\w*$/;

export const kml: Reader = {
  format: 'KML',
  read({ file, xml }, context) {
    if (xml?.name !== 'kml') return undefined;
    for (const link of findAll(xml, 'NetworkLink')) {
      const target = findAll(link, 'href')[0]?.text ?? link.place;
      context.notes.add('warning', 'network links are not followed, so what they lead to is left out', target);
    }
    const features = mapAll(placemarksOf(xml), featureOf);
    const document = childOf(xml, 'Document');
    // Google Earth names a document after its file.
    const name = fieldOf(document, 'name')?.replace(/\.km[lz]$/i, '');
    const data = childOf(document, 'ExtendedData')?.children ?? [];
    const own = data.map((item): Entry => [fieldOf(item, 'name') ?? '', fieldOf(item, 'value')]);
    return mapDraft(features, new Attributes([...own, ['name', name]], file), context);
  },
};

interface Placemark {
  element: XmlElement;
  folder?: string;
}

function placemarksOf(parent: XmlElement): Placemark[] {
  const folder = parent.name === 'Folder' ? fieldOf(parent, 'name') : undefined;
  return parent.children.flatMap((element) =>
    element.name === 'Placemark' ? { element, folder } : placemarksOf(element),
  );
}

/** The library sets no limits and knows no lines, so it gets each placemark from the XML that was read within ours. */
function featureOf({ element, folder }: Placemark): Feature {
  const dom = new DOMImplementation().createDocument(null, '');
  dom.appendChild(domElement(element, dom));
  const [feature] = toGeoJson(dom).features;
  const described = describedEntries(fieldOf(element, 'description') ?? '');
  // The library keeps only the last value of a name, and not the name that Google Earth shows for it.
  const data = findAll(element, 'Data').flatMap((item) =>
    ['displayName', 'name'].flatMap((field): Entry[] => {
      const name = fieldOf(item, field)?.replace(/<[^<>]*>/g, '');
      return name ? [[name, fieldOf(item, 'value')]] : [];
    }),
  );
  const entries: Entry[] = [['folder', folder], ...described, ...data, ...Object.entries(feature?.properties ?? {})];
  return { attributes: new Attributes(entries, element.place), ...shapesOf(feature?.geometry, element.place) };
}

function domElement(element: XmlElement, dom: Dom): Element {
  const copy = dom.createElement(element.name);
  const name = element.attributes.get('name');
  if (name !== undefined) copy.setAttribute('name', name);
  const text = element.name === 'coordinates' ? checkedCoordinates(element) : element.text;
  if (text !== '') copy.appendChild(dom.createTextNode(text));
  for (const child of element.children) {
    if (PLAIN_NAME.test(child.name) && !NOT_FOR_THE_LIBRARY.test(child.name)) copy.appendChild(domElement(child, dom));
  }
  return copy;
}

/** The library skips a point that it cannot read, which would shorten the line. */
function checkedCoordinates({ text, place }: XmlElement): string {
  const tidied = text.replace(/\s+/g, ' ').replace(/ ?, ?/g, ',');
  for (const tuple of tidied === '' ? [] : tidied.split(' ')) {
    const numbers = tuple.split(',').map(plainNumber);
    if (numbers.length < 2 || numbers.length > 3 || !numbers.every(Number.isFinite)) {
      throw new InputError(
        `${place}: the coordinates ${quote(tuple)} are not longitude,latitude or longitude,latitude,height`,
      );
    }
  }
  return tidied;
}

/** A GIS exports attributes as a table in the description, and people write them there as `name: value`. */
function describedEntries(description: string): Entry[] {
  const lines = description
    .replace(/<\/t[dh]>\s*<td\b[^<>]*>/gi, ':')
    .replace(/<\/?(tr|br|p|div|li)\b[^<>]*>/gi, '\n')
    .replace(/<[^<>]*>/g, '')
    .split('\n');
  return lines.flatMap((line): Entry[] => {
    const [, name, value] = /^([^:=]{1,60})[:=](.*)$/.exec(decodeHTML(line).trim()) ?? [];
    return name === undefined || /^<null>$/i.test(value.trim()) ? [] : [[name.trim(), value.trim()]];
  });
}
