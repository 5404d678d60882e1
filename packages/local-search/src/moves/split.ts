import { OPEN } from '../parameters.ts';
import { type Arc, replaced } from '../state/path.ts';
import type { Move } from './move.ts';
import { anyGroomingPath } from './picks.ts';

/** Cuts a grooming path at nodes on its way that can groom its clients, so that the pieces can be shared. */
export function splitPath(move: Move): void {
  const { layout, random, relocator, finder } = move;
  const { carriers, network } = layout;
  const path = anyGroomingPath(move);
  if (!path) return;
  const { layer, hops } = path;
  const clients = carriers.clients[path.carrier];
  const grooms = (v: number): boolean =>
    network.flat || clients.every((client) => network.nodes[v].supports[client.layer]);
  const stops = [...hops.keys()].filter((i) => i > 0 && grooms(carriers.head[hops[i - 1]]));
  if (stops.length === 0) return;
  const chosen = random.next() < OPEN.splitEverywhereOdds ? stops : [random.pick(stops)];
  const cuts = [0, ...chosen, hops.length];
  const pieces: Arc[] = [];
  for (let i = 1; i < cuts.length; i++) {
    const piece = hops.slice(cuts[i - 1], cuts[i]);
    const from = carriers.head[piece[0] ^ 1];
    if (!finder.admits(layer, -1, from, piece)) return;
    pieces.push(layout.groomingArc(layer, from, piece));
  }
  for (const client of [...clients]) {
    if (client.count <= client.floor) continue;
    const longer = replaced(client.hops, path.carrier, pieces);
    const visited = new Set([client.from, ...longer.map((arc) => carriers.head[arc])]);
    if (visited.size > longer.length && client.floor === 0) relocator.rehop(client, client.count, longer);
    else move.displace(client);
  }
}
