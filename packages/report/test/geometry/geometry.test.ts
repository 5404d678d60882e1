import { expect, it } from 'vitest';
import { geometryOf } from '../../src/geometry/geometry.ts';

const cycle = (count, km = 0) => Array.from({ length: count }, (_, from) => ({ from, to: (from + 1) % count, km }));
const of = (coordinates, km = 0) => geometryOf({ coordinates, edges: cycle(coordinates.length, km) });
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const [PARIS, LYON, NANTES] = [
  [2.35, 48.86],
  [4.83, 45.76],
  [-1.55, 47.22],
];

it('draws outlines for degrees, with north up, clipped to the view', () => {
  const { land, box, points } = of([PARIS, LYON, NANTES]);
  expect(points[0][1]).toBeLessThan(points[1][1]);
  const corners = [...land.matchAll(/(-?[\d.]+),(-?[\d.]+)/g)].map(([, x, y]) => [Number(x), Number(y)]);
  expect(corners.length).toBeGreaterThan(100);
  const inside = (corner) => [0, 1].every((axis) => corner[axis] > box[0][axis] - 1 && corner[axis] < box[1][axis] + 1);
  expect(corners.every(inside)).toBe(true);
});

it.each([
  [
    'a grid that would lie on land',
    [
      [0, 28],
      [40, 55],
      [70, 40],
    ],
  ],
  [
    'pixels',
    [
      [283, 248],
      [451, 201],
      [516, 430],
    ],
  ],
  [
    'small numbers that would lie at sea',
    [
      [0, 0],
      [-3, -2],
      [1, -4],
    ],
  ],
])('keeps the shape of %s, without outlines', (_, coordinates) => {
  const { land, points } = of(coordinates);
  const ratio = ([a, b, c]) => distance(a, b) / distance(a, c);
  expect(land).toBeUndefined();
  expect(ratio(points)).toBeCloseTo(ratio(coordinates), 3);
});

it('keeps islands on both sides of the date line together, known by the lengths of their links', () => {
  const { land, points } = of(
    [
      [178.4, -18.1],
      [-175.2, -21.1],
      [-171.8, -13.8],
    ],
    1000,
  );
  expect(land).toMatch(/^M/);
  expect(points.map(([x]) => x)).toEqual(points.map(([x]) => x).sort((a, b) => a - b));
});

it.each([
  ['no', undefined],
  ['all the same', [0, 0]],
])('lays out a ring of sites with %s coordinates as a ring', (_, point) => {
  const { points, laidOut } = of(Array(12).fill(point));
  expect(laidOut).toBe(12);
  for (const [i, place] of points.entries()) {
    expect(distance(place, points[(i + 1) % 12])).toBeGreaterThan(100);
    expect(distance(place, points[(i + 6) % 12])).toBeGreaterThan(2 * distance(place, points[(i + 1) % 12]));
  }
});

it('finds a place of its own for a site without coordinates, or with those of another', () => {
  const { points, land, laidOut } = of([PARIS, undefined, LYON, NANTES, NANTES]);
  expect([laidOut, typeof land, new Set(points.map(String)).size]).toEqual([1, 'string', 5]);
  expect(points.slice(2, 4)).toEqual(of([PARIS, LYON, NANTES, NANTES]).points.slice(1, 3));
  expect(points.flat().every(Number.isFinite)).toBe(true);
});

it('projects courses as it does sites, and makes room for them', () => {
  const [north, sea] = [
    [3.06, 50.63],
    [-9, 44],
  ];
  const courses = [[PARIS, LYON], undefined, [NANTES, sea, north, PARIS]];
  const drawn = geometryOf({ coordinates: [PARIS, LYON, NANTES], edges: cycle(3, 5000), courses });
  expect(Object.keys(drawn.courses)).toEqual(['2']);
  expect([drawn.courses[2][0], drawn.courses[2][3]]).toEqual([drawn.points[2], drawn.points[0]]);
  expect(drawn.courses[2].flat().every((value) => value >= 0 && value <= 1000)).toBe(true);
});
