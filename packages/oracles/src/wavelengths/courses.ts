import { cheapestLabels } from '@plynet/graph';
import { headFrom, type Network } from '@plynet/model';
import { MARGIN, NOISE } from '@plynet/tolerances';
import type { Quote } from './equipment.ts';
import { type Leg, loadOf } from './legs.ts';
import { allSlots, hasRuns, intersect, type SlotSet } from './slot-set.ts';
import type { Spectrum } from './spectrum.ts';

/** How many ways to a node are followed up. */
const WAYS = 8;
/** Breaks ties in favour of fewer links. */
const HOP_PRICE = MARGIN;

/** A way from a leg's first end, with capacity for all its containers, and likely with slots for them. */
export interface Course {
  nodes: number[];
  links: number[];
  /** The links that need one more system. */
  bought: number[];
  /** The slots that are free on the whole way. */
  free: SlotSet;
  /** The fewest systems on one of its links: no slot takes more containers. */
  systems: number;
  km: number;
  price: number;
}

/** What a course has to respect. */
export interface CourseRules {
  /** The capacity that is free on a link, without the leg itself. */
  spare(link: number): number;
  /** Failures that must not hit it. */
  avoid: Set<number>;
  mayPass(node: number): boolean;
  /** Without it, a course uses installed systems only. */
  quote?(link: number): Quote | undefined;
}

/** Courses for a leg whose waves are dark, cheapest first. */
export function* coursesOf(network: Network, spectrum: Spectrum, leg: Leg, rules: CourseRules): Generator<Course> {
  const { nodes, links } = network;
  const { maxKm, maxHops } = leg.route ? network.demands[leg.route.demand] : network.layers[leg.layer];
  const [{ width }] = spectrum.wavesOf(leg);
  const endOf = (course: Course): number => course.nodes[course.links.length];
  const isRisky = ({ failures }: { failures: number[] }): boolean => failures.some((s) => rules.avoid.has(s));
  const mayEnter = (v: number): boolean =>
    !isRisky(nodes[v]) && (v === leg.to || (nodes[v].supports[leg.layer] && rules.mayPass(v)));

  /** The course with one more link, and with a system added to it where that is quoted. */
  function extended(course: Course, e: number, next: number, extra?: Quote): Course | undefined {
    const load = loadOf(network, leg, e);
    if (load > rules.spare(e) + (extra?.capacity ?? 0) + NOISE) return undefined;
    const systems = Math.min(course.systems, spectrum.systems[e] + (extra ? 1 : 0));
    const free = extra ? course.free : intersect(course.free.slice(), spectrum.free[e]);
    if (systems === 0 || !hasRuns(free, width, Math.ceil(leg.count / systems))) return undefined;
    return {
      nodes: [...course.nodes, next],
      links: [...course.links, e],
      bought: extra ? [...course.bought, e] : course.bought,
      free,
      systems,
      km: course.km + links[e].km,
      price: course.price + HOP_PRICE + load * links[e].routingCost + (extra?.price ?? 0),
    };
  }

  function extend(course: Course, offer: (next: Course) => void): void {
    const at = endOf(course);
    if (at === leg.to || course.links.length >= maxHops) return;
    for (const e of nodes[at].links) {
      const link = links[e];
      const next = headFrom(network, link, at);
      if (next < 0 || !link.supports[leg.layer] || course.km + link.km > maxKm) continue;
      if (course.nodes.includes(next) || isRisky(link) || !mayEnter(next)) continue;
      const quote = rules.quote?.(e);
      for (const longer of [extended(course, e, next), quote && extended(course, e, next, quote)]) {
        if (longer) offer(longer);
      }
    }
  }

  const free = allSlots(spectrum.slots);
  const first: Course = { nodes: [leg.from], links: [], bought: [], free, systems: Infinity, km: 0, price: 0 };
  const courses = cheapestLabels(first, {
    stateOf: endOf,
    costOf: (course) => course.price,
    extend,
    isDominated: (_, settled) => settled.length >= WAYS,
  });
  for (const course of courses) if (endOf(course) === leg.to) yield course;
}

/** A start for each container of a leg on a course, by first fit; undefined where they do not all fit. */
export function startsOn(spectrum: Spectrum, leg: Leg, { links, bought }: Course): number[] | undefined {
  const [{ width }] = spectrum.wavesOf(leg);
  const room = new Array<number>(spectrum.slots).fill(leg.count);
  for (const link of links) {
    const systems = spectrum.systems[link] + (bought.includes(link) ? 1 : 0);
    for (const slot of room.keys()) room[slot] = Math.min(room[slot], systems - spectrum.usersOf(link, slot).length);
  }
  const starts: number[] = [];
  for (let start = 0; start + width <= room.length && starts.length < leg.count; ) {
    if (room.slice(start, start + width).includes(0)) start++;
    else {
      for (let slot = start; slot < start + width; slot++) room[slot]--;
      starts.push(start);
    }
  }
  return starts.length === leg.count ? starts : undefined;
}
