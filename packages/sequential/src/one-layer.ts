import { failuresHitting, type Instance, isRestored, type Network } from '@plynet/model';
import { expectedLinks } from './estimates.ts';
import type { Prices } from './prices.ts';
import type { Stage } from './stage.ts';

type LinkDesign = NonNullable<Instance['linkDesigns']>[number];

const finite = (limit: number): number | undefined => (limit < Infinity ? limit : undefined);

/**
 * A stage as an instance with one layer and no node hardware. With `knowsRisks`, the lowest layer pays for capacity by
 * the unit, so that each container takes the shortest way, as the layers above expect.
 */
export function oneLayerInstance(network: Network, stage: Stage, prices: Prices, knowsRisks: boolean): Instance {
  const { layer, orders, physical, logical } = stage;
  const layers = ['layer'];
  const endsOf = ({ from, to }: { from: number; to: number }): [string, string] => [`n${from}`, `n${to}`];
  const linkDesigns: LinkDesign[] = [];
  const design = (capacity: number): string => {
    const id = `${capacity}`;
    if (!linkDesigns.some((known) => known.id === id)) linkDesigns.push({ id, capacity });
    return id;
  };
  const { unit, channels = Infinity, width, utilisation, utilisationInFailure } = network.layers[layer];
  const physicalLinks = physical.map((e) => {
    const link = network.links[e];
    const offers = link.offers.flatMap((offer, d) => {
      const cost = prices.ofDesign(link, offer);
      const capacity = Math.min(offer.capacity, Math.floor(channels / width) * link.size[layer]);
      const id = `e${e} ${d}`;
      linkDesigns.push({ id, capacity, continuous: offer.continuous || (knowsRisks && logical.length === 0) });
      return cost < Infinity ? { id, cost, min: offer.min, max: finite(offer.max) } : [];
    });
    const { km, setupCost, routingCost } = link;
    const footprint = { layer: link.size[layer] };
    return {
      id: `e${e}`,
      ends: endsOf(link),
      layers,
      km,
      designs: offers,
      maxDesigns: finite(link.maxDesigns),
      setupCost,
      routingCost,
      footprint,
    };
  });
  const logicalLinks = logical.map((link, i) => {
    const { existing, cost, km } = link;
    const offer = existing
      ? { id: design(existing.room), max: 1 }
      : { id: design(network.layers[link.layer].unit), cost };
    return { id: `l${i}`, ends: endsOf(link), layers, km, designs: [offer] };
  });
  const hasContainers = orders.some(({ origin }) => typeof origin !== 'number');
  const flow = hasContainers && network.flow === 'fractional' ? 'integer' : network.flow;
  const rounded = (amount: number): number => (flow === 'integer' ? Math.ceil(amount) : amount);
  const own = orders.flatMap(({ origin }, k) => (typeof origin === 'number' ? { origin, k } : []));
  const scenarios = network.scenarios.map(({ id, amounts }) => ({
    id,
    amounts: Object.fromEntries(own.map(({ origin, k }) => [`k${k}`, rounded(amounts[origin])])),
  }));
  return {
    format: 'plynet-instance/1',
    flow,
    // A container loads both directions.
    direction: hasContainers && network.directions.capacityEachWay ? 'undirected' : network.instance.direction,
    // Containers need no headroom. Where routes share a stage with them, the repair adds theirs.
    layers: [{ id: 'layer', unit, ...(!hasContainers && { utilisation, utilisationInFailure }) }],
    linkDesigns,
    nodes: network.nodes.map((_, v) => ({ id: `n${v}`, layers })),
    links: [...physicalLinks, ...logicalLinks],
    demands: orders.map((order, k) => ({
      id: `k${k}`,
      ends: endsOf(order),
      layer: 'layer',
      amount: rounded(order.amount),
      protection: order.protection,
      ...(isRestored(order) && { restore: order.restore }),
      maxKm: finite(order.maxKm),
      maxHops: finite(order.maxHops),
    })),
    failures: failuresOf(network, stage, knowsRisks),
    ...(own.length > 0 && { scenarios }),
  };
}

/** Each logical link fails by itself or, with `knowsRisks`, with the others that are expected to share its way. */
function failuresOf(network: Network, { physical, logical }: Stage, knowsRisks: boolean): Instance['failures'] {
  const groups = network.failures.map(({ nodes }, s) => ({
    id: `s${s}`,
    links: [] as string[],
    nodes: nodes.map((v) => `n${v}`),
  }));
  for (const e of physical) for (const s of network.links[e].failures) groups[s].links.push(`e${e}`);
  for (const [i, { estimate }] of knowsRisks ? logical.entries() : []) {
    const links = estimate ? expectedLinks(estimate) : [];
    const nodes = links.flatMap((e) => [network.links[e].from, network.links[e].to]);
    for (const s of failuresHitting(network, { links, nodes })) groups[s].links.push(`l${i}`);
  }
  return {
    links: logical.length > 0 && !knowsRisks,
    groups: groups.filter(({ links, nodes }) => links.length + nodes.length > 0),
  };
}
