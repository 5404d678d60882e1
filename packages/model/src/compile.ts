import { byId, countOf, indexById } from './counts.ts';
import type { Failure, Grid, Layer, Link, Network, Node, Offer } from './network.ts';
import type { Instance } from './schema.ts';
import { routingOf } from './solution.ts';
import { directionsOf } from './traffic/directions.ts';

type Place = Instance['nodes'][number] | Instance['links'][number];

/** Puts a valid instance on integer indices. */
export function compile(instance: Instance): Network {
  const { cards = [], nodeDesigns = [], linkDesigns = [] } = instance;
  const [layerIndex, nodeIndex] = [indexById(instance.layers), indexById(instance.nodes)];
  const portTypes = [...new Set([...cards, ...linkDesigns].flatMap((item) => Object.keys(item.ports ?? {})))];
  const slotTypes = [
    ...new Set([...cards.map((card) => card.slotType), ...nodeDesigns.flatMap((d) => Object.keys(d.slots ?? {}))]),
  ];
  const grids = gridsOf(instance);
  const layers = layersOf(instance, layerIndex, grids);
  const supports = (place: Place): boolean[] => layers.map((layer) => place.layers.includes(layer.id));
  const [nodeCatalogue, linkCatalogue] = [byId(nodeDesigns), byId(linkDesigns)];

  const nodes = instance.nodes.map((node): Node => {
    const offered = offersOf(node, nodeCatalogue);
    return {
      id: node.id,
      supports: supports(node),
      offers: offered.map(([offer, design]) => ({
        ...offer,
        slots: slotTypes.map((type) => countOf(design.slots, type)),
        switching: design.switching ?? 0,
      })),
      minDesigns: node.minDesigns ?? 0,
      maxDesigns: node.maxDesigns ?? Infinity,
      installedCards: cards.map((card) => countOf(node.cards, card.id)),
      switching: offered.some(([, design]) => design.switching !== undefined)
        ? (node.switchingMeasure ?? 'capacity')
        : undefined,
      links: [],
      failures: [],
    };
  });
  const links = instance.links.map(
    (link): Link => ({
      id: link.id,
      from: nodeIndex.get(link.ends[0]) as number,
      to: nodeIndex.get(link.ends[1]) as number,
      supports: supports(link),
      size: layers.map((layer) => countOf(link.footprint, layer.id, layer.unit)),
      km: link.km ?? 0,
      offers: offersOf(link, linkCatalogue).map(([offer, design]) => ({
        ...offer,
        capacity: design.capacity,
        ports: portTypes.map((type) => countOf(design.ports, type)),
        continuous: design.continuous ?? false,
      })),
      minDesigns: link.minDesigns ?? 0,
      maxDesigns: link.maxDesigns ?? Infinity,
      setupCost: link.setupCost ?? 0,
      routingCost: link.routingCost ?? 0,
      failures: [],
    }),
  );
  for (const [e, link] of links.entries()) for (const v of [link.from, link.to]) nodes[v].links.push(e);
  const failures = failuresOf(instance, nodeIndex);
  for (const [s, failure] of failures.entries()) {
    for (const e of failure.links) links[e].failures.push(s);
    for (const v of failure.nodes) nodes[v].failures.push(s);
  }

  const network: Network = {
    instance,
    flow: instance.flow ?? 'integer',
    directions: directionsOf(instance),
    flat: instance.grooming === 'flat',
    layers,
    // A layer has more carriers than any layer that carries it.
    topDown: [...layers.keys()].sort((a, b) => layers[b].carriers.length - layers[a].carriers.length),
    grids,
    portTypes,
    slotTypes,
    cards: cards.map((card) => ({
      id: card.id,
      cost: card.cost ?? 0,
      slotType: slotTypes.indexOf(card.slotType),
      slots: card.slots ?? 1,
      ports: portTypes.map((type) => countOf(card.ports, type)),
    })),
    nodes,
    links,
    demands: instance.demands.map((demand) => {
      const layer = layerIndex.get(demand.layer) as number;
      return {
        id: demand.id,
        from: nodeIndex.get(demand.ends[0]) as number,
        to: nodeIndex.get(demand.ends[1]) as number,
        layer,
        amount: demand.amount,
        protection: demand.protection ?? 'none',
        restore: demand.restore ?? 1,
        maxKm: Math.min(demand.maxKm ?? Infinity, layers[layer].maxKm),
        maxHops: Math.min(demand.maxHops ?? Infinity, layers[layer].maxHops),
      };
    }),
    failures,
    scenarios: (instance.scenarios ?? []).map(({ id, amounts }) => ({
      id,
      amounts: instance.demands.map((demand) => countOf(amounts, demand.id, demand.amount)),
    })),
    existing: { groomingPaths: [], routes: [] },
  };
  if (instance.existing) network.existing = routingOf(network, instance.existing, true);
  return network;
}

