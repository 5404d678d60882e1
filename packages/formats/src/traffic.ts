import { InputError, sum } from '@plynet/model';
import type { SiteDemand, SiteNetwork } from './site-network.ts';

const MOST_SITES = 5000;

type Topology = Pick<SiteNetwork, 'sites' | 'fibres'>;

/** The same amount between each two sites that fibres connect, in whole amounts that add up to `total`. */
export function uniformTraffic(network: Topology, total: number): SiteDemand[] {
  return spread(
    network,
    network.sites.map(() => 1),
    total,
  );
}

/** Amounts in proportion to w(u) × w(v), where w is the sites' weight if all have one, and else their fibre count. */
export function gravityTraffic(network: Topology, total: number): SiteDemand[] {
  const degree = new Map<string, number>();
  for (const { ends } of network.fibres) for (const end of ends) degree.set(end, (degree.get(end) ?? 0) + 1);
  const weighted = hasWeights(network);
  const weights = network.sites.map((site) => (weighted ? site.weight : degree.get(site.name)) ?? 0);
  return spread(network, weights, total);
}

export function hasWeights({ sites }: Topology): boolean {
  return (
    sites.every((site) => site.junction || site.weight !== undefined) && sites.filter((site) => site.weight).length > 1
  );
}

/** By site name, a number that two sites share exactly if fibres connect them. */
export function componentsOf({ sites, fibres }: Topology): Map<string, number> {
  const neighbours = new Map(sites.map((site): [string, string[]] => [site.name, []]));
  for (const { ends } of fibres) {
    neighbours.get(ends[0])?.push(ends[1]);
    neighbours.get(ends[1])?.push(ends[0]);
  }
  const component = new Map<string, number>();
  for (const [index, { name }] of sites.entries()) {
    if (component.has(name)) continue;
    const reached = new Set([name]);
    for (const site of reached) {
      component.set(site, index);
      for (const next of neighbours.get(site) ?? []) reached.add(next);
    }
  }
  return component;
}

function spread(network: Topology, siteWeights: number[], total: number): SiteDemand[] {
  const { sites } = network;
  if (sites.length > MOST_SITES) {
    throw new InputError(`traffic is made for at most ${MOST_SITES} sites, and the network has ${sites.length}`);
  }
  const components = componentsOf(network);
  const part = sites.map((site) => components.get(site.name));
  const weights = siteWeights.map((weight, u) => (sites[u].junction ? 0 : weight));
  const share = (u: number, v: number): number => (u < v && part[u] === part[v] ? weights[u] * weights[v] : 0);
  const whole = sum(sites.map((_, u) => sum(sites.map((_, v) => share(u, v)))));
  const demands: SiteDemand[] = [];
  if (whole === 0) return demands;
  // Rounding the running sum keeps the total, and each amount within one of its share.
  let [due, given] = [0, 0];
  for (let u = 0; u < sites.length; u++) {
    for (let v = u + 1; v < sites.length; v++) {
      due += share(u, v);
      const amount = Math.round((due / whole) * Math.round(total)) - given;
      if (amount > 0) demands.push({ ends: [sites[u].name, sites[v].name], amount });
      given += amount;
    }
  }
  return demands;
}
