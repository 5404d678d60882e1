import { InputError, type Instance } from '@plynet/model';
import { defined } from './defined.ts';
import { type DemandRules, instanceTraffic } from './demands.ts';
import { limitDetours, type RouteRules } from './detours.ts';
import { failuresOf } from './failures.ts';
import { withHeadroom } from './headroom.ts';
import { withFibrePlant } from './installed/fibre-plant.ts';
import { labelOf, UniqueNames } from './names.ts';
import type { Notes } from './notes.ts';
import { checkOwnLimits } from './own-limits.ts';
import type { Module, Protection, SiteNetwork, Tariff } from './site-network.ts';

/** How a file's own capacities and prices are meant. */
export interface OneLayerModel {
  flow: NonNullable<Instance['flow']>;
  direction: NonNullable<Instance['direction']>;
  /** Any number of each module, at most one module, any number of the smallest, or any fraction of each. */
  capacities: 'modular' | 'explicit' | 'smallest' | 'linear';
  setupCosts: boolean;
  hopLimits: boolean;
  protection?: Protection;
}

export const PLAIN_MODEL: Readonly<OneLayerModel> = {
  flow: 'fractional',
  direction: 'undirected',
  capacities: 'modular',
  setupCosts: false,
  hopLimits: false,
};

const BOTH_DIRECTIONS =
  "this is not SNDlib's problem: on a bidirected link SNDlib pays the routing cost on the larger direction, and an " +
  "instance on both, so costs and bounds cannot be compared with SNDlib's";

type LinkDesign = NonNullable<Instance['linkDesigns']>[number];

const layerId = (unit: number): string => (unit === 1 ? 'flow' : `flow-${unit}`);

/** An instance without node hardware. Each routing unit is a layer of its own, straight on the links. */
export function oneLayerInstance(
  network: SiteNetwork,
  model: OneLayerModel,
  routing: RouteRules,
  notes: Notes,
): Instance {
  if (model.direction === 'directed' && typeof routing.maxDetour === 'number') {
    throw new InputError('--max-detour needs links that run both ways, and those of this --model are directed');
  }
  const limits = { ...routing, protection: model.protection };
  const demands = limitDetours(checkOwnLimits(network, limits, notes), limits, notes);
  const units = [...new Set(network.demands.map((demand) => demand.routingUnit ?? 1))];
  const layers = (units.length > 0 ? units : [1]).map((unit) => ({ id: layerId(unit), unit }));
  const catalogue = new Map<string, LinkDesign>();
  const offer = (kind: string, { capacity, cost }: Module, continuous?: boolean): { id: string; cost: number } => {
    const id = `${kind}-${capacity}`;
    catalogue.set(id, defined({ id, capacity, continuous }));
    return { id, cost };
  };
  const ids = new UniqueNames();
  const links = network.fibres.map((fibre) => {
    const id = ids.take(labelOf(fibre));
    const { modules, installed, setupCost, routingCost }: Tariff = fibre.tariff ?? { modules: [] };
    const kept = installed?.capacity ? [{ ...offer('installed', installed), min: 1, max: 1 }] : [];
    const continuous = model.capacities === 'linear' || undefined;
    if (setupCost && !model.setupCosts) notes.add('left out', 'setup costs, which need FIXED_CHARGE_MODEL = YES', id);
    if (routingCost && model.direction === 'bidirected') notes.add('warning', BOTH_DIRECTIONS);
    const fixedCost = (model.setupCosts ? (setupCost ?? 0) : 0) + (fibre.lease ?? 0);
    if (fibre.lossDb) notes.add('warning', "the fibres' loss is left out, as it needs a --stack with amplifiers");
    const link = defined({
      id,
      ends: fibre.ends,
      km: fibre.km,
      layers: layers.map((layer) => layer.id),
      designs: [...usable(modules, model).map((module) => offer('module', module, continuous)), ...kept],
      maxDesigns: model.capacities === 'explicit' ? 1 + kept.length : undefined,
      setupCost: fixedCost || undefined,
      routingCost: routingCost || undefined,
      course: fibre.course,
    });
    return withFibrePlant(link, fibre, notes);
  });
  if (model.capacities === 'linear')
    notes.add('assumed', 'linear capacity is any fraction of any module, at its price');
  const rules: DemandRules = {
    protection: model.protection,
    wholeAmounts: model.flow === 'integer',
    hopLimits: model.hopLimits,
    locate: ({ ends, amount, routingUnit = 1, layer }) => {
      if (layer) notes.add('left out', 'the layers of demands, which need a --stack');
      return { ends, amount, layer: layerId(routingUnit) };
    },
  };
  return defined({
    format: 'plynet-instance/1',
    name: network.name,
    flow: model.flow,
    direction: network.oneWay && model.direction === 'undirected' ? 'bidirected' : model.direction,
    layers: layers.map((layer) => withHeadroom(layer, routing.utilisation, notes)),
    linkDesigns: [...catalogue.values()],
    nodes: network.sites.map(({ name, lon, lat }) =>
      defined({ id: name, site: name, lon, lat, layers: layers.map((layer) => layer.id) }),
    ),
    links,
    ...instanceTraffic({ ...network, demands }, rules, notes),
    ...failuresOf(
      network,
      links.map((link) => link.id),
      (site) => [site],
      routing.failures,
    ),
  });
}

/** The cheapest module of each size that the model allows, ascending. */
function usable(modules: Module[], { capacities }: OneLayerModel): Module[] {
  const sizes = modules
    .filter((module) => module.capacity > 0)
    .sort((a, b) => a.capacity - b.capacity || a.cost - b.cost)
    .filter((module, i, sorted) => module.capacity !== sorted[i - 1]?.capacity);
  return capacities === 'smallest' ? sizes.slice(0, 1) : sizes;
}
