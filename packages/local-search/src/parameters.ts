// Every tuning figure of the search. None affects whether a plan is right, only how cheap it is and how soon it comes.
// A name that ends in `Odds` is a probability. A point of an anneal runs from 0 to 1.

/** A value at the start of an anneal, and at its end. */
export type Range = readonly [first: number, last: number];
type Group = Readonly<Record<string, number | Range>>;

/** How a run is divided into anneals. */
export const SCHEDULE = {
  /** Moves between two updates of the temperature. */
  batchMoves: 16,
  /** The shortest anneal. */
  leastMoves: 1500,
  /** The first anneal: its further moves for each commodity, its most of the run and in seconds, and its first point. */
  firstMoves: 50,
  firstShare: 0.04,
  firstSeconds: 4,
  firstPoint: 0.85,
  /** Past so many moves for each pair of commodities, two anneals do better than one that is twice as long. */
  enoughMoves: 30,
  /**
   * So that a run that is stopped has a good plan, anneals end at this share of the run, at its square, and so on.
   * One that would take fewer seconds than this, or less than all before it, is left out. Each starts at this point.
   */
  milestoneShare: 0.22,
  leastMilestoneSeconds: 4,
  milestonePoint: 0.3,
  /** A search beside the first has no milestones, and starts its first long anneal at a point drawn from these. */
  variedPoint: [0.1, 0.5],
  /**
   * With few seconds for each commodity, an anneal could not make up for melting a sketch. It then starts at a point up to
   * `coldestPoint`, after a second sketch that takes up to `sketchShare` of the run: in full at the first figure, and not at all at the last.
   */
  secondsEach: [0.002, 0.04],
  coldestPoint: 0.7,
  sketchShare: 0.2,
  /** A later anneal starts at this point, less up to `reheatSpread`. */
  reheatPoint: 0.4,
  reheatSpread: 1.4,
  /** Between anneals: to go on from the run's best plan, and to lift a ban that a plugin's rejection led to. */
  adoptOdds: 0.5,
  liftBanOdds: 0.3,
  /** Where plugins may reject the last plan of an anneal, this share of the run is kept back to mend it. */
  mendingShare: 0.08,
} as const satisfies Group;

/** When plans are handed in, to the verifier and the plugins. */
export const SUBMITTING = {
  /** The pause after a submission, in multiples of its duration: as a rule, and while the plugins reject plans. */
  pause: 30,
  pauseIfRejected: 5,
  leastPauseSeconds: 0.02,
  /** Under an iteration limit, the pause is so many moves, and one for each demand. */
  pauseMoves: 200,
  /** Within an anneal, a plan must beat the best even with this share of what the last repair added. */
  expectedRepair: 0.5,
  /** Kept back for the last plan: seconds, and multiples of a submission's duration, up to a share of the run. */
  reserveSeconds: 0.03,
  reserveSubmissions: 2,
  mostReserve: 0.25,
} as const satisfies Group;

/** The temperature and the weights of the energy along an anneal. */
export const COOLING = {
  /** As a share of the price of the container that a move opens or closes. */
  temperature: [0.2, 0.055],
  /** A move that only reroutes is judged at this share of the temperature, so that routes stay near their best. */
  reroutingTemperature: 0.1,
  /** The credit for spare room, as a share of its price. */
  roomWeight: [0.66, 0.1],
  /** The share of the nodes' cost that is charged port by port. */
  portWeight: [0.45, 0.12],
  /** The price of overload in multiples of that of room. It rises with this power of the point. */
  overbookWeight: [1.2, 7],
  overbookPower: 2.5,
  /** From this point on nothing may be overbooked. */
  strictPoint: 0.92,
  /** In this last share of an anneal the temperature and the weights fade to `fadedTo` of their values. */
  fadeShare: 0.06,
  fadedTo: 0.05,
  /** A new tolerance of overbooking resizes every carrier, so it takes only so many values. */
  toleranceSteps: 200,
} as const satisfies Group;

