import { InputError } from '@plynet/model';
import { isObject } from '../input/json.ts';
import { plainNumber } from '../input/number.ts';
import { quote } from '../names.ts';
import type { Attributes } from '../readers/attributes.ts';
import type { Position } from '../site-network.ts';

export interface Shapes {
  points: Position[];
  lines: Position[][];
  hasArea: boolean;
}

/** A thing on a map, whatever the format. */
export interface Feature extends Shapes {
  attributes: Attributes;
}

/** A point in the feature of a line only holds its label. */
export function isPoint({ points, lines }: Feature): boolean {
  return points.length > 0 && lines.length === 0;
}

/** The shapes of a GeoJSON geometry, which may be null. */
export function shapesOf(geometry: unknown, place: string): Shapes {
  const shapes: Shapes = { points: [], lines: [], hasArea: false };
  const geometries = geometry === undefined || geometry === null ? [] : [geometry];
  for (const one of geometries) {
    const { type, coordinates, geometries: members } = isObject(one) ? one : ({} as Record<string, unknown>);
    const kind = String(type).toLowerCase();
    // A GIS writes an empty geometry as one without coordinates.
    if (Array.isArray(coordinates) && coordinates.length === 0) continue;
    const parts = kind.startsWith('multi') ? listOf(coordinates, place) : [coordinates];
    if (kind === 'geometrycollection') for (const member of listOf(members, place)) geometries.push(member as object);
    else if (/^(multi)?point$/.test(kind)) for (const part of parts) shapes.points.push(positionOf(part, place));
    else if (/^(multi)?linestring$/.test(kind)) for (const part of parts) shapes.lines.push(lineOf(part, place));
    else if (/^(multi)?polygon$/.test(kind)) shapes.hasArea = true;
    else throw new InputError(`${place}: ${quote(String(type))} is no type of GeoJSON geometry`);
  }
  return shapes;
}

function listOf(value: unknown, place: string): unknown[] {
  if (Array.isArray(value)) return value;
  throw new InputError(`${place}: the geometry's coordinates are not nested as its type needs them`);
}

function lineOf(value: unknown, place: string): Position[] {
  const line = listOf(value, place).map((position) => positionOf(position, place));
  if (line.length < 2) throw new InputError(`${place}: a line needs at least two points`);
  return line;
}

function positionOf(value: unknown, place: string): Position {
  const [lon = Number.NaN, lat = Number.NaN] = listOf(value, place).map(plainNumber);
  if (Number.isNaN(lon + lat)) throw new InputError(`${place}: ${quote(JSON.stringify(value))} is not two numbers`);
  if (Math.abs(lon) > 360 || Math.abs(lat) > 90) {
    throw new InputError(
      `${place}: ${lon}, ${lat} is no longitude and latitude, in that order; export the map in WGS 84 (EPSG:4326)`,
    );
  }
  // A line across the date line may count on beyond 180.
  return [Math.abs(lon) > 180 ? lon - 360 * Math.sign(lon) : lon, lat];
}
