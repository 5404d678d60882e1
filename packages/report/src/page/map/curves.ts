import { groupBy } from '@plynet/analysis/group';
import type { Point } from '../../geometry/sketch.ts';
import type { HopData } from '../../report-data.ts';
import { data, fibres, hops, pathHops } from '../plan.ts';

type Ends = Pick<HopData, 'from' | 'to'>;

export function sitesOf({ from, to }: Ends): number[] {
  return [data.nodes[from].site, data.nodes[to].site].sort((a, b) => a - b);
}

/** An SVG path between two sites, whose middle leaves the straight line by about `bend` of its length. */
export function curve(ends: Ends, bend: number): string {
  const [[x0, y0], [x1, y1]] = sitesOf(ends).map((site) => data.geometry.points[site]);
  const [x, y] = [(x0 + x1) / 2 + 2 * bend * (y1 - y0), (y0 + y1) / 2 - 2 * bend * (x1 - x0)];
  return `M${x0} ${y0}Q${x} ${y} ${x1} ${y1}`;
}

// Parallel fibres fan out around the straight line; grooming paths always bend, so that they hide no fibre.
const bends: number[] = [];
for (const group of groupBy(fibres, (e) => String(sitesOf(hops[e]))).values()) {
  for (const [i, e] of group.entries()) bends[e] = (i - (group.length - 1) / 2) * Math.min(0.1, 0.5 / group.length);
}
for (const group of groupBy(pathHops, (hop) => String(sitesOf(hops[hop]))).values()) {
  for (const [i, hop] of group.entries()) bends[hop] = (i % 2 ? -1 : 1) * (0.07 + (0.2 * (i >> 1)) / group.length);
}

/** The points of a fibre that has a course, from the site of its first end to that of its second. */
function courseOf(hop: number): Point[] | undefined {
  const { points, courses } = data.geometry;
  const [from, to] = [hops[hop].from, hops[hop].to].map((node) => points[data.nodes[node].site]);
  return courses[hop] && [from, ...courses[hop], to];
}

export function curveOf(hop: number): string {
  const course = courseOf(hop);
  return course ? `M${course.map((point) => point.join(' ')).join('L')}` : curve(hops[hop], bends[hop] ?? 0);
}