/** The price of exceeded limits, in multiples of the mean price of a container. */
export const PENALTY = {
  first: 20,
  most: 10_000,
  /** Its factor for each batch of moves: while a limit is exceeded, and while none is. */
  rise: 1.1,
  fall: 0.97,
  /** The excess of a place that breaks a limit at all, and that of a link at twice its capacity. */
  baseExcess: 0.2,
  overloadExcess: 4,
} as const satisfies Group;

/** The multipliers that make lasting overbooking at a node dearer. */
export const MULTIPLIERS = {
  /** The share of an anneal between two updates. */
  interval: 0.002,
  rise: 1.03,
  fall: 0.985,
  most: 20,
} as const satisfies Group;

/** The first plan. */
export const CONSTRUCTION = {
  /** The first routes pay for what they use, as later ones will fill the containers that they open. */
  roomWeight: 0.94,
  portWeight: 0.95,
  noise: 0.05,
  /** Further tries at a commodity that finds no path, their noise, and the most labels that they keep at a state. */
  mostAttempts: 40,
  retryNoise: 0.9,
  mostBreadth: 32,
  /** A retry keeps away from a whole first leg that left no second one, and otherwise from one of its hops. */
  avoidLegOdds: 0.5,
  /** The tries after which the legs that the commodity had are given up too. */
  attemptsWithOldLegs: 2,
  /** Fresh starts after which a demand for which no path is found ends the search. */
  mostFailedStarts: 4,
  /** Spent on a completed routing that exceeds a limit: moves, more for each commodity, their batch and their point. */
  repairMoves: 1000,
  repairMovesEach: 20,
  repairBatch: 32,
  repairPoint: 0.9,
} as const satisfies Group;

/** The sketch of which pairs of sites get containers. */
export const SKETCH = {
  /** It needs more than so many commodities, which are more than this share of all, and at most so many sites. */
  leastCommodities: 100,
  leastShare: 0.5,
  mostSites: 1500,
  /** The share of a load's price that is linear, and the noise on the price of a hop. */
  linearShare: [0.85, 0],
  noise: [0.5, 0],
  /** At this fill, the last container costs about half of its concave price. */
  bend: 0.15,
  /** The largest piece, as a share of a container. */
  pieceShare: 0.2,
  /** With capacity each way: the share of a price that goes by the fuller direction. */
  peakShare: 0.5,
  /** Passes for a first plan: as many as route so many pieces, within these limits. */
  steps: 150_000,
  firstPasses: [6, 100],
  /** Of a second, longer sketch: the share of its time, and the most passes. */
  share: 0.6,
  mostPasses: 500,
} as const satisfies Group;

/** The sketch of the containers' ways over the fibres. */
export const SKETCH_WAYS = {
  /** As in `SKETCH`, for the modules of a link. */
  linearShare: [0.6, 0.1],
  noise: [0.4, 0],
  bend: [0.15, 0.05],
  /** The factor on the price of a link that is past its limit. */
  overloadFactor: 50,
  /** Searches for a way within a km limit. Each adds this multiple of the last way's price for its km. */
  kmTries: 5,
  kmPriceRise: 2,
  /** As in `SKETCH`. A step is to price a link. */
  steps: 500_000,
  firstPasses: [2, 30],
  share: 0.3,
  mostPasses: 100,
} as const satisfies Group;

