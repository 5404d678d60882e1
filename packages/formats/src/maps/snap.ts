import type { DraftLink, DraftNode } from '../readers/reader.ts';
import type { Position } from '../site-network.ts';
import { greatCircle } from '../sphere.ts';
import { Nearby } from './nearby.ts';
import type { PlacedNode } from './sites.ts';

/** In km: points this close are one. */
const TOUCH_KM = 0.001;
/** In km: what a hand that draws misses a line or a point by. */
export const SLIP_KM = 0.05;

/** One stretch of a line. */
export interface Piece {
  facts: Omit<DraftLink, 'ends' | 'km' | 'course'>;
  km: number;
  course: Position[];
}

/** Where one or more pieces end. */
export interface Stop {
  position: Position;
  pieces: Piece[];
  site?: DraftNode;
  /** In km, from the site. */
  gap: number;
}

export function isLoose({ site, pieces }: Stop): boolean {
  return !site && pieces.length === 1;
}

/** By piece, the stops at its start and its end. Each stop has the nearest site within `snapKm`, if any. */
export function snapEnds(pieces: Piece[], sites: Nearby<PlacedNode>, snapKm: number): Stop[][] {
  const stops = stopsOf(pieces, Math.min(TOUCH_KM, snapKm));
  for (const stop of new Set(stops.flat())) {
    const nearest = sites.nearest(stop.position, snapKm);
    stop.site = nearest?.node;
    stop.gap = nearest ? greatCircle(stop.position, nearest.position) : 0;
  }
  // The last piece of a route lies near the site at both ends, and its far end is a joint.
  const farEnds = stops.flatMap(([a, b]) => (a !== b && a.site && a.site === b.site ? [a.gap > b.gap ? a : b] : []));
  for (const stop of farEnds) if (stop.pieces.length > 1 && stop.gap > TOUCH_KM) stop.site = undefined;
  return withSlipsMended(pieces, stops, Math.min(SLIP_KM, snapKm));
}

function stopsOf(pieces: Piece[], touchKm: number): Stop[][] {
  type End = { position: Position; piece: Piece; stop?: Stop };
  const ends = pieces.map((piece) => [0, -1].map((at): End => ({ position: piece.course.at(at) as Position, piece })));
  const index = new Nearby(ends.flat());
  for (const end of ends.flat()) {
    if (end.stop) continue;
    const stop: Stop = { position: end.position, pieces: [], gap: 0 };
    for (const other of [end, ...index.within(end.position, touchKm)]) {
      if (other.stop) continue;
      other.stop = stop;
      stop.pieces.push(other.piece);
    }
  }
  return ends.map((pair) => pair.map(({ stop }) => stop as Stop));
}

/** Joins each loose end to the stop without a site that it only just misses. */
function withSlipsMended(pieces: Piece[], stops: Stop[][], slipKm: number): Stop[][] {
  const siteless = new Nearby([...new Set(stops.flat())].filter((stop) => !stop.site));
  return stops.map((pair, p) =>
    pair.map((stop) => {
      if (!isLoose(stop)) return stop;
      // A short piece must not reach back into its own route.
      const reach = Math.min(slipKm, pieces[p].km / 2);
      const met = siteless.nearest(stop.position, reach, (other) => !pair.includes(other) && other.pieces.length > 0);
      met?.pieces.push(...stop.pieces.splice(0));
      return met ?? stop;
    }),
  );
}
