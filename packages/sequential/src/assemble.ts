import type { PathRule } from '@plynet/method';
import { type Hop, type IndexedRoute, type Network, type Routing, routedAmount, walker } from '@plynet/model';
import { exceeds, NOISE, roundDown } from '@plynet/tolerances';
import type { LogicalLink, Order, PlannedStage } from './stage.ts';

/** A grooming path behind a logical link, with its free capacity along the link and against it. */
interface Pipe {
  hop: Hop;
  room: [number, number];
}

/** A pipe that a route takes, and which of its two rooms. */
type Passage = [pipe: Pipe, side: number];

/**
 * Joins the plans of the layers into one routing, from the bottom up. A logical link may have become several grooming
 * paths, over which its routes are spread. What then does not fit, or has become too long, is left out.
 */
export function assemble(network: Network, stages: PlannedStage[], allowsPath?: PathRule): Routing {
  const assembly = new Assembly(network, allowsPath);
  for (const stage of stages.toReversed()) {
    for (const [i, link] of stage.logical.entries()) {
      const [containers] = stage.solution.linkDesigns[stage.physical.length + i];
      if (link.way && containers > 0) assembly.addPipe(link, containers, link.way);
    }
    // A stage may have rounded an amount up.
    const open = stage.orders.map(routedAmount);
    for (const route of stage.solution.routes) {
      let wanted = Math.min(route.amount, open[route.demand]);
      open[route.demand] -= wanted;
      while (wanted > NOISE) {
        const laid = assembly.lay(stage, route, wanted);
        if (laid === 0) break;
        wanted -= laid;
      }
    }
  }
  return assembly.routing;
}

class Assembly {
  readonly routing: Routing;
  private readonly network: Network;
  private readonly allowsPath?: PathRule;
  private readonly walk: ReturnType<typeof walker>;
  private readonly pipes = new Map<LogicalLink, Pipe[]>();

  constructor(network: Network, allowsPath?: PathRule) {
    this.network = network;
    this.allowsPath = allowsPath;
    this.routing = structuredClone(network.existing);
    this.walk = walker(network, this.routing);
  }

  /** Lays as much of a stage's route as fits on one choice of pipes, and returns that amount. */
  lay(stage: PlannedStage, { demand, hops, backup }: IndexedRoute, wanted: number): number {
    const order = stage.orders[demand];
    const { unit, utilisation } = this.network.layers[stage.layer];
    const size = typeof order.origin === 'number' ? unit / utilisation : unit;
    const passages: Passage[] = [];
    const legs = (backup ? [hops, backup] : [hops]).map((leg) => this.realHops(stage, order.from, leg, passages));
    const room = Math.min(...passages.map(([pipe, side]) => pipe.room[side] / size));
    const amount = this.fitting(order, wanted, room);
    if (amount < NOISE || !legs.every((leg) => this.isAdmissible(order, leg))) return 0;
    for (const [pipe, side] of passages) pipe.room[side] -= amount * size;
    const { origin } = order;
    if (typeof origin === 'number') {
      this.routing.routes.push({ demand: origin, amount, hops: legs[0], backup: legs[1] });
    } else {
      this.addPipe(origin, amount, legs[0]);
    }
    return amount;
  }

  addPipe(link: LogicalLink, containers: number, hops: Hop[]): void {
    const { layer, from, to } = link;
    const hop = this.network.links.length + this.routing.groomingPaths.length;
    const room = containers * this.network.layers[layer].unit;
    this.routing.groomingPaths.push({ layer, from, to, containers, hops });
    this.pipesOf(link).push({ hop, room: [room, room] });
  }

  /** A leg with the roomiest pipe in place of each logical link. The pipes are added to `passages`. */
  private realHops(stage: PlannedStage, start: number, leg: Hop[], passages: Passage[]): Hop[] {
    let at = start;
    return leg.map((hop) => {
      const logical = stage.logical[hop - stage.physical.length];
      const { from, to } = logical ?? this.network.links[stage.physical[hop]];
      const side = stage.isOneWay && from !== at ? 1 : 0;
      at = from === at ? to : from;
      if (!logical) return stage.physical[hop];
      const [roomiest] = this.pipesOf(logical).toSorted((a, b) => b.room[side] - a.room[side]);
      const pipe = roomiest ?? { hop: -1, room: [0, 0] };
      passages.push([pipe, side]);
      return pipe.hop;
    });
  }

  /** The part of an amount that may go where there is only so much room. */
  private fitting({ origin }: Order, wanted: number, room: number): number {
    if (wanted <= room + NOISE) return wanted;
    const flow = typeof origin === 'number' ? this.network.flow : 'integer';
    if (flow === 'single-path') return 0;
    return flow === 'fractional' ? room : roundDown(room, NOISE);
  }

  private isAdmissible({ layer, origin, from, maxKm }: Order, leg: Hop[]): boolean {
    const walk = this.walk(from, leg);
    const demand = typeof origin === 'number' ? origin : -1;
    return !exceeds(walk.km, maxKm, NOISE) && this.allowsPath?.(layer, demand, walk) !== false;
  }

  private pipesOf(link: LogicalLink): Pipe[] {
    const pipes = this.pipes.get(link) ?? [];
    if (!this.pipes.has(link) && link.existing) {
      const { path, room } = link.existing;
      pipes.push({ hop: this.network.links.length + path, room: [room, room] });
    }
    this.pipes.set(link, pipes);
    return pipes;
  }
}