/** Estimated prices of capacity. */
export const PRICES = {
  /** Of the price of a container, or of a link's module, that others share: the part that one more client causes. */
  sharedContainer: 0.5,
  sharedModule: 0.25,
  /** Spare room on a link that carries grooming paths alone says less about what can be saved. */
  serverLinkCredit: 0.4,
  /** Even room that costs nothing is worth this share of its usual price, which keeps paths short. */
  freeRoom: 0.02,
  /** The surcharge for an arc that takes only a sliver of the payload. */
  splitSurcharge: 0.6,
  /** The credit for spare room leaves a new grooming path at least this share of its price. */
  leastAfterCredit: 0.1,
  /** A new regenerated signal gets this share of that credit, so that a plain container wins a tie. */
  regeneratedCredit: 0.9,
  /** The factor on the price of a design that a link's rule of choice favours. */
  favouredDesign: 0.001,
  /** Where containers have no price, each is taken to cost the plan's cost over so many times their number. */
  unpricedDivisor: 4,
} as const satisfies Group;

/** The searches for paths. */
export const PATHS = {
  /** To run the full search although the quick one found a path that is cheaper than most that open a container. */
  fullSearchOdds: 0.01,
  /** The factors by which the estimate of such a price follows a lower and a higher one: a low quantile. */
  openingPriceFall: 0.96,
  openingPriceRise: 1.01,
  /** To run it where a km limit left the quick one without a path, though the move is not meant to open any. */
  retryOdds: 0.1,
  /**
   * From so many nodes on, the full search keeps to a corridor: the nodes by which the way is at most this multiple of
   * the shortest, plus so many links of mean length.
   */
  corridorNodes: 250,
  corridorStretch: 1.1,
  corridorLinks: 2,
  mostLabelsAtAState: 12,
  /** A deep hierarchy has exponentially many stacks. Past this number, only those that reach a new layer are added. */
  mostStacks: 96,
  /** An amount is split into so many parts at most to fill spare room, none below this share of it. */
  mostParts: 8,
  leastPart: 1 / 16,
  /** A commodity that needs more routes than this is given up. */
  mostRoutes: 64,
  /** A path may cost this multiple of the energy that the move has left, as its price is an estimate. */
  budget: 1.1,
} as const satisfies Group;

/** What is drawn anew for each move. */
export const RECREATE = {
  /** Prices of arcs vary by a share of up to `noise`, and now and then by `strongNoise`. */
  noise: 0.2,
  strongNoise: 0.9,
  strongNoiseOdds: 0.03,
  /** To let amounts split, and to cut their first part at random. */
  splitOdds: 0.8,
  randomSplitOdds: 0.05,
  /** To keep a moved grooming path clear of its clients' mates at their full worth, and else at `lowRiskWeight`. */
  fullRiskOdds: 0.5,
  lowRiskWeight: 0.1,
  /** To let routes open grooming paths, and add containers to any that they pass. */
  openOdds: 0.1,
  growOdds: 0.1,
  /** To take out the mate of a leg with it. */
  dropMateOdds: 0.3,
  /** To route large amounts first, and else in any order. */
  largeFirstOdds: 0.5,
  /** A leg that is taken out is expected to cost this share of its cheapest hop, or of all its hops, at least. */
  expectedOfCheapestHop: 0.8,
  expectedOfAllHops: 0.5,
  /** Emptying a container takes a leg off whole where it needs this share of it, and draws so often for each client. */
  wholeLegShare: 0.8,
  drawsForEachClient: 3,
} as const satisfies Group;

/** After a move that opens or closes capacity, clients leave what it has overbooked. */
export const SHEDDING = {
  mostSteps: 30,
  /** By how much the move may be too dear before that: the price of so much overbooking, up to so many containers. */
  slack: 0.15,
  mostSlack: 0.6,
  noise: 0.02,
  /** A shift may cost this much of what it saves, so that overbooking can wander to where there is room. */
  leeway: 1.02,
  /** The least share of the overload that a shift moves. */
  leastPart: 0.25,
} as const satisfies Group;

