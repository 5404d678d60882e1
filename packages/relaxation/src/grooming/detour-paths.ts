import type { Limits } from '@plynet/cuts';
import { atLeast, type Column, type Row } from '@plynet/lp';
import { sum } from '@plynet/model';
import { FEASIBILITY } from '@plynet/tolerances';
import type { Priced, Pricing } from '../solvers/priced-model.ts';
import { append, times } from '../terms.ts';
import { cheapestDetour, type SitePrices } from './cheapest-detour.ts';
import type { SitePair } from './containers.ts';
import { type Detour, detourTerms } from './detours.ts';
import type { HopLimits } from './hop-limits.ts';
import type { LogicalNetwork } from './logical-network.ts';
import { addPathLoads, type ByPlace } from './path-loads.ts';

/** The detours of one pair of sites in one layer. */
interface Commodity {
  layer: number;
  detour: Detour;
  /** Its paths add up to its detours. */
  row: number;
  /** No plan has more on them. */
  most: number;
  /** The sites that they may pass through. */
  vias: number[];
  /** Its paths so far, as text. */
  known: Set<string>;
}

/** The rows of one layer, with those of the hops at from · sites + to. -1 where there is no such hop. */
interface LayerRows {
  hops: Int32Array;
  through: Map<number, number>;
}

/**
 * Routes each detour over the hops between sites, on any path of two hops or more. The paths are priced: a shortest
 * one under the duals of the hops, of the sites' transit and of the pair's own hop limits. Until it has a path, a
 * detour may go unrouted at a high price, which relaxes the model and keeps it feasible.
 */
export class DetourPaths implements Pricing {
  readonly columns: Column[] = [];
  /** The columns of what goes unrouted. */
  readonly unrouted: number[] = [];
  private readonly commodities: Commodity[] = [];
  private readonly rows: LayerRows[] = [];

  constructor(
    private readonly logical: LogicalNetwork,
    private readonly hopLimits: HopLimits,
  ) {}

  addLayer(layer: number, detours: ReadonlyMap<number, Detour>, transit: ReadonlyMap<number, number>): void {
    const { logical } = this;
    const { problem, layout } = logical;
    this.rows[layer] = this.layerRows(layer, addPathLoads(logical, layer, detours, transit));
    for (const [key, detour] of detours) {
      // The problem must have all its columns before the first path.
      this.hopLimits.carriersOf(logical, layer, detour.pair);
      const terms = detourTerms(detour);
      if (terms.length === 0) continue;
      const [from, to] = detour.pair;
      const hasOwn = detour.own.length > 0;
      const limits: Limits[] = [...detour.demands, ...(hasOwn ? [logical.space.network.layers[layer]] : [])];
      const isVia = (site: number): boolean =>
        limits.some((limit) => layout.reach.allowsVia(layer, from, site, to, limit));
      const kept = logical.kept[layer].ofPair.get(key) ?? 0;
      this.commodities.push({
        layer,
        detour,
        row: problem.addRow(atLeast(times(-1, terms), -kept)),
        most: hasOwn ? Infinity : detour.amount,
        vias: [...transit.keys()].filter(isVia),
        known: new Set(),
      });
    }
  }

  /** Call it once the problem has all its columns. */
  start(): void {
    const { problem } = this.logical;
    // One of everything is dearer than a path.
    const price = sum(problem.columns.map(({ cost }) => cost)) + 1;
    for (const { row, detour } of this.commodities) {
      this.unrouted.push(problem.columns.length + this.columns.length);
      const cost = price / (detour.amount || 1);
      this.columns.push({ cost, lower: 0, upper: Infinity, integer: false, rows: [row], values: [1] });
    }
  }

  price(duals: Float64Array, cuts: readonly Row[]): Priced {
    const { problem } = this.logical;
    const limitRows = new Map<Detour, [hop: SitePair, row: number][]>();
    for (const [i, cut] of cuts.entries()) {
      const passage = this.hopLimits.passageOf(cut);
      if (passage) append(limitRows, passage.detour, [passage.hop, problem.rows.length + i]);
    }
    const prices = this.rows.map((rows) => this.pricesOf(rows, duals));
    const priced: Priced = { columns: [], mostSaved: 0 };
    for (const commodity of this.commodities) {
      const worth = duals[commodity.row];
      if (worth <= FEASIBILITY) continue;
      const limits = limitRows.get(commodity.detour) ?? [];
      const { passing, hops: shared } = prices[commodity.layer];
      const hops = limits.length > 0 ? shared.slice() : shared;
      for (const [hop, row] of limits) for (const arc of this.arcsOf(hop)) hops[arc] += Math.max(0, duals[row]);
      const path = cheapestDetour(commodity.detour.pair, commodity.vias, { hops, passing });
      // A path that the LP has is no cheaper than its tolerance.
      if (path.price >= worth - FEASIBILITY || commodity.known.has(path.stops.join())) continue;
      priced.mostSaved += (worth - path.price) * commodity.most;
      priced.columns.push(this.addPath(commodity, path.stops, limits));
    }
    return priced;
  }

  /** Returns its column, with its entries in the hop limits that the LP holds now. */
  private addPath(commodity: Commodity, stops: number[], limits: [hop: SitePair, row: number][]): Column {
    const { logical } = this;
    const { layer, detour, row, known } = commodity;
    const { problem, sites } = logical;
    known.add(stops.join());
    const hops = stops.slice(1).map((to, i): SitePair => [stops[i], to]);
    const loaded = [
      ...hops.map(([from, to]) => this.rows[layer].hops[from * sites.count + to]),
      ...stops.slice(1, -1).map((site) => this.rows[layer].through.get(site) as number),
    ];
    const columnOn = (rows: number[]): Column => {
      const values = [1, ...rows.map(() => -1)];
      return { cost: 0, lower: 0, upper: Infinity, integer: false, rows: [row, ...rows], values };
    };
    const column = problem.columns.length + this.columns.length;
    this.columns.push(columnOn(loaded));
    for (const hop of hops) this.hopLimits.add(logical, layer, detour, hop, column);
    const keys = new Set(hops.map((hop) => sites.key(...hop)));
    return columnOn([...loaded, ...limits.filter(([hop]) => keys.has(sites.key(...hop))).map(([, limit]) => limit)]);
  }

  private layerRows(layer: number, { onHop, through }: ByPlace<number>): LayerRows {
    const { sites, layout } = this.logical;
    const hops = new Int32Array(sites.count ** 2).fill(-1);
    for (const [key, pair] of layout.pairs) {
      if (this.logical.roomBetween(...pair, layer).length === 0) continue;
      for (const arc of this.arcsOf(pair)) hops[arc] = onHop.get(key) as number;
    }
    return { hops, through };
  }

  private arcsOf([from, to]: SitePair): number[] {
    const { sites } = this.logical;
    const along = from * sites.count + to;
    return sites.key(from, to) === sites.key(to, from) ? [along, to * sites.count + from] : [along];
  }

  private pricesOf({ hops, through }: LayerRows, duals: Float64Array): SitePrices {
    const passing = new Float64Array(this.logical.sites.count);
    for (const [site, row] of through) passing[site] = Math.max(0, duals[row]);
    return { hops: Float64Array.from(hops, (row) => (row < 0 ? Infinity : Math.max(0, duals[row]))), passing };
  }
}
