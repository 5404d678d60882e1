import { geoDistance, geoLength } from 'd3-geo';
import type { Position } from './site-network.ts';

const EARTH_RADIUS_KM = 6371;

export const KM_PER_DEGREE = (EARTH_RADIUS_KM * Math.PI) / 180;

/** In km. */
export function greatCircle(a: Position, b: Position): number {
  return EARTH_RADIUS_KM * geoDistance(a, b);
}

/** In km. */
export function lengthAlong(coordinates: Position[]): number {
  return EARTH_RADIUS_KM * geoLength({ type: 'LineString', coordinates });
}