/** The operators' shares of the effort. */
export const EFFORT = {
  rerouteAlong: 1.5,
  rerouteAround: 3,
  rerouteCrowded: 2,
  rerouteAny: 0.3,
  moveGroomingPaths: 0.5,
  closeContainer: 0.4,
  shrinkNode: 1,
  openBypass: 0.6,
  swingContainer: 0.3,
  rewire: 8,
  closeModule: 0.5,
  openModule: 1,
  /** Of each of the two before, where nothing is groomed. */
  modulesInOneLayer: 3,
  splitPath: 0.1,
  splitPathIfFlat: 1,
  changeRule: 0.2,
  changeMode: 1.5,
  replaceContainer: 1.5,
  lightShortcut: 0.2,
  /** While a limit is exceeded, to relieve it in place of the operator whose turn it is. */
  reliefOdds: 0.3,
  /** The effort of a move apart from its path searches, and of loading a hop, in arcs priced. */
  moveWork: 60,
  hopWork: 2,
} as const satisfies Group;

/** Drawing a carrier at random. */
export const DRAWS = {
  /** Draws after which none in use is found, and those that insist on a link that several paths share. */
  most: 8,
  forSharedLink: 6,
  /** The most arcs at a node of which the emptiest is taken. */
  forThinArc: 5,
  /** Clients with several hops often have another way, so this share of them counts as empty room. */
  transitAsEmpty: 0.6,
} as const satisfies Group;

// In the operators' groups, `most…` limits a random count that is more often small than large.

export const REROUTE = {
  mostLegs: 8,
  mostGroomingPaths: 4,
  /** Of so many carriers the fullest is taken, and so many clients off it. */
  mostCrowdedDraws: 10,
  mostOffCrowded: 3,
} as const satisfies Group;

export const CLOSE = {
  /** Of so many grooming paths or links the emptiest is taken. */
  mostPathDraws: 8,
  mostLinkDraws: 4,
  /** To close all of it, and not just its last container or module. */
  wholePathOdds: 0.1,
  wholeLinkOdds: 0.15,
  /** The containers closed at a node that is to shrink. */
  mostAtNode: 3,
  /** The paths taken out nearby to make room. */
  mostNearby: 2,
  /** To change the rule of choice of one link, and else of all at a node. */
  oneLinkRuleOdds: 0.6,
} as const satisfies Group;

/** At a link whose limit, or that of an end, is exceeded. */
export const RELIEF = {
  /** To keep it from growing, to change its rule of choice, and to close a grooming path on it in place of moving it. */
  freezeOdds: 0.3,
  changeRuleOdds: 0.2,
  closeOdds: 0.5,
  mostPaths: 4,
} as const satisfies Group;

export const OPEN = {
  /** The paths that are routed again for a new container. */
  mostPulled: 20,
  /** To keep it clear of the mate of the largest of so many of them. */
  avoidMateOdds: 0.8,
  mateDraws: 3,
  /** Of so many paths the one with the most transit is bypassed; they are grooming paths with these odds. */
  mostBypassDraws: 6,
  nestedOdds: 0.3,
  /** A bypass: to span the whole path, to keep the layer of its first hop, to close a container at an end, and to join the far ends of two closed ones. */
  wholeBypassOdds: 0.6,
  sameLayerOdds: 0.95,
  closeAtEndOdds: 0.6,
  joinFarEndsOdds: 0.5,
  /** A swing: to close the hop that it now passes as well. */
  closePassedOdds: 0.3,
  /** A new module: to give up where there is no way round its link, and to close no second one on that way. */
  skipBridgeOdds: 0.9,
  closeOneOdds: 0.7,
  mostClosedOnWayRound: 2,
  mostPulledFromWayRound: 12,
  /** To split a grooming path at every node that can groom, and else at one. */
  splitEverywhereOdds: 0.5,
} as const satisfies Group;

