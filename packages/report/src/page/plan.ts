import { groupBy } from '@plynet/analysis/group';
import { Impact, legOf, trafficOf } from '@plynet/analysis/impact';
import { shareOf } from '@plynet/analysis/numbers';
import { wordsOf } from '@plynet/analysis/words';
import type { HopData, PathData, ReportData } from '../report-data.ts';
import { showPeriod } from './period.ts';
import { totalOf } from './total.ts';

showPeriod();

export const data: ReportData = JSON.parse(document.getElementById('data')?.textContent ?? '');
export const words = wordsOf(data.vocabulary);

type Ends = Pick<HopData, 'from' | 'to'>;

export const hops: HopData[] = [...data.links, ...data.paths];
export const pathHops = data.paths.map((_, q) => data.links.length + q);
/** By demand, largest first. */
export const routesOf = groupBy(
  data.routes.toSorted((a, b) => b.amount - a.amount),
  (route) => route.demand,
);
/** The links between two sites. */
export const fibres = [...data.links.keys()].filter((e) => !isLocal(data.links[e]));

export function pathAt(hop: number): PathData | undefined {
  return data.paths[hop - data.links.length];
}

export function siteName(node: number): string {
  return data.sites[data.nodes[node].site].id;
}

export function isLocal({ from, to }: Ends): boolean {
  return data.nodes[from].site === data.nodes[to].site;
}

export function endsText(ends: Ends, arrow = false): string {
  const name = isLocal(ends) ? (node: number): string => data.nodes[node].id : siteName;
  return `${name(ends.from)} ${arrow ? '→' : '–'} ${name(ends.to)}`;
}

export function fillOf(hop: number): number {
  return shareOf(hops[hop].load, hops[hop].capacity);
}

/** A demand's traffic in the base unit. */
export function trafficOfDemand(k: number): number {
  return data.demands[k].amount * data.layers[data.demands[k].layer].unit;
}

const expansions: number[][] = [];

/** A hop and all that it runs on, down to the links. */
export function expand(hop: number): number[] {
  expansions[hop] ??= [hop, ...(pathAt(hop)?.hops.flatMap(expand) ?? [])];
  return expansions[hop];
}

/** The grooming paths that run on a hop, directly or not. */
export function pathsOn(hop: number): number[] {
  return pathHops.filter((other) => other !== hop && expand(other).includes(hop));
}

/** The legs of routes that run on any of these hops, directly or not, by their number in `legOf`. */
function legsOn(wanted: Set<number>): number[] {
  const touches = hops.map((_, hop) => expand(hop).some((inner) => wanted.has(inner)));
  return data.routes.flatMap((route, r) =>
    [route.hops, route.backup].flatMap((leg, i) => (leg?.some((hop) => touches[hop]) ? legOf(r, i > 0) : [])),
  );
}

export interface Rider {
  demand: number;
  working: number;
  backup: number;
}

/** The demands on a hop, with their traffic in the base unit. */
export function ridersOn(hop: number): Rider[] {
  const legs = new Set(legsOn(new Set([hop])));
  const riding = [...data.routes.keys()].filter((r) => legs.has(legOf(r, false)) || legs.has(legOf(r, true)));
  return [...groupBy(riding, (r) => data.routes[r].demand)].map(([demand, routes]) => {
    const { unit } = data.layers[data.demands[demand].layer];
    const on = (isBackup: boolean): number =>
      totalOf(routes, (r) => (legs.has(legOf(r, isBackup)) ? data.routes[r].amount * unit : 0));
    return { demand, working: on(false), backup: on(true) };
  });
}

export interface Damage {
  demand: number;
  hit: number;
  lost: number;
}

const impact = new Impact(trafficOf(data.layers, data.demands, data.routes));

/** A walk holds a node exactly when it holds one of the node's links, so a failure comes down to links. */
export function linksDown(links: number[], nodes: number[]): number[] {
  const atNodes = [...data.links.keys()].filter((e) => nodes.includes(hops[e].from) || nodes.includes(hops[e].to));
  return [...links, ...atNodes];
}

/** What the failure of these links and nodes does to each demand that it hits. */
export function damageOf(links: number[], nodes: number[]): Damage[] {
  const damage: Damage[] = [];
  impact.visit([legsOn(new Set(linksDown(links, nodes)))], (demand, hit, lost) => damage.push({ demand, hit, lost }));
  return damage;
}
