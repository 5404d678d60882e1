import { SKETCH } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';
import { cutIntoPieces } from '../state/pieces.ts';
import type { Mesh } from './mesh.ts';
import type { Scope } from './scope.ts';

/** No site: in place of a transit that a piece does without. */
export const NONE = -1;

/** A part of a commodity, with a route of up to three hops between sites. */
export interface Piece {
  commodity: number;
  from: number;
  to: number;
  amount: number;
  volume: number;
  maxKm: number;
  maxHops: number;
  isPlaced: boolean;
  /** Its transits in order. */
  first: number;
  second: number;
}

/** Cuts each commodity into what fills whole containers, and small pieces that pack well. */
export function piecesOf({ network, commodities }: Layout, scope: Scope, { sites, prices }: Mesh): Piece[] {
  const siteOf = new Map(scope.nodes.map((v, site) => [v, site]));
  const leastWidth = Math.min(...scope.modes.map((mode) => network.layers[mode].unit));
  const pieces: Piece[] = [];
  for (const commodity of scope.commodities) {
    const { total, stretch, maxKm, maxHops, ...ends } = commodities[commodity];
    const [from, to] = [siteOf.get(ends.from), siteOf.get(ends.to)];
    if (from === undefined || to === undefined) continue;
    const unit = stretch * network.layers[scope.layer].unit;
    const pair = from * sites + to;
    const perContainer = (prices.reaches(pair) ? prices.widthOf(pair) : leastWidth) / unit;
    const bulk = Math.floor(total / perContainer) * perContainer;
    for (const amount of cutIntoPieces(commodities[commodity], bulk, SKETCH.pieceShare * perContainer)) {
      const volume = amount * unit;
      pieces.push({ commodity, from, to, amount, volume, maxKm, maxHops, isPlaced: false, first: NONE, second: NONE });
    }
  }
  return pieces;
}

/** The sites that a piece visits. */
export function stopsOf({ from, first, second, to }: Piece): number[] {
  return [from, first, second, to].filter((site) => site !== NONE);
}
