/** The metric of a hop that has capacity, and that shortest paths are to leave alone. */
export const LAST_RESORT = 65_535;

export const METRICS = {
  /** Small metrics tie often, and ties are what spreads traffic. */
  first: 2,
  most: 12,
  /** Metrics above this are not searched on from, so that no path is as long as a last resort. */
  mostTakenOver: 500,
};

/** A pair is the value at the start of an anneal, and at its end. */
export const COOLING = {
  /** As a share of the price of a usual container. */
  temperature: [0.3, 0.14],
  /** The credit for spare room, and the share of the price of ports that is paid singly. */
  roomWeight: [0.6, 0.25],
  portWeight: [1, 0.5],
  /** The charge for an overload in one state, against the price of as much room. */
  overloadWeight: [3, 25],
  /** From here on the energy fades into the cost. */
  fadePoint: 0.9,
  /** Where a repair and a further anneal begin. */
  repairPoint: 0.8,
} as const;

export const MOVES = {
  /** How often each is drawn, in proportion. */
  mix: { nudge: 4, close: 2, open: 2, newWay: 6, swing: 3, exchange: 1 },
  /** A move is given up once its overloads cost this many usual containers more than it may. */
  leeway: 1.2,
  /** A new hop gets the metric of the one that it replaces. */
  sameMetricOdds: 0.6,
  /** A move takes a hop that is down when the one at which it begins is fullest. */
  downOdds: 0.7,
  /** A metric is drawn anew, up to where it ties with two usual hops, and not just changed a little. */
  jumpOdds: 0.6,
  sameLayerOdds: 0.8,
  parallelOdds: 0.25,
  partnerTries: 3,
  /** On the prices of a new hop's way: the distortion, at most 1, and the price of sharing all failures with its neighbours. */
  wayNoise: 1,
  riskPrice: 12,
};

export const EFFORT = {
  /** Moves for each hop of the plan: in a repair, and for each pair of hops in an anneal. */
  repairMoves: 20,
  leastMoves: 500,
  annealMoves: 300,
  /** A repair takes at most this share of its time, and these seconds. */
  repairShare: 0.25,
  mostRepairSeconds: 0.3,
  /** The first anneal is short, so that a run that is stopped has something. */
  firstShare: 0.1,
  /** Of the time of the search, kept for handing in the last plan. */
  reserveShare: 0.02,
  reserveSeconds: 0.3,
  /** The search ends after so many anneals in a row without a gain. */
  patience: 3,
  batchMoves: 25,
};
