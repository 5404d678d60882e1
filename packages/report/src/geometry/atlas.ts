import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { extent, median } from 'd3-array';
import { type GeoProjection, geoContains, geoDistance, geoPath } from 'd3-geo';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import type { Point, Sketch } from './sketch.ts';

type Countries = GeoJSON.FeatureCollection<GeoJSON.Polygon | GeoJSON.MultiPolygon>;

const EARTH_RADIUS_KM = 6371;
const SAMPLED_SITES = 25;

/** Natural Earth's countries, at one of its scales. */
function countries(scale: '50m' | '110m'): Countries {
  const file = createRequire(import.meta.url).resolve(`world-atlas/countries-${scale}.json`);
  const topology: Topology<{ countries: GeometryCollection }> = JSON.parse(readFileSync(file, 'utf8'));
  return feature(topology, topology.objects.countries) as Countries;
}

/**
 * Whether coordinates are degrees. Positions on a drawing can lie in the same range, so the lengths of the links must
 * fit them, or else a fair share of the sites must lie on land.
 */
export function areDegrees({ coordinates, edges }: Sketch): boolean {
  const known = coordinates.filter((point) => point !== undefined);
  if (known.length === 0 || !inRangeOfDegrees(known)) return false;
  const detour = median(edges, ({ from, to, km }) => {
    const [a, b] = [coordinates[from], coordinates[to]];
    return a && b && km > 0 ? km / (geoDistance(a, b) * EARTH_RADIUS_KM) : undefined;
  });
  if (detour !== undefined && detour > 0.7 && detour < 2.5) return true;
  if (isGrid(known)) return false;
  const land = countries('110m');
  const sample = known.filter((_, i) => i % Math.ceil(known.length / SAMPLED_SITES) === 0);
  return sample.filter((point) => geoContains(land, point)).length >= 0.6 * sample.length;
}

export function inRangeOfDegrees(coordinates: Sketch['coordinates']): boolean {
  return coordinates.every((point) => !point || (Math.abs(point[0]) <= 180 && Math.abs(point[1]) <= 90));
}

/** Whole numbers that would span continents are a drawing's, even where they happen to fall on land. */
function isGrid(points: Point[]): boolean {
  const [left = 0, right = 0] = extent(points, ([x]) => x);
  return right - left > 45 && points.flat().every(Number.isInteger);
}

/** The countries within a box of a Mercator map, as one SVG path. */
export function outlines(projection: GeoProjection, box: [Point, Point]): string {
  const across = ((box[1][0] - box[0][0]) / projection.scale()) * (180 / Math.PI);
  const [[west, north], [, south]] = box.map((corner) => projection.invert?.(corner) ?? [0, 0]);
  // Projecting takes most of the time, so it is spent only on what may be in sight.
  const mayShow = ([ring]: GeoJSON.Position[][]): boolean => {
    const [left = 0, right = 0] = extent(ring, ([lon]) => lon);
    const [bottom = 0, top = 0] = extent(ring, ([, lat]) => lat);
    const meets = (turn: number): boolean => left + turn <= west + across && right + turn >= west;
    return bottom <= north && top >= south && (meets(0) || meets(360));
  };
  const polygons = countries(across > 200 ? '110m' : '50m').features.flatMap(({ geometry }) =>
    geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates,
  );
  const draw = geoPath(projection.precision(0).clipExtent(box)).digits(1);
  return polygons
    .filter(mayShow)
    .map((coordinates) => draw({ type: 'Polygon', coordinates }) ?? '')
    .join('');
}
