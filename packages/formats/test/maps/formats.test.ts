import { readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { IMPORT_LIMITS } from '../../src/limits.ts';
import { fixture, imported, saved } from '../helpers.ts';

const read = (name) => readFileSync(fixture(name), 'utf8');
const kmz = (files) =>
  saved('map.kmz', zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)]))));
const FIBRES = ['Wien>St. Pölten 61.48', 'Wien>Graz 199.5'];

/** The standard's GeoJSON form of a network, in which a span holds its nodes. */
function ofdsSpans({ id, nodes, spans }) {
  const nodeOf = (wanted) => nodes.find((node) => node.id === wanted);
  return spans.map(({ route = null, ...span }) => ({
    type: 'Feature',
    geometry: route,
    properties: { ...span, start: nodeOf(span.start), end: nodeOf(span.end), network: { id } },
  }));
}
const [network] = JSON.parse(read('ofds.json')).networks;
const collection = (features) =>
  saved('map.json', JSON.stringify({ type: 'FeatureCollection', name: 'Donau', features }));

describe.each([
  ['GeoJSON', () => fixture('routes.geojson')],
  ['KML', () => fixture('routes.kml')],
  [
    'KML with a prefix',
    () => saved('map', read('routes.kml').replace(/<(\/?)(?=[A-Z]|kml|name|coord|desc|value)/g, '<$1k:')),
  ],
  ['KMZ', () => kmz({ 'files/icon.png': 'x', 'Donau.kml': read('routes.kml') })],
  ['OFDS', () => fixture('ofds.json')],
  ['OFDS as GeoJSON', () => collection(ofdsSpans(network))],
])('%s', (_, file) => {
  it('gives sites, measured or stated lengths, ducts, and courses from the first end', async () => {
    const { instance, sites, fibres, notes } = await imported(file());
    expect({ name: instance.name, sites, fibres }).toEqual({
      name: 'Donau',
      sites: ['Wien', 'St. Pölten', 'Graz'],
      fibres: FIBRES,
    });
    expect(instance.nodes.at(-1)).toMatchObject({ lon: 15.44, lat: 47.07 });
    expect(instance.failures.groups).toEqual([{ id: 'D1', links: ['West', 'Süd'] }]);
    expect(instance.links.at(-1).course.flat()).toEqual([16.37, 48.21, 16.24, 47.81, 15.44, 47.07]);
    expect(notes.match(/^warning.*/gm)).toEqual([expect.stringContaining('no demands')]);
  });
});

it.each(['otn', 'sdh'])('keeps courses in the stack %s', async (stack) => {
  const { instance } = await imported(fixture('routes.kml'), { stack });
  expect(instance.links.filter(({ course }) => course).map(({ id }) => id)).toEqual(['West', 'Süd']);
});

it('takes the points from a second map or a table', async () => {
  const { features } = JSON.parse(read('routes.geojson'));
  const map = saved('points.json', JSON.stringify({ type: 'FeatureCollection', features: features.slice(0, 3) }));
  const table = saved('points.csv', 'site,lon,lat\nWien,16.37,48.21\nSt. Pölten,15.63,48.2\nGraz,15.44,47.07\n');
  for (const nodes of [map, table]) {
    expect((await imported(collection(features.slice(3)), { nodes })).fibres).toEqual(FIBRES);
  }
});

describe('OFDS', () => {
  it('names the spans that are no fibre in service', async () => {
    const { notes } = await imported(fixture('ofds.json'));
    expect(notes).toMatch(/not in service yet.*West.*left out: spans of microwave.*left out: decommissioned/s);
  });

  it('keeps apart the ids of several networks, in both forms', async () => {
    const nodes = network.nodes.map((node) => ({ ...node, name: `${node.name} B` }));
    const networks = [network, { ...network, id: 'b8', nodes }];
    for (const file of [saved('two.json', JSON.stringify({ networks })), collection(networks.flatMap(ofdsSpans))]) {
      expect((await imported(file)).fibres).toEqual([...FIBRES, 'Wien B>St. Pölten B 61.48', 'Wien B>Graz B 199.5']);
    }
  });

  it('warns of a length in metres, which the flag settles', async () => {
    const spans = [{ ...network.spans[1], fibreLength: 199_500 }];
    const file = saved('metres.json', JSON.stringify({ ...network, spans }));
    expect((await imported(file)).notes).toMatch(/warning: stated lengths are far.*--length-unit/);
    expect((await imported(file, { lengthUnit: 'm' })).fibres).toEqual(['Wien>Graz 199.5']);
  });
});

describe('KMZ', () => {
  const link = (href) => `<NetworkLink><Link><href>${href}</href></Link></NetworkLink>`;

  it('follows links within the archive, and names the others', async () => {
    const main = `<kml><Document>${link('layers/a.kml')}${link('doc.kml')}${link('elsewhere.kml')}</Document></kml>`;
    const { fibres, notes } = await imported(
      kmz({ 'old.kml': '<kml/>', 'doc.kml': main, 'layers/a.kml': read('routes.kml') }),
    );
    expect(fibres).toEqual(FIBRES);
    expect(notes).toMatch(/warning: files of .* left out \(1: old.kml\)/);
    expect(notes).toMatch(/warning: network links are not followed.*\(1: elsewhere.kml\)/);
  });

  it('is refused where it unpacks past the limit', async () => {
    const archive = Buffer.from(zipSync({ 'doc.kml': strToU8(read('routes.kml')) }));
    // The size that the entry's header states.
    archive.writeUInt32LE(IMPORT_LIMITS.unpackedBytes + 1, 22);
    await expect(imported(saved('large.kmz', archive))).rejects.toThrow(/large.kmz: .* more than the limit of 64 MB/);
  });
});

it.each([
  ['routes.kml', '16.05,48.33,0', '16,05,48,33', /line \d+: the coordinates "16,05,48,33" are not/],
  ['routes.kml', '16.05,48.33,0', '16.05,north', /the coordinates "16.05,north" are not/],
  ['routes.geojson', '[16.05, 48.33]', '[1786678, 6161908]', /features\[3\]: .*WGS 84/],
  ['routes.geojson', '[16.05, 48.33]', '[16.05, null]', /features\[3\]: .* is not two numbers/],
  ['routes.geojson', '"LineString"', '"Curve"', /features\[3\]: "Curve" is no type/],
  ['routes.geojson', '"length_m": 199500', '"length": 9, "length_unit": "furlong"', /"furlong" is no known unit/],
  ['ofds.json', '"end": "2"', '"end": "9"', /spans\[0\]: its end "9" is no node's id/],
])('refuses %s with %s as %s', async (name, right, wrong, message) => {
  await expect(imported(saved('broken', read(name).replace(right, wrong)))).rejects.toThrow(message);
});
