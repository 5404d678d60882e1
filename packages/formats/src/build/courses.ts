import { roundTo } from '../rounding.ts';
import type { Position, SiteNetwork } from '../site-network.ts';
import { KM_PER_DEGREE, lengthAlong } from '../sphere.ts';

const MOST_POINTS = 100;
/** A bend is dropped where it is smaller than this share of the course's length, or than `LEAST_BEND_KM`. */
const LEAST_BEND = 1 / 1000;
const LEAST_BEND_KM = 0.002;
/** About a metre. */
const DECIMALS = 5;

type Point = [x: number, y: number];

/** A stretch between two kept points, with the point that lies farthest from its chord. */
interface Stretch {
  from: number;
  to: number;
  farthest: number;
  km: number;
}

export function withSimpleCourses(network: SiteNetwork): SiteNetwork {
  const fibres = network.fibres.map((fibre) => (fibre.course ? { ...fibre, course: simplified(fibre.course) } : fibre));
  return { ...network, fibres };
}

/** Douglas and Peucker's method, with the largest bends first. The limit on the points keeps the work linear. */
export function simplified(course: Position[]): Position[] {
  const points = flattened(course);
  const leastKm = Math.max(LEAST_BEND_KM, LEAST_BEND * lengthAlong(course));
  const stretches = [stretchOf(points, 0, points.length - 1)];
  while (stretches.length + 1 < MOST_POINTS) {
    const worst = stretches.reduce((a, b) => (b.km > a.km ? b : a));
    if (worst.km < leastKm) break;
    const halves = [stretchOf(points, worst.from, worst.farthest), stretchOf(points, worst.farthest, worst.to)];
    stretches.splice(stretches.indexOf(worst), 1, ...halves);
  }
  const kept = [0, ...stretches.map(({ to }) => to)].map((at) => course[at]);
  return kept.map(([lon, lat]) => [roundTo(lon, DECIMALS), roundTo(lat, DECIMALS)]);
}

/** In km east and north of the start, in one piece also across the date line. */
function flattened(course: Position[]): Point[] {
  const [startLon, startLat] = course[0];
  const eastKm = KM_PER_DEGREE * Math.cos((startLat * Math.PI) / 180);
  return course.map(([lon, lat]) => {
    const east = ((lon - startLon + 540) % 360) - 180;
    return [east * eastKm, (lat - startLat) * KM_PER_DEGREE];
  });
}

function stretchOf(points: Point[], from: number, to: number): Stretch {
  const stretch = { from, to, farthest: from, km: 0 };
  for (let at = from + 1; at < to; at++) {
    const km = distanceToChord(points[at], points[from], points[to]);
    if (km <= stretch.km) continue;
    stretch.farthest = at;
    stretch.km = km;
  }
  return stretch;
}

function distanceToChord([x, y]: Point, [x0, y0]: Point, [x1, y1]: Point): number {
  const dx = x1 - x0;
  const dy = y1 - y0;
  const along = ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.max(0, Math.min(1, along));
  return Math.hypot(x - x0 - share * dx, y - y0 - share * dy);
}
