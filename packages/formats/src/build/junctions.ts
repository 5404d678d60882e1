import { sum } from '@plynet/model';
import { labelOf } from '../names.ts';
import type { Notes } from '../notes.ts';
import { roundTo } from '../rounding.ts';
import type { Fibre, Position, Site, SiteNetwork } from '../site-network.ts';

/** By junction, the fibres that end at it. */
type Meetings = Map<string, Set<Fibre>>;

/** Joins the fibres that meet in twos at a junction, and drops dead ends. Only junctions that branch remain. */
export function withoutJoints(network: SiteNetwork, notes: Notes): SiteNetwork {
  if (!network.sites.some((site) => site.junction)) return network;
  const sites = promoted(network, notes);
  const meetings: Meetings = new Map(sites.filter((site) => site.junction).map(({ name }) => [name, new Set()]));
  for (const fibre of network.fibres) for (const end of fibre.ends) meetings.get(end)?.add(fibre);
  const done = deadEnds(meetings, notes);
  const byName = new Map(sites.map((site) => [site.name, site]));
  const fibres: Fibre[] = [];
  for (const fibre of network.fibres) {
    if (done.has(fibre)) continue;
    const pieces = chainThrough(fibre, meetings, done);
    const joined = pieces.length > 1 ? join(pieces, byName) : fibre;
    if (joined.ends[0] === joined.ends[1]) {
      notes.add('left out', 'chains of fibres that return to where they start', labelOf(fibre));
      continue;
    }
    if (pieces.length > 1) {
      notes.add('merged', 'each chain of fibres through splices and amplifiers, into one fibre', labelOf(joined));
    }
    fibres.push(joined);
  }
  const ends = new Set(fibres.flatMap((fibre) => fibre.ends));
  const kept = sites.filter(({ name, junction }) => !junction || ends.has(name));
  for (const { name, junction } of kept) {
    if (junction) notes.add('assumed', 'junctions where fibres branch are no sites, and get no traffic', name);
  }
  return { ...network, sites: kept, fibres };
}

/** A junction is a site after all where traffic ends at it, or where the network would have no two sites. */
function promoted({ sites, demands }: SiteNetwork, notes: Notes): Site[] {
  const served = new Set(demands.flatMap(({ ends }) => ends));
  const areTooFew = sites.filter((site) => !site.junction).length < 2;
  if (areTooFew) notes.add('warning', 'junctions and amplifier huts count as sites, as there are no two others');
  return sites.map((site) => {
    if (!site.junction || !(areTooFew || served.has(site.name))) return site;
    if (!areTooFew) notes.add('warning', 'junctions and amplifier huts count as sites where demands end', site.name);
    return { ...site, junction: undefined };
  });
}

/** The fibres that lead to no site. They are taken out of the meetings. */
function deadEnds(meetings: Meetings, notes: Notes): Set<Fibre> {
  const dead = new Set<Fibre>();
  const queue = [...meetings.keys()];
  for (const junction of queue) {
    const fibres = meetings.get(junction);
    if (fibres?.size !== 1) continue;
    const [fibre] = fibres;
    dead.add(fibre);
    notes.add('left out', 'fibres that lead to no site', labelOf(fibre));
    for (const end of fibre.ends) if (meetings.get(end)?.delete(fibre)) queue.push(end);
  }
  return dead;
}

function reversed(fibre: Fibre): Fibre {
  return { ...fibre, ends: [fibre.ends[1], fibre.ends[0]], course: fibre.course?.toReversed() };
}

/** The fibre and all that continue it through joints, in its direction. They are added to `done`. */
function chainThrough(fibre: Fibre, meetings: Meetings, done: Set<Fibre>): Fibre[] {
  done.add(fibre);
  const onwardFrom = (start: string): Fibre[] => {
    const pieces: Fibre[] = [];
    let at = start;
    while (meetings.get(at)?.size === 2) {
      const next = [...(meetings.get(at) ?? [])].find((other) => !done.has(other));
      if (!next) break;
      done.add(next);
      const piece = next.ends[0] === at ? next : reversed(next);
      pieces.push(piece);
      at = piece.ends[1];
    }
    return pieces;
  };
  const before = onwardFrom(fibre.ends[0]).map(reversed).reverse();
  return [...before, fibre, ...onwardFrom(fibre.ends[1])];
}

/** The whole shares every risk of its pieces and of the joints between them. */
function join(pieces: Fibre[], sites: Map<string, Site>): Fibre {
  const [first] = pieces;
  const joints = pieces.slice(1).map(({ ends }) => sites.get(ends[0]));
  const lengths = pieces.flatMap(({ km }) => km ?? []);
  const leases = pieces.flatMap(({ lease }) => lease ?? []);
  const courses = pieces.map(({ course, ends }) => course ?? ends.flatMap((end) => positionOf(sites.get(end))));
  return {
    ...first,
    id: pieces.every(({ id }) => id === first.id) ? first.id : undefined,
    ends: [first.ends[0], pieces[pieces.length - 1].ends[1]],
    km: lengths.length === pieces.length ? roundTo(sum(lengths), 3) : undefined,
    lease: leases.length > 0 ? sum(leases) : undefined,
    ducts: [...new Set([...pieces, ...joints].flatMap((part) => part?.ducts ?? []))],
    course: courses.every((course) => course.length > 1) ? courses.flat() : undefined,
  };
}

function positionOf(site: Site | undefined): Position[] {
  return site?.lon === undefined || site.lat === undefined ? [] : [[site.lon, site.lat]];
}