export const REWIRE = {
  /** Chains drawn for each step of a shape. */
  mostDraws: 300,
  /** The moves that one set of estimates serves: at least, and for each grooming path. */
  estimateUses: 20,
  usesForEachPath: 0.1,
  /** Clients with several hops often have another way as short, so only this share of them is expected to gain a hop. */
  transitLoss: 0.65,
  /** What room is worth, as a share of the price of the containers that hold it. */
  roomPrice: 0.8,
  /** The share of that price which it takes to lead transit traffic round a node. */
  detourPrice: 0.3,
  /** What a detour round a container adds, in mean prices of a hop: at least, and where no way of two hops is cheaper. */
  leastDetour: 0.3,
  longDetour: 1.5,
  /** Among several modes, each step of a chain is the best of so many. */
  stepDraws: 2,
} as const satisfies Group;

/** Choosing among the modes of a transponder. */
export const MODES = {
  /** Exchanges of containers between two nodes are drawn, each at this effort, and the best is tried. */
  mostDraws: 40,
  drawWork: 2,
  /** To close two containers for it. */
  mergeOdds: 0.5,
  /** To open a bypass in the mode with the lowest rate, and else in any. */
  bestModeOdds: 0.7,
} as const satisfies Group;

/** Trying each kind of transceiver alone. */
export const TRIALS = {
  mostKinds: 4,
  /** A kind gets a trial where its first plan costs at most this multiple of that with all modes. */
  screen: 1.03,
  /** With an overlay: the share of the run by which its own first plan must be there, and what a trial needs for each commodity. */
  latestScreen: 0.15,
  secondsEach: 0.003,
  /** The further tries that a commodity gets in such a first plan. */
  attempts: 4,
  /** A trial's most of the run, and the point at which it starts. */
  share: 0.05,
  point: 0.2,
  /** From this point of an anneal on, all modes may be used again. */
  releasePoint: 0.7,
  /** To give a later anneal to the best kind so far, and else to any. */
  bestOdds: 0.7,
} as const satisfies Group;

/** Learning from a plugin that repairs plans. */
export const REPAIRS = {
  /** A repair that adds more than this share of the cost is a reason to leave channels spare, up to this share of them. */
  dearShare: 0.004,
  mostSpareChannels: 0.1,
} as const satisfies Group;

/** With several states: the temperature and the weights of the energy along an anneal. */
export const STATE_COOLING = {
  /** As a share of the price of a usual container. */
  temperature: [0.08, 0.03],
  /** With so few commodities it is twice as high, as a small network has few moves that cost nothing. */
  fewCommodities: 20,
  /** The charge for the room that normal states take, as a share of its price. */
  volumeWeight: [0.5, 0.3],
  /** The credit for the room that a node has to spare in its worst state, as a share of its price. */
  slackWeight: [0.25, 0.12],
  /** As in `COOLING`. Only links and paths that carry grooming paths have spare room here. */
  roomWeight: [0.68, 0.4],
  portWeight: [0.7, 0.3],
  fadeShare: 0.08,
  fadedTo: 0.1,
} as const satisfies Group;

/** With several states: how often each move is drawn, in proportion. */
export const STATE_MIX = {
  close: 6,
  open: 4,
  newWay: 10,
  swing: 20,
  merge: 14,
  split: 4,
  exchange: 20,
  longMerge: 6,
  combine: 6,
  clearCarrier: 4,
  lightLink: 1,
  changeRule: 1,
  redraw: 3,
  tidy: 16,
} as const satisfies Group;

