/** One direction of a hop. */
export interface Interface {
  from: string;
  to: string;
  metric: number;
  /** The containers that have left by it so far. */
  sent: number;
}

interface Router {
  out: { via: Interface; next: Router }[];
  in: { via: Interface; previous: Router }[];
  distance: number;
  waiting: number;
  isQueued: boolean;
}

/** Routers that learn their distances from their neighbours, and pass traffic on. */
export class Routers {
  private readonly routers = new Map<string, Router>();

  constructor(interfaces: Interface[]) {
    for (const via of interfaces) {
      const [previous, next] = [this.at(via.from), this.at(via.to)];
      previous.out.push({ via, next });
      next.in.push({ via, previous });
    }
  }

  /** Sends amounts, by source, to one destination. Returns the sources that have no way there. */
  send(destination: string, amounts: Map<string, number>): string[] {
    this.learnDistances(this.at(destination));
    for (const [source, amount] of amounts) this.at(source).waiting = amount;
    const senders = [...this.routers.values()].filter(({ distance }) => distance > 0 && distance < Infinity);
    for (const { out, distance, waiting } of senders.sort((a, b) => b.distance - a.distance)) {
      const best = out.filter(({ via, next }) => via.metric + next.distance === distance);
      for (const { via, next } of best) {
        via.sent += waiting / best.length;
        next.waiting += waiting / best.length;
      }
    }
    return [...amounts.keys()].filter((source) => this.at(source).distance === Infinity);
  }

  /** A router that finds a shorter way tells its neighbours, until none does. */
  private learnDistances(destination: Router): void {
    for (const router of this.routers.values()) {
      router.distance = Infinity;
      router.waiting = 0;
    }
    destination.distance = 0;
    const queue = [destination];
    for (const router of queue) {
      router.isQueued = false;
      for (const { via, previous } of router.in) {
        if (router.distance + via.metric >= previous.distance) continue;
        previous.distance = router.distance + via.metric;
        if (!previous.isQueued) queue.push(previous);
        previous.isQueued = true;
      }
    }
  }

  private at(node: string): Router {
    const router = this.routers.get(node) ?? { out: [], in: [], distance: Infinity, waiting: 0, isQueued: false };
    this.routers.set(node, router);
    return router;
  }
}
