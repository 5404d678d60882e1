import { InputError, type Instance, isRestored, Random, sum } from '@plynet/model';
import type { Sweep } from './schema.ts';

/** One value for each sweep of the suite, in their order. */
export type Point = (string | number)[];

type Place = Instance['nodes'][number] | Instance['links'][number];
type Offer = Exclude<NonNullable<Place['designs']>[number], string>;

/** By how much the amounts of a random matrix differ from the base traffic, at most. */
const USUAL_SPREAD = 0.3;

export function pointsOf(sweeps: readonly Sweep[]): Point[] {
  return sweeps.reduce<Point[]>(
    (points, { values }) => points.flatMap((point) => [...new Set<Point[0]>(values)].map((value) => [...point, value])),
    [[]],
  );
}

export function parameterName(sweep: Sweep): string {
  if (sweep.parameter === 'prices' && sweep.of) return `price of ${sweep.of.join(', ')}`;
  return 'layer' in sweep ? `${sweep.layer} ${sweep.parameter}` : sweep.parameter;
}

/** Such as `traffic=1.5, protection=1+1`, without the sweep at index `except`. */
export function describePoint(sweeps: readonly Sweep[], point: Point, except = -1): string {
  return sweeps.flatMap((sweep, s) => (s === except ? [] : `${parameterName(sweep)}=${point[s]}`)).join(', ');
}

/** The instance with one parameter set. `place` names the sweep in errors. */
export function vary(instance: Instance, sweep: Sweep, value: Point[0], place: string): Instance {
  const lacks = (what: string): InputError => new InputError(`${place}: instance "${instance.name}" has no ${what}`);
  switch (sweep.parameter) {
    case 'traffic':
      return withTraffic(instance, Number(value));
    case 'prices': {
      const { cards = [], nodeDesigns = [], linkDesigns = [] } = instance;
      const offers = [...instance.nodes, ...instance.links].flatMap(({ designs = [] }) => designs);
      const parts = offers.flatMap((offer) => (typeof offer === 'string' ? [] : (offer.parts ?? [])));
      const known = new Set([...cards, ...nodeDesigns, ...linkDesigns, ...parts].map((item) => item.id));
      const missing = sweep.of?.find((id) => !known.has(id));
      if (missing !== undefined) throw lacks(`card or design "${missing}"`);
      return withPrices(instance, Number(value), sweep.of);
    }
    case 'protection':
      return withProtection(instance, value as (typeof sweep.values)[0]);
    case 'channels': {
      const named = instance.layers.find((layer) => layer.id === sweep.layer);
      if (!named) throw lacks(`layer "${sweep.layer}"`);
      return withChannels(instance, named, value === 'none' ? undefined : Number(value));
    }
    case 'utilisation': {
      if (!instance.layers.some(({ id }) => id === sweep.layer)) throw lacks(`layer "${sweep.layer}"`);
      return withUtilisation(instance, sweep.layer, Number(value));
    }
    case 'scenarios':
      return withRandomScenarios(instance, Number(value), sweep.spread ?? USUAL_SPREAD);
    case 'stack':
      // The stack is chosen when the instance is built.
      return instance;
  }
}

export function withProtection(instance: Instance, protection: Instance['demands'][0]['protection']): Instance {
  const demands = instance.demands.map(({ restore, ...demand }) => ({
    ...demand,
    protection,
    ...(restore !== undefined && isRestored({ protection: protection ?? 'none' }) && { restore }),
  }));
  return { ...instance, demands };
}

function withUtilisation(instance: Instance, id: string, utilisation: number): Instance {
  const layers = instance.layers.map((layer) => {
    if (layer.id !== id) return layer;
    return { ...layer, utilisation, utilisationInFailure: Math.max(utilisation, layer.utilisationInFailure ?? 0) };
  });
  return { ...instance, layers };
}

/** A larger count has the matrices of a smaller one, and more. */
function withRandomScenarios(instance: Instance, count: number, spread: number): Instance {
  const random = new Random(1);
  const round = instance.flow === 'fractional' ? Number : Math.round;
  const varied = (amount: number): number => round(amount * (1 + spread * (2 * random.next() - 1)));
  const scenarios = Array.from({ length: count }, (_, s) => ({
    id: `random ${s + 1}`,
    amounts: Object.fromEntries(instance.demands.map(({ id, amount }) => [id, varied(amount)])),
  }));
  return { ...instance, scenarios };
}

/** The layers of one grid have their channels in common. */
function withChannels(instance: Instance, named: Instance['layers'][0], channels?: number): Instance {
  const layers = instance.layers.map((layer) => {
    const isAffected = layer === named || (named.grid !== undefined && layer.grid === named.grid);
    if (!isAffected) return layer;
    if (channels !== undefined) return { ...layer, channels };
    return { ...layer, channels, grid: undefined, width: undefined, slotGHz: undefined, startTHz: undefined };
  });
  return { ...instance, layers };
}

function withTraffic(instance: Instance, factor: number): Instance {
  const round = instance.flow === 'fractional' ? Number : Math.ceil;
  const scaled = (amount: number): number => round(times(amount, factor));
  const demands = instance.demands.map((demand) => ({ ...demand, amount: scaled(demand.amount) }));
  const scenarios = instance.scenarios?.map(({ id, amounts }) => ({
    id,
    amounts: Object.fromEntries(Object.entries(amounts).map(([demand, amount]) => [demand, scaled(amount)])),
  }));
  return { ...instance, demands, ...(scenarios && { scenarios }) };
}

function withPrices(instance: Instance, factor: number, only?: string[]): Instance {
  const scale = (price?: number): number | undefined => price && times(price, factor);
  const priced = <T extends { id: string; cost?: number }>(item: T): T =>
    only && !only.includes(item.id) ? item : { ...item, cost: scale(item.cost) };
  const costOf = (parts: Offer['parts'] = []): number => sum(parts.map((part) => part.count * part.cost));
  const offered = (offer: Offer): Offer => {
    if (!offer.parts) return priced(offer);
    const parts = offer.parts.map(priced);
    if (offer.cost === undefined) return { ...offer, parts };
    const own = priced({ id: offer.id, cost: offer.cost - costOf(offer.parts) });
    return { ...offer, cost: own.cost + costOf(parts), parts };
  };
  const local = <T extends Place>(place: T): T => ({
    ...place,
    designs: place.designs?.map((entry) => (typeof entry === 'string' ? entry : offered(entry))),
  });
  return {
    ...instance,
    cards: instance.cards?.map(priced),
    nodeDesigns: instance.nodeDesigns?.map(priced),
    linkDesigns: instance.linkDesigns?.map(priced),
    nodes: instance.nodes.map(local),
    links: instance.links.map((link) =>
      local(only ? link : { ...link, setupCost: scale(link.setupCost), routingCost: scale(link.routingCost) }),
    ),
  };
}

/** Without the noise that would round 50 × 1.1 up to 56. */
function times(value: number, factor: number): number {
  return factor === 1 ? value : Number((value * factor).toPrecision(14));
}
