import { capacityFamilies, Separators, strongestRounding } from '@plynet/cuts';
import { hardwareAt } from '@plynet/formulation';
import type { Row } from '@plynet/lp';
import { PathFlowModel } from '@plynet/lp/special';
import type { MethodContext } from '@plynet/method';
import type { Solution } from '@plynet/model';
import type { Master } from '../master.ts';
import { type LayerFlows, layerFlowsOf } from './flow-problem.ts';
import { metricCover } from './metric-cover.ts';
import { routesOf } from './routes.ts';

const MOST_CUTSETS = 20;
const FEW_COMMODITIES = 250;

/** Tests points of the master by routing the traffic of a one-layer network on them. */
export class RoutingSubproblem {
  private readonly flows: LayerFlows;
  /** Unset where some demand has no path at all. */
  private readonly lp?: PathFlowModel;
  private readonly families: Separators;
  private readonly cutsets: Separators;
  private hasFitted = false;

  constructor(
    context: MethodContext,
    private readonly master: Master,
  ) {
    this.flows = layerFlowsOf(master.network);
    this.lp = PathFlowModel.of(this.flows);
    this.families = new Separators(context, master, { families: capacityFamilies });
    this.cutsets = new Separators(context, master, {
      families: capacityFamilies.filter(({ name }) => name === 'cutset'),
    });
  }

  /** The routing cost with all traffic on its cheapest paths. */
  leastRoutingCost(): number {
    const free = new Float64Array(this.flows.capacityCount);
    return this.lp ? metricCover(this.master, this.flows, free, true, []).need : 0;
  }

  /** Cuts for a fractional point. */
  async separate(point: Float64Array, isThorough: boolean): Promise<Row[]> {
    const rows = isThorough ? await this.families.separate(point) : [];
    // A fractional point leaves no room anywhere, which makes routing many commodities on it slow.
    const isRouted = this.master.routingCost !== undefined || this.flows.commodities.length <= FEW_COMMODITIES;
    const cuts = isRouted ? this.route(point, this.capacitiesAt(point)).cuts : [];
    return [...rows, ...cuts];
  }

  /** Cuts for a whole point, and the plan that it stands for where the traffic fits. */
  async enforce(point: Float64Array): Promise<{ cuts: Row[]; solution?: Solution }> {
    const { network, hardware, columns, routingCost } = this.master;
    const whole = Float64Array.from(columns, ({ integer }, j) => (integer ? Math.round(point[j]) : point[j]));
    // Cutsets are quicker to find than a routing, but find nothing while points fit.
    const cutsets = this.hasFitted && routingCost ? [] : await this.cutsets.separate(whole);
    if (cutsets.length > 0) return { cuts: cutsets.slice(0, MOST_CUTSETS) };
    const capacities = this.capacitiesAt(whole);
    const { fits, cuts } = this.route(whole, capacities);
    this.hasFitted = fits;
    const routes = this.lp && fits ? routesOf(this.flows, this.lp.flows(), capacities) : undefined;
    return { cuts, solution: routes && { ...hardwareAt(network, hardware, whole), groomingPaths: [], routes } };
  }

  /** In containers. */
  private capacitiesAt(point: Float64Array): Float64Array {
    const { capacityCount, shift, network } = this.flows;
    return Float64Array.from({ length: capacityCount }, (_, r) => {
      const e = (r << shift) >> 1;
      const { offers, size } = network.links[e];
      const columns = this.master.hardware.linkDesigns[e];
      return offers.reduce((sum, { capacity }, d) => sum + capacity * Math.max(0, point[columns[d]]), 0) / size[0];
    });
  }

  /** Whether the traffic fits, and the metric inequality against a point where it does not or costs more. */
  private route(point: Float64Array, capacities: Float64Array): { fits: boolean; cuts: Row[] } {
    const { lp, master } = this;
    if (!lp) return { fits: false, cuts: [] };
    for (const [r, capacity] of capacities.entries()) lp.setRowBounds(r, -Infinity, capacity);
    const { status, duals } = lp.solveLp();
    const fits = status === 'optimal';
    if (fits && !master.routingCost) return { fits, cuts: [] };
    const prices = (fits ? duals : lp.dualRay()).map((dual) => -dual);
    const cover = metricCover(master, this.flows, prices, fits, point);
    if (fits && master.routingCost) {
      const { column, unit } = master.routingCost;
      const { lower, upper } = master.columns[column];
      cover.items.push({ column, weight: unit, integer: false, lower, upper });
    }
    const cut = strongestRounding(cover, point);
    return { fits, cuts: master.checked(cut ? [cut.row] : []) };
  }
}
