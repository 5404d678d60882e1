import { Components } from '@plynet/graph';
import type { Demand, Network } from '@plynet/model';
import { least } from 'd3-array';
import { geoDistance } from 'd3-geo';
import type { Risk } from './risks.ts';

/** A fibre to move out of its duct, or two sites to join by a new one. `km` is the fibre's length, or the straight line. */
export type Cure = { separate: string; km?: number } | { join: [string, string]; km?: number };

const EARTH_RADIUS_KM = 6371;

/** The shortest single change after which a risk cuts none of these demands, where they all lie across one divide. */
export function cureOf(network: Network, sites: string[], risk: Risk, cut: Demand[]): Cure | undefined {
  const { nodes, links } = network;
  if (network.directions.oneWayHops) return undefined;
  const [linksDown, nodesDown] = [new Set(risk.links), new Set(risk.nodes)];
  const parts = new Components(nodes.length);
  for (const [e, { from, to }] of links.entries()) {
    if (!linksDown.has(e) && !nodesDown.has(from) && !nodesDown.has(to)) parts.merge(from, to);
  }
  const sides = [...new Set(cut.flatMap(({ from, to }) => [parts.find(from), parts.find(to)]))];
  if (sides.length !== 2) return undefined;

  const across = risk.links
    .map((e) => links[e])
    .filter(({ from, to }) => {
      return parts.find(from) !== parts.find(to) && sides.includes(parts.find(from)) && sides.includes(parts.find(to));
    });
  const shortest = least(across, (link) => link.km);
  if (risk.kind === 'duct' && shortest) return { separate: shortest.id, km: shortest.km || undefined };
  const [near, far] = sides.map((side) => [...nodes.keys()].filter((v) => parts.find(v) === side));
  const closest = closestPair(network, near, far);
  if (closest) return { join: [sites[closest.from], sites[closest.to]], km: Math.round(closest.km) };
  if (shortest) return { join: [sites[shortest.from], sites[shortest.to]] };
  // Without a map, the way round a site is between its nearest neighbours on either side.
  const spurs = links.filter(({ from, to }) => nodesDown.has(from) !== nodesDown.has(to));
  const neighbours = spurs.map(({ from, to, km }) => ({ node: nodesDown.has(from) ? to : from, km }));
  const [first, second] = sides.map((side) =>
    least(
      neighbours.filter(({ node }) => parts.find(node) === side),
      ({ km }) => km,
    ),
  );
  return first && second && { join: [sites[first.node], sites[second.node]] };
}

function closestPair(
  { instance }: Network,
  near: number[],
  far: number[],
): { from: number; to: number; km: number } | undefined {
  const placed = (side: number[]): { v: number; at: [number, number] }[] =>
    side.flatMap((v) => {
      const { lon = NaN, lat = NaN } = instance.nodes[v];
      return Math.abs(lon) <= 180 && Math.abs(lat) <= 90 ? { v, at: [lon, lat] } : [];
    });
  const others = placed(far);
  const pairs = placed(near).flatMap(({ v, at }) => {
    const other = least(others, (one) => geoDistance(at, one.at));
    return other ? { from: v, to: other.v, km: EARTH_RADIUS_KM * geoDistance(at, other.at) } : [];
  });
  return least(pairs, ({ km }) => km);
}
