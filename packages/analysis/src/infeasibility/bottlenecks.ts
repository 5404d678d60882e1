import { carriedAmount, type Demand, type Network, sum } from '@plynet/model';
import { MARGIN } from '@plynet/tolerances';
import { figure, named, quoted } from './words.ts';

type Place = (node: number) => string;

/** All that leaves or enters a node or a site has to fit on the links around it. */
export function tooSmall(network: Network, capacities: number[]): string[] {
  const { nodes } = network.instance;
  const nodeOf: Place = (v) => `node ${quoted(nodes[v].id)}`;
  const siteOf: Place = (v) => (nodes[v].site === undefined ? nodeOf(v) : `site ${quoted(nodes[v].site)}`);
  return [...new Set([nodeOf, siteOf].flatMap((place) => bottlenecks(network, capacities, place)))];
}

function bottlenecks({ links, layers, demands, directions }: Network, capacities: number[], place: Place): string[] {
  const trafficOf = (demand: Demand): number => carriedAmount(demand) * layers[demand.layer].unit;
  // A footprint below the unit lets a link carry more traffic than its capacity.
  const roomOf = (e: number): number =>
    capacities[e] * Math.max(...layers.map(({ unit }, l) => unit / links[e].size[l]));
  const linksAcross = crossings(links, place, directions.oneWayHops);
  const reasons: string[] = [];
  for (const [border, crossing] of crossings(demands, place, directions.oneWayDemands)) {
    if (!directions.oneWayDemands && border.startsWith('into')) continue;
    const traffic = crossing.map((k) => demands[k]);
    const ways = linksAcross.get(border) ?? [];
    const needed = sum(traffic.map(trafficOf));
    const given = sum(ways.map(roomOf));
    if (needed <= given * (1 + MARGIN) + MARGIN) continue;
    traffic.sort((a, b) => b.amount - a.amount);
    const wayLinks = ways.map((e) => links[e]);
    reasons.push(
      `capacity ${figure(needed)} is needed ${border} for ${named('demand', traffic)}, ` +
        `and at most ${figure(given)} can be installed on ${named('link', wayLinks)}`,
    );
  }
  return reasons;
}

/** The items that cross each border, by its name, such as `out of node "A"`. */
function crossings(items: { from: number; to: number }[], place: Place, isOneWay: boolean): Map<string, number[]> {
  const across = new Map<string, number[]>();
  for (const [i, { from, to }] of items.entries()) {
    const [a, b] = [place(from), place(to)];
    if (a === b) continue;
    const borders = [`out of ${a}`, `into ${b}`];
    if (!isOneWay) borders.push(`out of ${b}`, `into ${a}`);
    for (const border of borders) if (!across.get(border)?.push(i)) across.set(border, [i]);
  }
  return across;
}
