import { CLOSE, RELIEF } from '../parameters.ts';
import type { Move } from './move.ts';
import { anyGroomingPath, anySharedLink, either, emptiest, few, thinArcAt } from './picks.ts';
import { displaceAt } from './reroute.ts';

/** Empties the last container of a grooming path. */
export function closeContainer(move: Move): void {
  const c = emptiest(move, few(move.random, CLOSE.mostPathDraws), () => anyGroomingPath(move)?.carrier ?? -1);
  if (c >= 0) closeWithRoom(move, c, move.random.next() < CLOSE.wholePathOdds);
}

/** Empties the last module of a link, or the whole link. */
export function closeModule(move: Move): void {
  const e = emptiest(move, few(move.random, CLOSE.mostLinkDraws), () => anySharedLink(move));
  if (e >= 0) closeWithRoom(move, e, move.random.next() < CLOSE.wholeLinkOdds);
}

/** Empties some containers that end at one node and keeps it from taking others, to drop a card or a chassis. */
export function shrinkNode(move: Move): void {
  const { layout, random } = move;
  const c = anyGroomingPath(move)?.carrier ?? anySharedLink(move);
  if (c < 0) return;
  const v = layout.carriers.head[2 * c + random.below(2)];
  const layer = layout.carriers.clients[c][0]?.layer;
  if (layer === undefined) return;
  for (let n = few(random, CLOSE.mostAtNode); n > 0; n--) {
    const arc = thinArcAt(move, layer, v, -1);
    if (arc >= 0) move.close(arc >> 1);
  }
  displaceAt(move, layer, v, few(move.random, CLOSE.mostNearby));
}

/** Takes paths away from a place whose limit is exceeded. */
export function relieve(move: Move): void {
  const { layout, random } = move;
  const { equipment, network, carriers } = layout;
  const links = [...network.links.keys()].filter((e) => {
    const { from, to } = network.links[e];
    return equipment.linkExcess[e] + equipment.nodeHardware[from].excess + equipment.nodeHardware[to].excess > 0;
  });
  if (links.length === 0) return;
  const e = random.pick(links);
  if (random.next() < RELIEF.freezeOdds) move.freeze(e);
  if (random.next() < RELIEF.changeRuleOdds) layout.setRule(e, random.below(equipment.covers[e].rules));
  for (let n = few(random, RELIEF.mostPaths); n > 0 && carriers.clients[e].length > 0; n--) {
    const client = random.pick(carriers.clients[e]);
    if (client.commodity < 0 && random.next() < RELIEF.closeOdds) move.close(client.carrier);
    else move.displace(client);
    displaceAt(move, client.layer, carriers.head[random.pick(client.hops)], few(random, RELIEF.mostPaths) - 1);
  }
}

/** Lets the links at a node choose their designs by another rule. */
export function changeRule({ layout, random }: Move): void {
  const { covers } = layout.equipment;
  const e = random.below(covers.length);
  const rule = random.below(covers[e].rules);
  const { from, to } = layout.network.links[e];
  const links = random.next() < CLOSE.oneLinkRuleOdds ? [e] : layout.network.nodes[either(random, to, from)].links;
  for (const f of links) if (covers[f].rules > 1) layout.setRule(f, rule % covers[f].rules);
}

function closeWithRoom(move: Move, c: number, wholly: boolean): void {
  const { head, clients } = move.layout.carriers;
  const { layer } = clients[c][0];
  move.close(c, wholly);
  for (let side = 0; side < 2; side++)
    displaceAt(move, layer, head[2 * c + side], few(move.random, CLOSE.mostNearby) - 1);
}
