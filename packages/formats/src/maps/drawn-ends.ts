import { InputError } from '@plynet/model';
import { IMPORT_LIMITS } from '../limits.ts';
import { quote, UniqueNames } from '../names.ts';
import type { Notes } from '../notes.ts';
import type { DraftLink, DraftNode } from '../readers/reader.ts';
import { roundTo } from '../rounding.ts';
import { greatCircle } from '../sphere.ts';
import { cutAtMarks, piecesOf } from './cut.ts';
import type { Line } from './lines.ts';
import { Nearby } from './nearby.ts';
import { nameOfPosition, type PlacedNode, placedAmong } from './sites.ts';
import { isLoose, SLIP_KM, type Stop, snapEnds } from './snap.ts';

/**
 * Links of the lines whose ends only their positions tell. `named` are the links of the other lines. Where lines meet
 * away from a site, a junction is added to `nodes`.
 */
export function linksByPositions(
  lines: Line[],
  named: DraftLink[],
  nodes: DraftNode[],
  snapKm: number,
  notes: Notes,
): DraftLink[] {
  if (lines.length === 0) return [];
  const placed = placedAmong(nodes);
  const sites = placed.filter(({ node }) => !node.junction);
  const index = new Nearby(sites);
  const whole = lines.flatMap(({ facts, km = 0, parts }) => piecesOf({ facts, km }, parts));
  const wholeStops = snapEnds(whole, index, snapKm);
  const reached = new Set([
    ...named.flatMap(({ ends }) => ends),
    ...wholeStops.flat().flatMap(({ site }) => site?.id ?? []),
  ]);
  const slipKm = Math.min(SLIP_KM, snapKm);
  const pieces = cutAtMarks(whole, wholeStops, sites, slipKm, { reached, notes });
  const stops = pieces.length === whole.length ? wholeStops : snapEnds(pieces, index, snapKm);
  const distinct = [...new Set(stops.flat())];

  const splices = new Nearby(placed.filter(({ node }) => node.junction));
  for (const stop of distinct) stop.site ??= isLoose(stop) ? undefined : splices.nearest(stop.position, slipKm)?.node;
  if (sites.length === 0) {
    notes.add('warning', 'the map has no points, so the ends of its lines are the sites; --nodes gives them names');
  } else accountForEnds(distinct, index, snapKm, named.length > 0, notes);
  const ids = new UniqueNames();
  for (const { id } of nodes) ids.take(id);
  for (const stop of distinct) {
    if (stop.site) continue;
    const [x, y] = stop.position;
    const { place } = stop.pieces[0].facts;
    stop.site = { id: ids.take(nameOfPosition(stop.position)), x, y, junction: sites.length > 0, place };
    nodes.push(stop.site);
  }
  return pieces.map(({ facts, km, course }, p) => {
    const [from, to] = stops[p].map(({ site }) => (site as DraftNode).id);
    return { ...facts, ends: [from, to], km, course };
  });
}

/** Says how far ends were moved, and names those that have no site. */
function accountForEnds(
  stops: Stop[],
  sites: Nearby<PlacedNode>,
  snapKm: number,
  hasOthers: boolean,
  notes: Notes,
): void {
  const snapped = stops.filter(({ site }) => site && !site.junction);
  const farthest = snapped.reduce((most, { gap }) => Math.max(most, gap), 0);
  notes.add(
    'assumed',
    `a line ends at the nearest site within ${snapKm} km (--snap); the farthest is ${roundTo(farthest, 3)} km`,
  );
  const loose = stops.filter(isLoose);
  const faults = loose.slice(0, IMPORT_LIMITS.faults).map(({ position, pieces: [{ facts }] }) => {
    const { node, position: there } = sites.nearest(position) as PlacedNode;
    const line = facts.id === undefined ? 'a line' : `the line ${quote(facts.id)}`;
    const nearest = `${quote(node.label ?? node.id)} is ${roundTo(greatCircle(position, there), 2)} km away`;
    return `${facts.place}: ${line} has no site at its end at ${nameOfPosition(position)} (${nearest})`;
  });
  const remedy = `add a point there, or give --snap more than ${snapKm} km`;
  if (loose.length > 0 && !hasOthers && new Set(snapped.map(({ site }) => site)).size < 2) {
    throw new InputError(faults.map((fault) => `${fault}; ${remedy}`));
  }
  for (const fault of faults) notes.add('warning', `${fault}, and is left out; ${remedy}`);
  for (const { position } of loose.slice(faults.length)) {
    notes.add('warning', 'more lines have an end with no site, and are left out', nameOfPosition(position));
  }
}
