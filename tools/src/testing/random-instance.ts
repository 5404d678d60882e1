import { directionsOf, type Instance, isProtected, parseInstance } from '@plynet/model';
import { chordsOf, Dice, siteNames } from './dice.ts';

type Node = Instance['nodes'][number];
type Link = Instance['links'][number];

/**
 * A tiny instance that mixes the features of the format; some have no plan.
 * `overrides` replaces top-level fields, and the rest is drawn to suit its `flow` and `direction`.
 * It has three or four sites, unless `siteCount` asks for more.
 */
export function randomInstance(seed: number, overrides: Partial<Instance> = {}, siteCount?: number): Instance {
  const dice = new Dice(seed);

  const flow = overrides.flow ?? dice.pick(['integer', 'integer', 'fractional', 'single-path'] as const);
  const direction = overrides.direction ?? dice.pick(['undirected', 'undirected', 'bidirected', 'directed'] as const);
  const { oneWayHops } = directionsOf({ direction });
  const depth = dice.pick([1, 1, 2, 2, 2, 3]);
  const units = [dice.pick([1, 1, 2]), dice.pick([4, 5, 6]), dice.pick([10, 12])].slice(0, depth);
  const names = units.map((_, l) => `L${l}`);
  const [bottom, bottomUnit] = [names[depth - 1], units[depth - 1]];
  const layers = names.map((id, l) => ({
    id,
    unit: units[l],
    into: names.slice(l + 1, l + 2),
    ...dice.sometimes(0.12, { maxHops: dice.between(2, 4) }),
    ...dice.sometimes(0.1, { maxKm: dice.between(15, 40) * 10 }),
  }));

  // Either one element at a site does all layers, or a client element sits on a transport one.
  const isSplit = depth === 2 && dice.chance(0.5);
  const sites = siteNames(siteCount ?? (depth < 3 && !isSplit ? dice.between(3, 4) : 3));
  const hasCards = dice.chance(0.6);
  const measure = hasCards && dice.chance(0.25) ? dice.pick(['capacity', 'flow', 'paths'] as const) : undefined;
  const switching = (scale: number): { switching?: number } =>
    measure ? { switching: scale * (measure === 'paths' ? dice.between(5, 12) : dice.between(3, 6) * bottomUnit) } : {};
  const element = (id: string, site: string, supported: string[]): Node => ({
    id,
    site,
    layers: supported,
    designs: hasCards ? ['small', dice.chance(0.1) ? { id: 'large', min: 1 } : 'large'] : [],
    ...(hasCards && {
      ...dice.sometimes(0.15, { maxDesigns: dice.between(1, 2) }),
      ...dice.sometimes(0.1, { cards: { dual: 1 } }),
    }),
    ...(measure && { switchingMeasure: measure }),
  });
  const nodes = sites.flatMap((site, i) => {
    if (isSplit) return [element(site, site, names), element(`${site}'`, site, [bottom])];
    return element(site, site, i >= 2 && depth > 1 && dice.chance(0.25) ? names.slice(1) : names);
  });

  const links: Link[] = [];
  const isContinuous = dice.chance(0.08);
  const connect = (from: string, to: string, km: number): void => {
    const ways = [[from, to]];
    if (oneWayHops) ways.push([to, from]);
    for (const ends of ways) {
      const price = km === 0 ? 0 : dice.between(2, 12);
      const thin = {
        id: 'thin',
        cost: price,
        ...dice.sometimes(0.08, { min: 1 }),
        ...dice.sometimes(0.08, { max: dice.between(1, 3) }),
      };
      links.push({
        id: `${ends.join('')}${links.length}`,
        ends: ends as [string, string],
        km,
        layers: dice.chance(0.15) ? names : [bottom],
        designs: dice.chance(0.6) ? [thin, { id: 'thick', cost: 2 * price + dice.between(0, 4) }] : [thin],
        ...dice.sometimes(0.1, { maxDesigns: dice.between(1, 3) }),
        ...dice.sometimes(0.15, { setupCost: dice.between(1, 9) }),
        ...dice.sometimes(0.15, { routingCost: dice.pick([0.25, 0.5, 1]) }),
        ...dice.sometimes(0.08, { footprint: { [bottom]: bottomUnit * dice.pick([0.5, 1.5]) } }),
      });
    }
  };
  const transport = sites.map((site) => (isSplit ? `${site}'` : site));
  if (isSplit) for (const site of sites) connect(site, `${site}'`, 0);
  for (const [i, from] of transport.entries()) {
    if (i > 0 || dice.chance(0.85)) connect(from, transport[(i + 1) % sites.length], dice.between(5, 15) * 10);
  }
  if (!oneWayHops && dice.chance(0.3)) connect(transport[0], transport[2], dice.between(5, 20) * 10);
  for (const [a, b] of siteCount ? chordsOf(dice, siteCount) : []) {
    connect(transport[a], transport[b], dice.between(5, 20) * 10);
  }

  const mostDemands = (depth === 3 ? 1 / 2 : 1) * (siteCount ?? 4);
  const demands = Array.from(
    { length: dice.between(1, Math.floor(mostDemands)) },
    (_, k): Instance['demands'][number] => {
      const l = dice.chance(0.75) ? 0 : dice.below(depth);
      const [from, to] = dice.shuffle(nodes.filter((node) => node.layers.includes(names[l])));
      return {
        id: `d${k}`,
        ends: [from.id, to.id],
        layer: names[l],
        amount: dice.between(1, l === 0 ? 7 : 2) + (flow === 'fractional' && dice.chance(0.5) ? 0.5 : 0),
        protection: dice.pick(['none', 'none', 'none', 'none', 'diversified', '1+1'] as const),
        ...dice.sometimes(0.08, { maxHops: dice.between(1, 3) }),
        ...dice.sometimes(0.08, { maxKm: dice.between(15, 35) * 10 }),
      };
    },
  );

  const thinCapacity = depth === 1 ? dice.between(3, 6) : bottomUnit;
  const instance: Instance = {
    format: 'plynet-instance/1',
    name: `random-${seed}`,
    flow,
    direction,
    grooming: depth > 1 && dice.chance(0.2) ? 'flat' : 'nested',
    layers,
    cards: [
      { id: 'single', cost: dice.between(2, 5), slotType: 'slot', ports: { port: 1 } },
      {
        id: 'dual',
        cost: dice.between(4, 8),
        slotType: 'slot',
        slots: dice.between(1, 2),
        ports: { port: dice.between(2, 3) },
      },
    ],
    nodeDesigns: [
      { id: 'small', cost: dice.between(3, 9), slots: { slot: dice.between(2, 3) }, ...switching(1) },
      { id: 'large', cost: dice.between(8, 16), slots: { slot: dice.between(5, 8) }, ...switching(2) },
    ],
    linkDesigns: [
      { id: 'thin', capacity: thinCapacity, ports: hasCards ? { port: 1 } : {}, continuous: isContinuous },
      {
        id: 'thick',
        capacity: thinCapacity * dice.between(2, 3) + dice.below(2),
        ports: hasCards ? { port: dice.between(1, 2) } : {},
      },
    ],
    nodes,
    links,
    demands,
    ...dice.sometimes(0.3, {
      failures: {
        links: dice.chance(0.8),
        nodes: dice.chance(0.5),
        groups: dice.chance(0.5) ? [{ id: 'duct', links: [dice.pick(links).id, dice.pick(links).id] }] : [],
      },
    }),
  };
  if (dice.chance(0.2)) instance.existing = existingOn(instance, dice.pick(links));
  return parseInstance({ ...instance, ...overrides }, `random instance ${seed}`);
}

/** One container on a link, and one unit of a demand in it where a demand fits. */
function existingOn({ layers, demands, flow }: Instance, link: Link): Instance['existing'] {
  const server = layers[layers.length - 1];
  if (layers.length === 1 || (link.km ?? 0) > (server.maxKm ?? Infinity)) return undefined;
  const rider = demands.find(
    ({ ends, layer, amount, protection = 'none', maxKm = Infinity }) =>
      flow !== 'single-path' &&
      !isProtected({ amount, protection }) &&
      layer === layers[0].id &&
      String(ends) === String(link.ends) &&
      (link.km ?? 0) <= Math.min(maxKm, layers[0].maxKm ?? Infinity),
  );
  return {
    groomingPaths: [{ id: 'old', layer: server.id, ends: link.ends, containers: 1, hops: [link.id] }],
    routes: rider ? [{ demand: rider.id, amount: 1, hops: ['old'] }] : [],
  };
}