/** With several states: how room is opened and closed. */
export const STATE_MOVES = {
  /** The plan for the highest amounts that the first design starts from: its moves for each commodity, their most, and their first point. */
  envelopeMoves: 20,
  mostEnvelopeMoves: 20_000,
  envelopePoint: 0.7,
  /** Times that room may be added: for each node in the first design, and to repair one move. */
  firstAdditions: 20,
  mostAdditions: 6,
  /** Where links carry routes: the most containers by whose price a move may pass its limit for a while. */
  leeway: 3,
  /** For such a link: to close all of it, and to enlarge it where it is overloaded. */
  wholeLinkOdds: 0.2,
  growInPlaceOdds: 0.4,
  /** An addition is not tried with less than this share of a container's price to spend. */
  leastRise: 0.3,
  /** Chains drawn for each of their steps, and openings drawn for a repair, of which the best is tried. */
  chainDraws: 4,
  openingDraws: 8,
  acrossTries: 20,
  /** In containers: the noise on their scores, and the most hops that one container is thought to save. */
  scoreNoise: 0.3,
  mostSaving: 1.2,
  /** A chain is not routed unless it would be accepted with so many containers × hops less than its estimate. */
  estimateError: 0.2,
  /** The share of passing traffic that is thought to find another way as short. */
  passingRelief: 0.6,
  /** To open a container beside one that is there, and not a bypass. */
  parallelOdds: 0.15,
  /** For the layer of a new grooming path: that of the closed one, or any. Else the cheapest for a multiple of the volume. */
  sameServerOdds: 0.5,
  anyServerOdds: 0.05,
  usefulVolume: [0.4, 3],
  /** The most containers that make way for one of another layer. */
  mostCombined: 4,
  /** The noise on the prices of a new way, and on those of a demand that is routed anew, in usual hops. */
  wayNoise: 0.6,
  redrawNoise: 12,
  /** Steps below this share of a carrier's room are small, and up to `mostShrinking` of it is then given up at once. */
  fineStep: 0.1,
  mostShrinking: 0.5,
  /** The least growth of a carrier, as a share of its step. */
  leastGrowth: 0.001,
  /** The most containers that leave a link in one move, and the commodities that one move shortens. */
  mostCleared: 24,
  tidied: 40,
  /** To look for the region that a rerouting is stuck in, where hops with up to this share of a container count as full. */
  learnOdds: 0.5,
  regionRoom: 0.3,
  /** Estimates last for so many changes, times the root of the number of commodities. */
  estimateUses: 0.5,
  /** Writing a plan down is followed by so many times its work without, unless it takes less than `freeRecordWork`. */
  recordPause: 40,
  freeRecordWork: 20_000,
} as const satisfies Group;

/** With several states: rerouting on the room that there is. Surcharges are in prices of a usual hop. */
export const STATE_ROUTING = {
  /** Moves in a row that may fail to lower the overload by `leastProgress`: in the search, and for a plan's failures. */
  patience: 30,
  calmingPatience: 400,
  leastProgress: 0.001,
  /** For a hop that is full, one that has no room at all, and one that takes only a sliver. */
  fullSurcharge: 2.5,
  absentSurcharge: 8,
  splitSurcharge: 0.4,
  /** Added each time that a flow is asked to leave a hop. */
  historyStep: 0.3,
  /** Makes a route take the fewest hops, where the cheapest has too many. */
  fewestHopsSurcharge: 100,
  /** The least share of an amount that is split off, and the most parts. */
  leastPart: 0.1,
  mostParts: 4,
  /** Routing cost is paid in full and room only in part, so it counts so many times more. */
  routingWeight: 2.5,
  /** Draws for a flow that a failure has moved already, before an unharmed one is moved. */
  settledDraws: 12,
  calmingPasses: 3,
  /** The price of a km when the routes of a plan are straightened. */
  finalKmWeight: 0.05,
  /** Floors: a hop's rate as a share of the usual one, and a step as a share of the room that routes take. */
  leastRate: 0.1,
  leastStep: 0.05,
} as const satisfies Group;

/** With several states: the cutsets. */
export const STATE_CUTS = {
  regionsForEachNode: 4,
  /** A node's spare room counts its next worst state with this share, so that a tie between two can be broken. */
  nextWorstShare: 0.3,
  /** For a new way, in prices of a container: being hit where a set lacks room, and where a node or region has little. */
  shortRisk: 5,
  nodeRisk: 0.15,
  regionRisk: 0.02,
  /** A region has little room below so many containers. */
  regionMargin: 1.5,
  /** A failure is tried early where it leaves a node that a move has changed less than so many containers to spare. */
  tightSlack: 1,
} as const satisfies Group;

