import { sum } from '@plynet/model';
import type { Notes } from '../notes.ts';
import type { DraftNode } from '../readers/reader.ts';
import type { Position } from '../site-network.ts';
import { greatCircle, lengthAlong } from '../sphere.ts';
import { Nearby } from './nearby.ts';
import type { PlacedNode } from './sites.ts';
import { isLoose, type Piece, type Stop } from './snap.ts';

/** A site or a loose end that a line may run through. */
type Mark = { position: Position; node?: DraftNode };

/**
 * Cuts pieces at their points that lie on a loose end, or on a site that no line ends at. A closed piece is a ring, and
 * is cut at all its sites. Any other line passes a site without ending there.
 */
export function cutAtMarks(
  pieces: Piece[],
  stops: Stop[][],
  sites: PlacedNode[],
  reach: number,
  { reached, notes }: { reached: Set<string>; notes: Notes },
): Piece[] {
  const marks = new Nearby<Mark>([...sites, ...stops.flat().filter(isLoose)]);
  return pieces.flatMap((piece, p) => {
    const [start, end] = stops[p];
    const isRing = start === end || (start.site !== undefined && start.site === end.site);
    const isOwn = (mark: Mark): boolean =>
      stops[p].some((stop) => stop === mark || (mark.node && stop.site === mark.node));
    const cuts: number[] = [];
    for (const [mark, at] of passes(piece.course, marks, reach)) {
      if (isOwn(mark)) continue;
      const where = `${piece.facts.id ?? piece.facts.place} at ${mark.node?.label ?? mark.node?.id ?? 'a branch'}`;
      if (mark.node && reached.has(mark.node.id) && !isRing) {
        notes.add('assumed', 'lines that only pass a site cannot be reached there', where);
        continue;
      }
      notes.add('assumed', 'lines are cut at the sites and branches that lie on them', where);
      cuts.push(at);
    }
    return cuts.length > 0 ? cutAt(piece, cuts) : piece;
  });
}

/** By mark, the inner point of the course that comes closest to it. */
function passes(course: Position[], marks: Nearby<Mark>, reach: number): Map<Mark, number> {
  const closest = new Map<Mark, number>();
  for (let at = 1; at < course.length - 1; at++) {
    const mark = marks.nearest(course[at], reach);
    if (!mark) continue;
    const best = closest.get(mark) ?? at;
    const isCloser = greatCircle(course[at], mark.position) < greatCircle(course[best], mark.position);
    closest.set(mark, isCloser ? at : best);
  }
  return closest;
}

function cutAt(piece: Piece, cuts: number[]): Piece[] {
  const bounds = [0, ...cuts.toSorted((a, b) => a - b), piece.course.length - 1];
  const courses = bounds.slice(1).map((to, i) => piece.course.slice(bounds[i], to + 1));
  return piecesOf(piece, courses);
}

/** Shares a line's length among its parts, as they are drawn. */
export function piecesOf({ facts, km }: Pick<Piece, 'facts' | 'km'>, courses: Position[][]): Piece[] {
  if (courses.length === 1) return [{ facts, km, course: courses[0] }];
  const lengths = courses.map(lengthAlong);
  const whole = sum(lengths) || 1;
  return courses.map((course, i) => ({ facts, km: (km * lengths[i]) / whole, course }));
}
