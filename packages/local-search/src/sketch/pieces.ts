import { NOISE, roundDown } from '@plynet/tolerances';
import { SKETCH } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';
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
    const { total, grain, stretch, maxKm, maxHops, ...ends } = commodities[commodity];
    const [from, to] = [siteOf.get(ends.from), siteOf.get(ends.to)];
    if (from === undefined || to === undefined) continue;
    const unit = stretch * network.layers[scope.layer].unit;
    const inGrains = (amount: number): number => (grain > 0 ? grain * roundDown(amount / grain, NOISE) : amount);
    const add = (amount: number): void => {
      if (amount < NOISE * total) return;
      const volume = amount * unit;
      pieces.push({ commodity, from, to, amount, volume, maxKm, maxHops, isPlaced: false, first: NONE, second: NONE });
    };
    const pair = from * sites + to;
    const perContainer = (prices.reaches(pair) ? prices.widthOf(pair) : leastWidth) / unit;
    const filling = inGrains(Math.floor(total / perContainer) * perContainer);
    add(filling);
    let left = total - filling;
    for (let count = Math.ceil(left / (SKETCH.pieceShare * perContainer)); count > 0; count--) {
      const amount = count > 1 ? inGrains(left / count) : left;
      add(amount);
      left -= amount;
    }
  }
  return pieces;
}

/** The sites that a piece visits. */
export function stopsOf({ from, first, second, to }: Piece): number[] {
  return [from, first, second, to].filter((site) => site !== NONE);
}
