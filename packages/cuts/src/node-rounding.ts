import { violation } from '@plynet/lp';
import { carriedAmount, loadsOf, matricesOf, type Network } from '@plynet/model';
import { MARGIN, scaled } from '@plynet/tolerances';
import { type Cover, coverRow } from './capacity/mir.ts';
import { designItems } from './capacity/supply-graph.ts';
import { formsOf } from './covers.ts';
import { equipmentFor } from './equipment.ts';
import type { CutFamily, CutSpace } from './family.ts';
import { commonEnds } from './structure/bridges.ts';
import { layeringOf } from './structure/layering.ts';
import { loadingsOf } from './structure/loadings.ts';
import { cutCovers, cutsAtNodes } from './structure/node-cuts.ts';
import { accessCover, outletsOf } from './structure/outlets.ts';

/** The traffic that ends at a node needs whole containers, hence whole link designs, ports, cards and node designs. */
export const nodeRounding: CutFamily = {
  name: 'node-rounding',
  knowsStates: true,
  create(space) {
    const rows = nodeRequirements(space).flat().map(coverRow);
    return {
      initial: () => rows,
      separate: (point) => rows.filter((row) => violation(row, point) > scaled(MARGIN, row.lower)),
    };
  },
};

/** What the hardware at each node must give in every state, each requirement in all its rounded forms. */
export function nodeRequirements(space: CutSpace): Cover[][] {
  const { network } = space;
  const atNode = network.nodes.map((): Cover[][] => []);
  const onLinks = linkCovers(space).map(({ links, cover }) => {
    const forms = formsOf(cover);
    for (const v of forms.length > 0 ? commonEnds(network, links) : []) atNode[v].push(forms);
    return forms;
  });
  const switched = matricesOf(network).map(switchedAtEnds);
  const inNodes = atNode.flatMap((required, v) => [
    ...equipmentFor(space, v, required),
    formsOf(switchingCover(space, v, Math.max(...switched.map((atEnds) => atEnds[v])))),
  ]);
  return [...onLinks, ...inNodes].filter((forms) => forms.length > 0);
}

/** The capacity that sets of links need for the traffic, for the failures, and for the existing routing. */
function linkCovers(space: CutSpace): { links: number[]; cover: Cover }[] {
  const { network } = space;
  const layering = layeringOf(network);
  const heaviest = new Map<string, { links: number[]; cover: Cover }>();
  const add = (links: number[], cover: Cover): void => {
    const key = cover.items.map(({ column, weight }) => `${column}:${weight}`).join();
    if (cover.need > (heaviest.get(key)?.cover.need ?? 0)) heaviest.set(key, { links, cover });
  };
  const cuts = new Set(cutsAtNodes(network).flat());
  for (const loading of loadingsOf(network)) {
    const coversOf = cutCovers({ ...space, network: loading }, layering);
    for (const cut of cuts) for (const cover of coversOf(cut)) add(cut.links, cover);
  }
  for (const outlet of outletsOf(network, layering)) {
    add(outlet.access, accessCover(space, layering, outlet, outlet.ways.length));
  }
  const { forward, backward } = loadsOf(network, network.existing, true);
  for (const e of network.links.keys())
    add([e], { items: designItems(space, e), need: Math.max(forward[e], backward[e]) });
  return [...heaviest.values()];
}

function switchingCover({ network, hardware }: CutSpace, v: number, need: number): Cover {
  const items = network.nodes[v].offers.map(({ min, max, switching }, d) => {
    return { column: hardware.nodeDesigns[v][d], weight: switching, integer: true, lower: min, upper: max };
  });
  return { items, need };
}

/** By node, what the demands that end there take of a switching limit on flows or paths. */
function switchedAtEnds({ nodes, layers, demands }: Network): Float64Array {
  const switched = new Float64Array(nodes.length);
  for (const demand of demands) {
    for (const v of [demand.from, demand.to]) {
      if (nodes[v].switching === 'flow') switched[v] += carriedAmount(demand) * layers[demand.layer].unit;
      if (nodes[v].switching === 'paths') switched[v] += carriedAmount(demand);
    }
  }
  return switched;
}
