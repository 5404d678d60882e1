/** What is to be carried in one layer. */
export class Payload {
  layer = 0;
  /** The room that one container takes in a grooming path, and the factor for headroom that is part of it. */
  unit = 1;
  stretch = 1;
  count = 1;
  /** The smallest part of `count` worth sending on its own, and whether parts are whole numbers. */
  least = 1;
  whole = true;
  /** A route, and not a grooming path. */
  isRoute = false;
  /** What it adds at each node that limits the flow it switches. */
  flow = 0;
  /** For a new grooming path: the credit for the room that stays spare in it, for each unit of its worth. */
  credit = 0;
}

/** A path to be found. */
export class Request {
  readonly payload = new Payload();
  from = 0;
  to = 0;
  /** -1 for a grooming path. */
  demand = -1;
  maxKm = Infinity;
  maxHops = Infinity;
}