function gridsOf({ layers }: Instance): Grid[] {
  const grids: Grid[] = [];
  for (const [l, { id, grid: name, channels }] of layers.entries()) {
    if (channels === undefined) continue;
    const shared = name === undefined ? undefined : grids.find((grid) => layers[grid.layers[0]].grid === name);
    if (shared) shared.layers.push(l);
    else grids.push({ id: name ?? id, channels, layers: [l] });
  }
  return grids;
}

function layersOf(instance: Instance, index: Map<string, number>, grids: Grid[]): Layer[] {
  const into = instance.layers.map((layer) => (layer.into ?? []).map((id) => index.get(id) as number));
  return instance.layers.map((layer, l) => {
    const carriers = new Set(into[l]);
    for (const carrier of carriers) for (const next of into[carrier]) carriers.add(next);
    return {
      id: layer.id,
      unit: layer.unit,
      carriers: [...carriers],
      maxKm: layer.maxKm ?? Infinity,
      maxHops: layer.maxHops ?? Infinity,
      channels: layer.channels,
      grid: layer.channels === undefined ? undefined : grids.findIndex((grid) => grid.layers.includes(l)),
      width: layer.width ?? 1,
      utilisation: layer.utilisation ?? 1,
      utilisationInFailure: layer.utilisationInFailure ?? layer.utilisation ?? 1,
    };
  });
}

function offersOf<D extends { cost?: number; continuous?: boolean }>(
  place: Place,
  catalogue: Map<string, D>,
): [Offer, D][] {
  return (place.designs ?? []).map((entry) => {
    const { id, cost, min = 0, max = Infinity } = typeof entry === 'string' ? { id: entry } : entry;
    const design = catalogue.get(id) as D;
    const bounds = design.continuous ? { min, max } : { min: Math.ceil(min), max: Math.floor(max) };
    return [{ id, cost: cost ?? design.cost ?? 0, ...bounds }, design];
  });
}

function failuresOf(instance: Instance, nodeIndex: Map<string, number>): Failure[] {
  const { links = false, fibres = false, nodes = false, groups = [] } = instance.failures ?? { links: true };
  const linkIndex = indexById(instance.links);
  const indices = (index: Map<string, number>, ids: string[] = []): number[] =>
    [...new Set(ids)].map((id) => index.get(id) as number);
  const joinsSites = (ends: string[]): boolean => {
    const [first, second] = ends.map((id) => instance.nodes[nodeIndex.get(id) as number].site);
    return first === undefined || first !== second;
  };
  const failing = instance.links.filter(({ ends }) => links || (fibres && joinsSites(ends)));
  return [
    ...failing.map(({ id }): Failure => ({ id, kind: 'link', links: indices(linkIndex, [id]), nodes: [] })),
    ...(nodes ? instance.nodes : []).map(({ id }, v): Failure => ({ id, kind: 'node', links: [], nodes: [v] })),
    ...groups.map(
      (group): Failure => ({
        id: group.id,
        kind: 'group',
        links: indices(linkIndex, group.links),
        nodes: indices(nodeIndex, group.nodes),
      }),
    ),
  ];
}
