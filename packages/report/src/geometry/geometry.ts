import { extent } from 'd3-array';
import { geoCentroid, geoMercator } from 'd3-geo';
import { areDegrees, inRangeOfDegrees, outlines } from './atlas.ts';
import { layOut } from './layout.ts';
import { type Point, SIZE, type Sketch } from './sketch.ts';

const MERCATOR_LIMIT = 85;

export interface Geometry {
  /** By site. */
  points: Point[];
  /** How far the map can be panned. */
  box: [Point, Point];
  /** Country outlines as an SVG path, where the coordinates are degrees. */
  land?: string;
  /** By link, the points along it, where it bends and there is a map. */
  courses: Record<number, Point[]>;
  /** How many sites had no coordinates of use. */
  laidOut: number;
}

/** Where to draw each site: on a map, as the instance places it, or by a layout of the graph. */
export function geometryOf(sketch: Sketch): Geometry {
  const distinct = new Set(sketch.coordinates.filter(Boolean).map(String)).size;
  const coordinates = sketch.coordinates.map((point) => (distinct > 1 ? point : undefined));
  const laidOut = coordinates.filter((point) => !point).length;
  const bent = [...(sketch.courses ?? []).entries()].flatMap(([link, course]) =>
    course && course.length > 2 && distinct > 1 ? { link, course } : [],
  );
  // A course is in degrees, so its sites are too.
  const isMap = bent.length > 0 ? inRangeOfDegrees(coordinates) : areDegrees({ ...sketch, coordinates });
  if (!isMap) {
    const upright = coordinates.map((point): Point | undefined => point && [point[0], -point[1]]);
    return { ...framed(fitted(layOut(fitted(upright), sketch.edges))), courses: {}, laidOut };
  }
  const clamped = coordinates.map((point) => point && onMercator(point));
  const shown = [
    ...clamped.filter((point) => point !== undefined),
    ...bent.flatMap(({ course }) => course.map(onMercator)),
  ];
  const sites = { type: 'MultiPoint' as const, coordinates: shown };
  // Turning the globe keeps a network that crosses the date line in one piece.
  const projection = geoMercator()
    .rotate([-geoCentroid(sites)[0] || 0, 0])
    .fitSize([SIZE, SIZE], sites);
  const projected = clamped.map((point) => (point && projection(point)) ?? undefined);
  const { points, box } = framed(layOut(projected, sketch.edges));
  const drawn = (point: Point): Point => (projection(onMercator(point)) as Point).map(round) as Point;
  const courses = Object.fromEntries(bent.map(({ link, course }) => [link, course.map(drawn)]));
  return { points, box, land: outlines(projection, box), courses, laidOut };
}

function onMercator([lon, lat]: Point): Point {
  return [lon, Math.max(-MERCATOR_LIMIT, Math.min(MERCATOR_LIMIT, lat))];
}

function round(value: number): number {
  return Math.round(value * 100) / 100;
}

function boundsOf(points: (Point | undefined)[]): [Point, Point] {
  const [left = 0, right = 0] = extent(points, (point) => point?.[0]);
  const [top = 0, bottom = 0] = extent(points, (point) => point?.[1]);
  return [
    [left, top],
    [right, bottom],
  ];
}

function fitted<P extends Point | undefined>(points: P[]): P[] {
  const [[left, top], [right, bottom]] = boundsOf(points);
  const scale = SIZE / (Math.max(right - left, bottom - top) || 1);
  return points.map((point) => point && ([(point[0] - left) * scale, (point[1] - top) * scale] as P));
}

/** Parts the sites that share a point, and leaves room around them for a window of any shape. */
function framed(places: Point[]): Pick<Geometry, 'points' | 'box'> {
  const earlier = new Map<string, number>();
  const points = places.map(([x, y]): Point => {
    const key = `${round(x)} ${round(y)}`;
    const n = earlier.get(key) ?? 0;
    earlier.set(key, n + 1);
    const radius = (SIZE / 100) * Math.sqrt(n);
    return [round(x + radius * Math.cos(n * 2.4)), round(y + radius * Math.sin(n * 2.4))];
  });
  const [[left, top], [right, bottom]] = boundsOf(points);
  const [x, y] = [(left + right) / 2, (top + bottom) / 2];
  const reach = 1.1 * Math.max(SIZE, right - left, bottom - top);
  return {
    points,
    box: [
      [x - reach, y - reach],
      [x + reach, y + reach],
    ],
  };
}
