import type { InputContext } from '../input/context.ts';
import { labelOf } from '../names.ts';
import type { Notes } from '../notes.ts';
import type { DraftNode } from '../readers/reader.ts';
import { median, roundTo } from '../rounding.ts';
import type { Fibre, Site } from '../site-network.ts';
import { greatCircle } from '../sphere.ts';
import { checkLengths } from './length-checks.ts';

const DEFAULT_KM = 100;
/** Positions are no degrees if great circles would be this many times longer than the file's own lengths. */
const IMPLAUSIBLE_RATIO = 5;
/** What editors write for a length that nobody has entered. */
const PLACEHOLDERS = [0, 1];

type Point = [x: number, y: number];

export interface Geography {
  /** By site name. */
  points: Map<string, Point>;
  inDegrees: boolean;
}

const straightLine = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Tells longitude and latitude from positions in a drawing. `nodes` has the site names as ids. */
export function geographyOf(nodes: DraftNode[], fibres: Fibre[], stated: boolean | undefined): Geography {
  const points = new Map<string, Point>();
  for (const { id, x, y } of nodes) if (x !== undefined && y !== undefined) points.set(id, [x, y]);
  const all = [...points.values()];
  // Editors put all nodes at the origin until they are moved.
  if (all.every(([x, y]) => x === 0 && y === 0)) return { points: new Map(), inDegrees: true };
  if (!all.every(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 90)) return { points, inDegrees: false };
  if (stated !== undefined) return { points, inDegrees: stated };
  // One length on every fibre is a default, and says nothing about the positions.
  const isDefault = fibres.length > 1 && fibres.every(({ km }) => km === fibres[0].km);
  const ratios = fibres.flatMap(({ ends, km }) => {
    const [a, b] = ends.map((end) => points.get(end));
    return a && b && km && !isDefault && !PLACEHOLDERS.includes(km) ? greatCircle(a, b) / km : [];
  });
  const ratio = median(ratios);
  return { points, inDegrees: ratio === undefined ? !all.flat().every(Number.isInteger) : ratio < IMPLAUSIBLE_RATIO };
}

export function sitesOf(nodes: DraftNode[], { points, inDegrees }: Geography, notes: Notes): Site[] {
  if (!inDegrees) notes.add('left out', "the sites' positions, which are not longitude and latitude");
  return nodes.map(({ id: name, weight, junction, ducts, plant }) => {
    const [lon, lat] = (inDegrees ? points.get(name) : undefined) ?? [];
    return { name, lon, lat, weight, junction, ducts, ...plant };
  });
}

/** Drops lengths of 0 or 1 km between sites that lie far apart, unless the user vouches for them, and checks the rest. */
export function withoutPlaceholders(
  fibres: Fibre[],
  { points, inDegrees }: Geography,
  { options, notes }: InputContext,
): Fibre[] {
  const distanceOf = ({ ends }: Fibre): number | undefined => {
    const [a, b] = ends.map((end) => points.get(end));
    return a && b && inDegrees ? greatCircle(a, b) : undefined;
  };
  const kept = fibres.map((fibre) => {
    const isPlaceholder = PLACEHOLDERS.includes(fibre.km ?? NaN) && (distanceOf(fibre) ?? 0) > IMPLAUSIBLE_RATIO;
    if (!isPlaceholder || options.lengthUnit !== undefined) return fibre;
    const text = 'lengths of 0 or 1 km between distant sites are taken as placeholders; --length-unit km keeps them';
    notes.add('warning', text, labelOf(fibre));
    return { ...fibre, km: undefined };
  });
  checkLengths(kept, distanceOf, notes);
  return kept;
}

/** Lengths from the file, or else from the positions. With `needed`, the rest get the median length. */
export function withLengths(fibres: Fibre[], { points, inDegrees }: Geography, needed: boolean, notes: Notes): Fibre[] {
  const measured = fibres.map((fibre): Fibre => {
    const [a, b] = fibre.ends.map((end) => points.get(end));
    if (fibre.km !== undefined) {
      const km = roundTo(fibre.km, 3);
      if (Math.abs(km - fibre.km) > 1e-9) notes.add('rounded', 'lengths, to whole metres');
      return { ...fibre, km };
    }
    if (!a || !b || !(inDegrees || needed)) return fibre;
    if (inDegrees) notes.add('assumed', 'great-circle lengths, where the file has none', labelOf(fibre));
    else
      notes.add('warning', 'fibres have neither lengths nor coordinates, so one unit of the drawing is taken as 1 km');
    return { ...fibre, km: roundTo((inDegrees ? greatCircle : straightLine)(a, b), 1) };
  });
  if (!needed) return measured;
  const km = median(measured.flatMap((fibre) => fibre.km || [])) ?? DEFAULT_KM;
  return measured.map((fibre) => {
    if (fibre.km !== undefined) return fibre;
    const text = `fibres with no length and no coordinates are assumed to be ${km} km long; a km column or --nodes settles it`;
    notes.add('warning', text, labelOf(fibre));
    return { ...fibre, km };
  });
}
