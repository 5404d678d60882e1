import { nameKey } from '../names.ts';
import type { Notes } from '../notes.ts';
import type { DraftLink, DraftNode } from '../readers/reader.ts';
import { roundTo } from '../rounding.ts';
import { SiteIndex } from '../site-index.ts';
import type { Position } from '../site-network.ts';
import { greatCircle } from '../sphere.ts';
import type { Line, NamedEnd } from './lines.ts';
import { Nearby } from './nearby.ts';
import { placedAmong, positionOf } from './sites.ts';

interface NamedLine {
  line: Line;
  nodes: DraftNode[];
  course?: Position[];
}

/**
 * Links of the lines that name their ends. A name that no point has is the site at that end of the line, which is
 * added to `nodes` where there is none.
 */
export function linksByNames(lines: Line[], nodes: DraftNode[], snapKm: number, notes: Notes): DraftLink[] {
  const index = new SiteIndex(nodes);
  const known = new Map(index.names.map((name, v) => [name, nodes[v]]));
  const unknown = new Map<string, DraftNode>();
  const nodeOf = ({ id, label, position }: NamedEnd, place: string): DraftNode => {
    const name = [id, label ?? ''].find((one) => index.has(one));
    if (name !== undefined) return known.get(index.resolve(name)) as DraftNode;
    const node = unknown.get(nameKey(id)) ?? { id, label, x: position?.[0], y: position?.[1], place };
    unknown.set(nameKey(id), node);
    return node;
  };
  const named = lines.map(
    (line): NamedLine => ({
      line,
      nodes: (line.ends ?? []).map((end) => nodeOf(end, line.facts.place)),
      course: courseOf(line.parts, snapKm),
    }),
  );
  const points = new Nearby(placedAmong(nodes));
  placeByLines(named, snapKm, notes);

  const standIns = new Map<DraftNode, DraftNode>();
  for (const node of unknown.values()) {
    const position = positionOf(node);
    const site = position && points.nearest(position, snapKm)?.node;
    if (!site) nodes.push(node);
    else {
      standIns.set(node, site);
      notes.add(
        'assumed',
        'an end that names no point is the site beside it',
        `${node.id} is ${site.label ?? site.id}`,
      );
    }
  }
  return named.map((one): DraftLink => {
    warnOfGaps(one, snapKm, notes);
    const [from, to] = one.nodes.map((node) => (standIns.get(node) ?? node).id);
    return { ...one.line.facts, ends: [from, to], km: one.line.km, course: one.course };
  });
}

const tipsOf = (course: Position[]): Position[] => [course[0], course[course.length - 1]];

/** The parts as one course, each turned to continue it. Undefined where they leave a gap. */
function courseOf(parts: Position[][], snapKm: number): Position[] | undefined {
  if (parts.length <= 1) return parts[0];
  const gap = (tip: Position, part: Position[]): number =>
    Math.min(...tipsOf(part).map((end) => greatCircle(tip, end)));
  const [start, end] = tipsOf(parts[0]);
  const course = gap(start, parts[1]) < gap(end, parts[1]) ? parts[0].toReversed() : [...parts[0]];
  for (const part of parts.slice(1)) {
    const tip = course[course.length - 1];
    const [toStart, toEnd] = tipsOf(part).map((other) => greatCircle(tip, other));
    if (Math.min(toStart, toEnd) > snapKm) return undefined;
    for (const position of toEnd < toStart ? part.toReversed() : part) course.push(position);
  }
  return course;
}

/** Turns each course to run from its first end, and puts the sites that have no position on the tips. */
function placeByLines(lines: NamedLine[], snapKm: number, notes: Notes): void {
  const place = (node: DraftNode, [x, y]: Position): void => {
    Object.assign(node, { x, y });
    notes.add('assumed', 'sites without a point lie where their lines end', node.label ?? node.id);
  };
  // A line may be drawn either way round, so a site is first looked for where lines to two other sites meet.
  const firstLines = new Map<DraftNode, { tips: Position[]; other: DraftNode }>();
  for (const { nodes, course } of lines) {
    for (const [side, node] of course ? nodes.entries() : []) {
      if (positionOf(node) || !course) continue;
      const own = { tips: tipsOf(course), other: nodes[1 - side] };
      const first = firstLines.get(node) ?? own;
      firstLines.set(node, first);
      if (first.other === own.other) continue;
      const gaps = first.tips.map((tip) => Math.min(...own.tips.map((other) => greatCircle(tip, other))));
      if (Math.min(...gaps) <= snapKm) place(node, first.tips[gaps[1] < gaps[0] ? 1 : 0]);
    }
  }
  for (const line of lines) {
    if (!line.course) continue;
    const misfit = (tips: Position[]): number => gapAt(line.nodes[0], tips[0]) + gapAt(line.nodes[1], tips[1]);
    const tips = tipsOf(line.course);
    if (misfit(tips.toReversed()) < misfit(tips)) line.course = line.course.toReversed();
    for (const [side, tip] of tipsOf(line.course).entries()) {
      if (!positionOf(line.nodes[side])) place(line.nodes[side], tip);
    }
  }
}

function gapAt(node: DraftNode, tip: Position): number {
  return greatCircle(positionOf(node) ?? tip, tip);
}

function warnOfGaps({ line, nodes, course }: NamedLine, snapKm: number, notes: Notes): void {
  for (const [side, tip] of course ? tipsOf(course).entries() : []) {
    const { label, id } = nodes[side];
    const gap = gapAt(nodes[side], tip);
    if (gap <= snapKm) continue;
    notes.add(
      'warning',
      `lines end more than ${snapKm} km from the site that they name, and the name counts; --snap sets the distance`,
      `${line.facts.id ?? line.facts.place} ends ${roundTo(gap, 1)} km from ${label ?? id}`,
    );
  }
}
