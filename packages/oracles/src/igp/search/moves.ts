import type { Backbone } from './backbone.ts';
import { METRICS, MOVES } from './parameters.ts';

/** Where a move begins: an end of a hop, and the failure in which that hop is fullest. */
export interface Focus {
  node: number;
  failure?: number;
}

/** Changes metrics or hops, and leaves the traffic to be settled. False where it found nothing to do. */
export type Move = (backbone: Backbone, focus: Focus) => boolean;

/** A hop that a move has drawn, seen from one of its ends. */
interface Drawn {
  hop: number;
  from: number;
  to: number;
  metric: number;
  server?: number;
}

export function focusOf({ forwarding, sizing, setting: { random } }: Backbone): Focus {
  const hop = random.pick(forwarding.hops);
  const { from, to } = sizing.endsOf(hop);
  return { node: random.below(2) === 0 ? from : to, failure: forwarding.worstFor(hop).failure };
}

/** An open hop at a node, by preference one that is down in the failure. */
function draw({ forwarding, sizing, setting: { random } }: Backbone, { node, failure }: Focus): Drawn | undefined {
  const all = forwarding.hopsAt(node);
  const down =
    failure !== undefined && random.next() < MOVES.downOdds ? all.filter((hop) => sizing.isHit(hop, failure)) : [];
  if (all.length === 0) return undefined;
  const hop = random.pick(down.length > 0 ? down : all);
  const { from, to } = sizing.endsOf(hop);
  return {
    hop,
    from: node,
    to: node === from ? to : from,
    metric: forwarding.metrics[hop],
    server: sizing.layerOf(hop),
  };
}

function closeOne(backbone: Backbone, focus: Focus): Drawn | undefined {
  const drawn = draw(backbone, focus);
  if (drawn) backbone.close(drawn.hop);
  return drawn;
}

function nudged({ setting: { random } }: Backbone, metric: number): number {
  if (random.next() < MOVES.jumpOdds) return 1 + random.below(2 * METRICS.first);
  const step = random.pick([-1, -1, -1, -2, 1, 1, 1, 2]);
  return Math.max(1, Math.min(Math.max(metric, METRICS.most), metric + step));
}

/** Opens a hop between two nodes, much like another. One beside an open hop takes its metric, so that they share. */
function connect(backbone: Backbone, ends: [number, number], like: Drawn, avoided?: number): boolean {
  const { forwarding, sizing } = backbone;
  const { network, scope, random } = backbone.setting;
  const [from, to] = network.directions.oneWayHops ? random.shuffle(ends) : ends;
  if (from === to) return false;
  const joins = (hop: number): boolean => sizing.endsOf(hop).from === to || sizing.endsOf(hop).to === to;
  const parallel = forwarding.hopsAt(from).find(joins);
  const usual = parallel === undefined ? like.metric : forwarding.metrics[parallel];
  const metric = parallel !== undefined || random.next() < MOVES.sameMetricOdds ? usual : nudged(backbone, usual);

  const links = network.nodes[from].links.filter((e) => joins(e) && network.links[e].supports[scope.layer]);
  const servers = network.layers[scope.layer].carriers.filter((l) => ends.every((v) => network.nodes[v].supports[l]));
  if (links.length > 0 && (servers.length === 0 || random.below(2) === 0))
    return backbone.open(random.pick(links), metric);
  if (servers.length === 0) return false;
  const keepsLayer = like.server !== undefined && servers.includes(like.server) && random.next() < MOVES.sameLayerOdds;
  const server = keepsLayer ? (like.server as number) : random.pick(servers);
  const prices = riskPrices(backbone, ends);
  if (avoided !== undefined) prices.set(avoided, MOVES.riskPrice * backbone.worth);
  const hop = sizing.draw(server, from, to, prices, MOVES.wayNoise * random.next());
  return hop !== undefined && hop !== like.hop && backbone.open(hop, metric);
}

/** A failure is the dearer, the more of the room at the two ends it takes down already. */
function riskPrices({ forwarding, sizing, setting, worth }: Backbone, ends: number[]): Map<number, number> {
  const prices = new Map<number, number>();
  const weight = MOVES.riskPrice * worth * setting.random.next();
  for (const hops of ends.map((end) => forwarding.hopsAt(end))) {
    const rooms = hops.map((hop) => sizing.roomOf(hop));
    const room = rooms.reduce((a, b) => a + b, 0);
    for (const { failure } of forwarding.states) {
      if (failure === undefined) continue;
      let down = 0;
      for (let i = 0; i < hops.length; i++) if (sizing.isHit(hops[i], failure)) down += rooms[i];
      if (down > 0 && down < room) prices.set(failure, Math.max(prices.get(failure) ?? 0, weight * (down / room) ** 2));
    }
  }
  return prices;
}

/** A node to join to this one: a neighbour over a link, or a router one or two hops away. */
function partnerOf(backbone: Backbone, node: number): number {
  const { network, scope, random } = backbone.setting;
  if (network.layers[scope.layer].carriers.length === 0) {
    const { from, to } = network.links[random.pick(network.nodes[node].links)];
    return from === node ? to : from;
  }
  const next = draw(backbone, { node })?.to ?? node;
  const isTaken = (other: number): boolean =>
    backbone.forwarding.hopsAt(other).some((hop) => backbone.forwarding.hopsAt(node).includes(hop));
  if (random.next() < MOVES.parallelOdds) return next;
  let far = next;
  for (let tries = 0; tries < MOVES.partnerTries && isTaken(far); tries++)
    far = draw(backbone, { node: far })?.to ?? far;
  return far;
}

export const ALL_MOVES: Record<keyof typeof MOVES.mix, Move> = {
  nudge(backbone, { node }) {
    const drawn = draw(backbone, { node });
    const metric = drawn && nudged(backbone, drawn.metric);
    if (!drawn || !metric || metric === drawn.metric) return false;
    backbone.forwarding.setMetric(drawn.hop, metric);
    return true;
  },
  close: (backbone, { node }) => closeOne(backbone, { node }) !== undefined,
  open(backbone, focus) {
    const like = draw(backbone, focus);
    return !!like && connect(backbone, [like.from, partnerOf(backbone, like.from)], like, focus.failure);
  },
  newWay(backbone, focus) {
    const old = closeOne(backbone, focus);
    return !!old && connect(backbone, [old.from, old.to], old, focus.failure);
  },
  /** One end of a hop goes to another router. */
  swing(backbone, focus) {
    const partner = partnerOf(backbone, focus.node);
    const old = closeOne(backbone, focus);
    return !!old && connect(backbone, [old.from, partner], old, focus.failure);
  },
  /** Two hops swap ends, which leaves each router its ports. */
  exchange(backbone, focus) {
    const partner = partnerOf(backbone, focus.node);
    const one = closeOne(backbone, focus);
    const other = closeOne(backbone, { node: partner });
    if (!one || !other) return false;
    return connect(backbone, [one.from, partner], one, focus.failure) && connect(backbone, [one.to, other.to], other);
  },
};
