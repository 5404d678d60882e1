import type { Random } from '@plynet/model';
import { linear } from '../cooling.ts';
import { SKETCH } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';
import { Mesh } from './mesh.ts';
import type { Pace } from './pace.ts';
import { PairPrices } from './pair-prices.ts';
import { NONE, type Piece, piecesOf } from './pieces.ts';
import type { Scope } from './scope.ts';

/**
 * Decides which pairs of sites get containers, with no regard to fibres, cards or chassis. All traffic starts direct,
 * and each piece then takes its cheapest route again and again, while the price of a load turns from linear to concave.
 */
export class Sketch {
  readonly mesh: Mesh;
  readonly pieces: Piece[];
  /** By site: the price of the first and of the last hop of the piece at hand. */
  private readonly outPrices: Float64Array;
  private readonly inPrices: Float64Array;
  /** The sites whose last hop is cheap enough for a route of three. */
  private readonly lastStops: Int32Array;

  constructor(
    layout: Layout,
    readonly scope: Scope,
    private readonly random: Random,
  ) {
    const sites = scope.nodes.length;
    this.mesh = new Mesh(sites, new PairPrices(layout, scope), layout.network.directions.capacityEachWay, random);
    this.pieces = piecesOf(layout, scope, this.mesh);
    this.outPrices = new Float64Array(sites);
    this.inPrices = new Float64Array(sites);
    this.lastStops = new Int32Array(sites);
    for (const piece of this.pieces) {
      const pair = piece.from * sites + piece.to;
      piece.isPlaced = this.mesh.prices.reaches(pair) && this.mesh.prices.km[pair] <= piece.maxKm;
      if (piece.isPlaced) this.carry(piece, 1);
    }
  }

  anneal(pace: Pace): void {
    const { mesh, pieces } = this;
    for (let passes = 0, point = 0; point < 1; ) {
      point = Math.min(1, pace(passes++));
      mesh.prices.linearShare = linear(SKETCH.linearShare, point);
      mesh.noise = linear(SKETCH.noise, point);
      for (const piece of this.random.shuffle(pieces)) {
        if (piece.isPlaced) this.carry(piece, -1);
        mesh.perturb();
        piece.isPlaced = this.route(piece) || piece.isPlaced;
        if (piece.isPlaced) this.carry(piece, 1);
      }
    }
  }

  private carry({ from, first, second, to, volume }: Piece, sign: number): void {
    const { mesh } = this;
    if (first === NONE) mesh.carry(from, to, volume, sign);
    else {
      mesh.carry(from, first, volume, sign);
      if (second !== NONE) mesh.carry(first, second, volume, sign);
      mesh.carry(second === NONE ? first : second, to, volume, sign);
    }
  }

  /** Gives a piece its cheapest route: direct, of two hops of which one may be new, or of three that are there. */
  private route(piece: Piece): boolean {
    const { mesh, outPrices, inPrices, lastStops } = this;
    const { sites, pieces, neighbours } = mesh;
    const { km } = mesh.prices;
    const { from, to, volume, maxKm, maxHops } = piece;
    const least = mesh.leastPrice(volume);
    const [fromRow, toRow] = [from * sites, to * sites];
    let best = km[fromRow + to] <= maxKm ? mesh.price(from, to, volume, false) : Infinity;
    let first = NONE;
    let second = NONE;
    const isLimited = maxKm < Infinity;
    const outs = maxHops > 1 && best > 2 * least ? neighbours[from] : NO_SITES;
    const ins = maxHops > 1 && best > 2 * least ? neighbours[to] : NO_SITES;
    for (let i = 0; i < outs.length; i++) {
      const v = outs[i];
      const isTooFar = v === to || (isLimited && km[fromRow + v] + km[toRow + v] > maxKm);
      outPrices[v] = isTooFar ? Infinity : mesh.price(from, v, volume, false);
      if (outPrices[v] + least >= best) continue;
      const price = outPrices[v] + mesh.price(to, v, volume, true);
      if (price >= best) continue;
      best = price;
      first = v;
    }
    let lastCount = 0;
    for (let i = 0; i < ins.length; i++) {
      const v = ins[i];
      if (v === from || (isLimited && km[fromRow + v] + km[toRow + v] > maxKm)) continue;
      inPrices[v] = mesh.price(to, v, volume, true);
      if (inPrices[v] + 2 * least < best) lastStops[lastCount++] = v;
      if (inPrices[v] + least >= best || pieces[fromRow + v] > 0) continue;
      const price = inPrices[v] + mesh.price(from, v, volume, false);
      if (price >= best) continue;
      best = price;
      first = v;
    }
    for (let i = 0; i < outs.length && maxHops > 2 && best > 3 * least; i++) {
      const u = outs[i];
      if (outPrices[u] + 2 * least >= best) continue;
      for (let j = 0; j < lastCount; j++) {
        const v = lastStops[j];
        const ends = outPrices[u] + inPrices[v];
        if (ends + least >= best || pieces[u * sites + v] === 0) continue;
        if (isLimited && km[fromRow + u] + km[u * sites + v] + km[toRow + v] > maxKm) continue;
        const price = ends + mesh.price(u, v, volume, false);
        if (price >= best) continue;
        best = price;
        first = u;
        second = v;
      }
    }
    if (best === Infinity) return false;
    piece.first = first;
    piece.second = second;
    return true;
  }
}

const NO_SITES: number[] = [];