/** The first part of a long anneal, where coarser models of the network apply. */
export const REDESIGN = {
  /** The share of the anneal by which the fibres are chosen at the latest, and by which the overlay ends: as a rule, and while it is overloaded. */
  fibreShare: 0.12,
  share: 0.88,
  mostShare: 0.95,
  /** The point from which the rest of the anneal works on the overlay's plan. */
  point: 0.85,
  /** The overlay is left out where more of the traffic than this takes too many hops for it. */
  mostLongShare: 0.1,
  stepsForEachFibre: 60,
  /** An anneal with less time than this for each commodity has none. */
  leastSecondsEach: 0.001,
  /** Where time is short, the overlay starts at this share of the point at which an anneal would. */
  hasteShare: 0.7,
  /** With this much of the run for each commodity, an overlay does better than a second sketch. */
  ampleSecondsEach: 0.004,
  /** What a step of each model counts for, in moves. */
  movesInFibreStep: 10,
  movesInBatch: 4,
  /** So many long anneals have one, and later ones at these odds. */
  firstRounds: 4,
  laterOdds: 0.5,
} as const satisfies Group;

/** The overlay: containers between sites, on fibres that are given. */
export const OVERLAY = {
  leastCommodities: 30,
  mostSites: 1500,
  /** As shares of a container: the largest piece, and the least part split off one that may be any fraction. */
  pieceShare: 0.15,
  finestShare: 0.005,
  /** A batch: the chains drawn, as a rule and while it settles, and the containers' worth of legs routed again. */
  batchChains: 100,
  settlingChains: 12,
  batchVolume: 5,
  /** To pass over a leg that is unlikely to move, and the share of a leg's effort that this takes. */
  skipOdds: 0.8,
  skipEffort: 0.1,
} as const satisfies Group;

/** Along an anneal of the overlay. The ranges are run through by `settlingPoint`, with this power of the progress. */
export const OVERLAY_COOLING = {
  power: 1.4,
  /** As shares of the mean price of a container: the temperature, and by how much a move may be too dear before shedding. */
  temperature: [0.095, 0.037],
  slack: [0.2, 0.58],
  /** The rise in the price of load over the size of a container, in multiples of its rate. */
  stiffness: [0.4, 4.3],
  /** As in `COOLING`. */
  portWeight: [0.35, 0.06],
  /** The factor on the price of what a fibre holds beyond its modules, and the point from which those may change. */
  overflow: [2, 20],
  modulesPoint: 0.3,
  /** The price of traffic without a route, in multiples of the mean price of a unit of a container. */
  unrouted: [3.2, 12],
  /** From this point on pieces may split, and the stiffness rises by this further factor. */
  settlingPoint: 0.85,
  settling: 20,
  /** The progress between two updates of the prices, and the most that one of them acts on. */
  interval: 0.0005,
  mostStep: 0.005,
} as const satisfies Group;

/** The overlay's prices of load, as shares of a hop's rate. */
export const OVERLAY_ENERGY = {
  /** With capacity each way, the rate of one direction is this share of that of its containers. */
  directionShare: 0.5,
  /** With room to spare, and on a hop that is just full: at first, and at least. */
  sparePrice: 0.14,
  firstPrice: 0.8,
  leastPrice: 0.2,
  /** A site's price follows how far its hops are from having this share of a container spare. */
  spareShare: 0.01,
  siteGain: 50,
  /** The step of a hop's surcharge, as a share of the price that its overload causes. */
  hopGain: 0.065,
  /** The share of a fibre's price that its containers pay for the room that they take: with one module, and with more. */
  roomShare: 0.28,
  roomShareIfMany: 0.8,
} as const satisfies Group;

