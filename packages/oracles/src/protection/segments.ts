import { atMost, equalTo, type Term } from '@plynet/lp';
import { type PluginTools, sum } from '@plynet/model';
import { FEASIBILITY, MARGIN } from '@plynet/tolerances';
import { type Candidate, solveAmounts } from './amounts.ts';
import { disjoint, type Flow, type Pair, type Stretch } from './flow.ts';
import { pairsOf } from './pairs.ts';

/** Traffic that is bridged onto two stretches at the start of each segment, and selected from them at its end. */
export interface Connection {
  amount: number;
  segments: Candidate[];
}

const startOf = ({ working }: Candidate): number => working.walk.own[0];
const endOf = ({ working }: Candidate): number => working.walk.own[working.hops.length];

/** Turns a flow into chains of protected segments that use no hop more than the flow does, where that can be done. */
export function connectionsOf(flow: Flow, tools: PluginTools): Connection[] | undefined {
  const pairs = pairsOf(flow, tools);
  const connections =
    pairs?.map((pair): Connection => ({ amount: pair.amount, segments: [pair] })) ?? recombined(flow, tools);
  return connections?.map(({ amount, segments }) => {
    const finest = segments.flatMap((segment) => splitAtJunctions(flow, segment));
    return { amount, segments: withinLimits(flow, finest) ? finest : segments };
  });
}

/** The selectors may take the longer stretch of every segment. */
function withinLimits({ network, demand }: Flow, segments: Candidate[]): boolean {
  const worst = (measure: (stretch: Stretch) => number): number =>
    sum(segments.map(({ working, protection }) => Math.max(measure(working), measure(protection))));
  const { maxKm, maxHops } = network.demands[demand];
  return worst(({ walk }) => walk.km) <= maxKm * (1 + MARGIN) && worst(({ hops }) => hops.length) <= maxHops;
}

/** The positions, in both stretches, of the nodes that they share and that can select and bridge the signal. */
function junctions({ network, demand }: Flow, a: Stretch, b: Stretch): [number, number][] {
  const { layer } = network.demands[demand];
  return a.walk.own
    .map((node, i): [number, number] => [i, network.nodes[node].supports[layer] ? b.walk.own.indexOf(node) : -1])
    .filter(([, j]) => j >= 0);
}

function splitAtJunctions(flow: Flow, { working, protection }: Candidate): Candidate[] {
  const segments: Candidate[] = [];
  let [i, j] = [0, 0];
  for (const [nextI, nextJ] of junctions(flow, working, protection)) {
    if (nextJ <= j) continue;
    segments.push({ working: flow.part(working, i, nextI), protection: flow.part(protection, j, nextJ) });
    [i, j] = [nextI, nextJ];
  }
  return segments;
}

/** Every two disjoint stretches of the routes between the same junctions. */
function candidatesOf(flow: Flow): Candidate[] {
  const candidates = new Map<string, Candidate>();
  for (const [r, a] of flow.routes.entries()) {
    for (const b of flow.routes.slice(r)) {
      const shared = junctions(flow, a, b);
      for (const [i, j] of shared) {
        for (const [lastI, lastJ] of shared.filter(([k, l]) => k > i && l > j)) {
          const [working, protection] = [flow.part(a, i, lastI), flow.part(b, j, lastJ)];
          const key = `${a.walk.own[i]}:${[String(working.hops), String(protection.hops)].sort().join('|')}`;
          if (disjoint(working, protection)) candidates.set(key, { working, protection });
        }
      }
    }
  }
  return [...candidates.values()];
}

/** A flow of the demand over segments, within what the routes put on each hop in each direction. */
function recombined(flow: Flow, tools: PluginTools): Connection[] | undefined {
  const { from, to, amount } = flow.network.demands[flow.demand];
  const candidates = candidatesOf(flow);
  const arcsOf = ({ hops, walk }: Stretch): string[] => hops.map((hop, i) => `${walk.own[i]}:${hop}`);
  const arcs = new Map<string, { room: number; terms: Term[] }>();
  const balances = new Map<number, Term[]>();
  for (const route of flow.routes) {
    for (const arc of arcsOf(route)) arcs.set(arc, { room: (arcs.get(arc)?.room ?? 0) + route.amount, terms: [] });
    for (const node of route.walk.own) balances.set(node, []);
  }
  for (const [column, candidate] of candidates.entries()) {
    for (const arc of [candidate.working, candidate.protection].flatMap(arcsOf)) arcs.get(arc)?.terms.push([column, 1]);
    balances.get(startOf(candidate))?.push([column, 1]);
    balances.get(endOf(candidate))?.push([column, -1]);
  }
  const rows = [
    ...[...arcs.values()].map(({ room, terms }) => atMost(terms, room)),
    ...[...balances].filter(([node]) => node !== to).map(([node, terms]) => equalTo(terms, node === from ? amount : 0)),
  ];
  const used = solveAmounts(flow, candidates, rows, tools);
  const connections = used && chainsOf(used, from, to);
  return connections?.every(({ segments }) => withinLimits(flow, segments)) ? connections : undefined;
}

/** The flow has the fewest segments, so it has no cycle. */
function chainsOf(used: Pair[], from: number, to: number): Connection[] {
  const connections: Connection[] = [];
  const next = (node: number): Pair | undefined =>
    used.find((pair) => pair.amount > FEASIBILITY && startOf(pair) === node);
  for (;;) {
    const segments: Pair[] = [];
    for (let at = from; at !== to; ) {
      const segment = next(at);
      if (!segment) return connections;
      segments.push(segment);
      at = endOf(segment);
    }
    const amount = Math.min(...segments.map((segment) => segment.amount));
    for (const segment of segments) segment.amount -= amount;
    connections.push({ amount, segments });
  }
}
