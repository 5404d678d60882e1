import { Random } from '@plynet/model';
import { describe, expect, it } from 'vitest';
import { simplified } from '../../src/build/courses.ts';
import { greatCircle, KM_PER_DEGREE, lengthAlong } from '../../src/sphere.ts';
import { imported, saved } from '../helpers.ts';

/** So many km east and north of a point on the equator. */
const at = (east, north = 0) => [20 + east / KM_PER_DEGREE, north / KM_PER_DEGREE];
const feature = (type, coordinates, properties) => ({ type: 'Feature', geometry: { type, coordinates }, properties });
const point = (name, position, more = {}) => feature('Point', position, { name, ...more });
const line = (course, properties = {}) => feature('LineString', course, properties);
const mapOf = (features, options = {}) =>
  imported(saved('map.geojson', JSON.stringify({ type: 'FeatureCollection', features })), options);
const [A, B, C] = [point('A', at(0)), point('B', at(10)), point('C', at(5, 5))];

describe('ends without names', () => {
  it('snap to the nearest site, within a distance that the flag sets', async () => {
    const features = [A, B, point('B2', at(9)), line([at(0.3), at(9.6)])];
    expect(await mapOf(features)).toMatchObject({
      fibres: ['A>B 9.3'],
      notes: expect.stringContaining('farthest is 0.4 km'),
    });
    await expect(mapOf(features, { snap: 0.35 })).rejects.toThrow(
      /features\[3\]: .*no site.*"B" is 0.4 km away.*--snap/,
    );
  });

  it('are named where they have no site', async () => {
    const { fibres, notes } = await mapOf([A, B, line([at(0), at(10)]), line([at(10), at(13)], { name: 'spur' })]);
    expect(fibres).toEqual(['A>B 10']);
    expect(notes).toMatch(
      /warning: .*features\[3\]: the line "spur" has no site at its end at 0.0000N 20.1169E \("B" is 3 km/,
    );
  });

  it('join the sections of a route, with their ducts, also near a site and over a slip', async () => {
    const sections = [
      line([at(0), at(0.4)], { duct: 'x' }),
      line([at(5), at(0.4)]),
      line([at(5.02), at(10)], { duct: 'y' }),
    ];
    const { fibres, instance } = await mapOf([A, B, C, ...sections, line([at(10), at(5, 5)], { duct: 'y' })]);
    expect(fibres).toEqual(['A>B 9.98', 'B>C 7.071']);
    expect(instance.failures.groups).toEqual([{ id: 'y', links: ['A-B', 'B-C'] }]);
  });

  it('branch at a junction, which gets no traffic and no router', async () => {
    const features = [
      A,
      B,
      C,
      point('M7', at(5), { type: 'Manhole' }),
      line([at(0), at(5), at(10)]),
      line([at(5), at(5, 5)]),
    ];
    const { fibres, demands, account, instance } = await mapOf(features, { uniform: 30 });
    expect(fibres).toEqual(['A>M7 5', 'M7>B 5', 'M7>C 5']);
    expect(demands).toEqual(['A>B 10', 'A>C 10', 'B>C 10']);
    expect(account.sites).toBe(3);
    expect(instance.nodes.filter(({ site }) => site === 'M7')).toHaveLength(1);
  });

  it('cut a ring at its sites, and share its stated length', async () => {
    const ring = line([at(0), at(10), at(10, 10), at(0, 10), at(0)], { km: 48 });
    const { fibres } = await mapOf([A, B, point('D', at(0, 10)), ring]);
    expect(fibres).toEqual(['A>B 12', 'B>D 24', 'D>A 12']);
  });

  it('let an express line pass a site that has lines of its own', async () => {
    const { fibres, notes } = await mapOf([A, B, C, line([at(0), at(5, 5), at(10)]), line([at(0), at(5, 5)])]);
    expect(fibres).toEqual(['A>B 14.142', 'A>C 7.071']);
    expect(notes).toMatch(/only pass a site.* at C/);
  });

  it('are the sites of a map without points', async () => {
    const { sites, notes } = await mapOf([line([at(0), at(10)]), line([at(10.01), at(5, 5)])]);
    expect(sites).toHaveLength(3);
    expect(notes).toContain('warning: the map has no points');
  });

  it('snap across the date line', async () => {
    const course = [
      [179, 0],
      [180.001, 0],
    ];
    const { fibres } = await mapOf([point('A', [179, 0]), point('B', [179.999, 0]), line(course)]);
    expect(fibres).toEqual(['A>B 111.306']);
  });
});

describe('ends with names', () => {
  it('place their sites, whichever way the lines were drawn', async () => {
    const lines = [line([at(10), at(0)], { from: 'A', to: 'B' }), line([at(5, 5), at(10)], { A_End: 'b', Z_End: 'C' })];
    const { instance } = await mapOf(lines);
    for (const { properties, geometry } of [A, B, C]) {
      const [lon, lat] = geometry.coordinates;
      expect(instance.nodes.find(({ site }) => site === properties.name)).toMatchObject({ lon, lat });
    }
  });

  it('go before the drawing, with a warning', async () => {
    const { fibres, notes } = await mapOf([A, B, C, line([at(0), at(10)], { from: 'A', to: 'C' })]);
    expect(fibres).toEqual(['A>C 10']);
    expect(notes).toMatch(/warning: lines end more than 1 km from the site that they name.*7.1 km from C/);
  });

  it('mean the site beside them where no point has the name', async () => {
    expect((await mapOf([A, B, line([at(0), at(10)], { from: 'A', to: 'B-07' })])).sites).toEqual(['A', 'B']);
  });

  it('are any attributes that --column names', async () => {
    const points = [at(0), at(10)].map((position, i) => feature('Point', position, { Standort: `S${i}` }));
    const column = ['name=Standort', 'from=Anfang', 'to=Ende'];
    const { fibres } = await mapOf([...points, line([at(2), at(8)], { Anfang: 'S1', Ende: 'S0' })], { column });
    expect(fibres).toEqual(['S1>S0 6']);
  });

  it('are not the dates of the works, or the source of the data', async () => {
    const properties = { start: '2020-01-01', end: '2021-06-30', source: 'survey' };
    expect((await mapOf([line([at(0), at(10)], properties)])).sites).toEqual(['0.0000N 20.0000E', '0.0000N 20.0899E']);
  });
});

function randomWalk(random, steps) {
  const course = [at(0)];
  for (let step = 1; step <= steps; step++) course.push(at((10 * step) / steps, step < steps ? random.next() : 0));
  return course;
}

it('reads a route as one fibre, however it is cut, turned and shuffled', async () => {
  const random = new Random(5);
  for (let round = 0; round < 20; round++) {
    const course = randomWalk(random, 2 + random.below(8));
    const sections = [];
    for (let from = 0; from < course.length - 1; ) {
      const section = course.slice(from, from + 2 + random.below(3));
      sections.splice(random.below(sections.length + 1), 0, random.below(2) ? section : section.toReversed());
      from += section.length - 1;
    }
    const lines = round % 2 ? sections.map((section) => line(section)) : [feature('MultiLineString', sections, {})];
    const { account, instance } = await mapOf([A, B, ...lines]);
    const fibre = instance.links.at(-1);
    expect(account).toMatchObject({ sites: 2, fibres: 1 });
    expect(fibre.km).toBeCloseTo(lengthAlong(course), 2);
    expect(greatCircle(fibre.course[0], fibre.ends[0].startsWith('A') ? at(0) : at(10))).toBeLessThan(0.002);
  }
});

describe('a simplified course', () => {
  it('keeps the corners alone of a line with many points', () => {
    const course = Array.from({ length: 2001 }, (_, i) => (i <= 1000 ? at(i / 100) : at(10, (i - 1000) / 100)));
    expect(simplified(course).flat()).toEqual([20, 0, 20.08993, 0, 20.08993, 0.08993]);
  });

  it('has at most 100 points, and both ends', () => {
    const course = simplified(randomWalk(new Random(1), 500));
    expect(course).toHaveLength(100);
    expect([course[0], course[99]].flat()).toEqual([20, 0, 20.08993, 0]);
  });
});