export const OVERLAY_MOVES = {
  /** The shares of chains: of one step, of two, of three, and of two between the same sites. The rest have four. */
  single: 0.14,
  swing: 0.28,
  triple: 0.2,
  change: 0.06,
  /** To close a chain of four to a ring. */
  ringOdds: 0.8,
  /** To open a container for a site's own traffic, and else for any that it carries. */
  ownOdds: 0.68,
  /** The most hops of a pair of which one is opened. One that a leg could not take counts at this multiple of its rate. */
  optionDraws: 4,
  barredFactor: 2,
  /** To route a leg again together with its mate. */
  bothOdds: 0.3,
  /** A leg that costs more than so many hops at the mean rate gets a chain of its own: at these odds for a full piece. */
  dearPrice: 2.7,
  mendOdds: 0.5,
  /** Shedding: its most steps, the hops of which the fullest is taken in each, and the legs drawn from that. */
  shedSteps: 30,
  shedDraws: 5,
  shedLegs: 3,
  /** Low estimates of a route of two hops and of three, in hops at the mean rate. */
  twoHops: 1,
  threeHops: 2.6,
} as const satisfies Group;

/** Containers that a settling overlay is made to take. */
export const OVERLAY_RELIEF = {
  /** Between two looks at the overload: the least sweeps of the legs, and the least share of the settling. */
  leastSweeps: 4,
  interval: 0.06,
  /** From this share of the settling on, it acts where the overload has not fallen below this share of the last. */
  firstPoint: 0.5,
  stalledShare: 0.75,
  /** It opens a container for so many overloaded hops, each the best of so many. */
  hopsEach: 25,
  draws: 30,
} as const satisfies Group;

/** Which of the overlay's chains are routed. Errors are in mean prices of a container. */
export const OVERLAY_FORECAST = {
  /** What room is worth, as a share of the price of the containers that hold it. */
  roomPrice: 0.8,
  /** The share of all chains that pass, and the step of the bar that keeps it so. */
  triedShare: 0.06,
  barGain: 0.003,
  /** The shares of an error that the hops of a chain learn, and of what they knew that they forget. */
  learning: 0.4,
  forgetting: 0.025,
  mostError: 2,
  /** They do not learn this share of the usual error, whose running mean has this gain. */
  usualShare: 0.3,
  usualGain: 0.001,
} as const satisfies Group;

/** The ways that the overlay lists for each pair of sites and each mode. */
export const OVERLAY_WAYS = {
  ways: 2,
  protectedWays: 8,
  /** A way makes its links longer for all later ones by up to this share. */
  wear: 1,
  /** Where km count: what each link adds to its length, as a share of the mean. */
  leastLength: 0.1,
} as const satisfies Group;

/** Choosing the fibres to light. */
export const FIBRES = {
  /** With more, a sample of the traffic says too little about each. */
  most: 400,
  /** The share of its way that a unit of traffic is taken to add for each site that it passes through. */
  transitPadding: 0.45,
  /** For a full module, as a share of its price. Under protection, long ways leave a route few hops clear of its mate. */
  loadCharge: 0.1,
  protectedLoadCharge: 0.7,
  /** The price of distance is measured on ways that are longer by this factor. */
  stretch: 1.5,
  /** The share of a fibre's slots that coarse models fill, as a full one seldom has the same slots free from end to end. */
  slotShare: 0.9,
  /** A further module is paid in full once it is filled to this share. */
  ramp: 0.15,
  /** More commodities than this are sampled. */
  mostFlows: 700,
  /** The temperature, as a share of the price of a fibre. */
  heat: [0.1, 0.01],
  /** To light or put out one fibre alone. */
  aloneOdds: 0.3,
  /** Further traffic is moved while a change is too dear by less than so many fibres. */
  leeway: 2,
  /** The searches for a disjoint pair, and how much longer a link is to one way where the other has it. */
  pairTries: 3,
  sharingFactor: 30,
} as const satisfies Group;
