import { defined } from '../defined.ts';
import { wordKey } from '../names.ts';
import type { Notes } from '../notes.ts';
import type { SiteNetwork } from '../site-network.ts';
import { factsOf, type Mode, modesOf, REGENERATOR, regeneratorOf, unitOf } from './modes.ts';
import { isWiderThan, reachOf } from './reach.ts';
import type { Stack, Transceiver } from './schema.ts';

/** A link inside each site. Its id is `SITE/NAME`. */
export type SiteLink = NonNullable<Stack['siteLinks']>[number] & { name: string };

/** A stack whose transceivers have become layers, link designs and site links. */
export type ExpandedStack = Omit<Stack, 'siteLinks'> & { siteLinks: SiteLink[] };

/** A signal and its regenerators are added only where the network can use them, as they make the problem larger. */
export function expandStack(stack: Stack, network: SiteNetwork, notes: Notes): ExpandedStack {
  const copy = structuredClone(stack);
  const siteLinks = (copy.siteLinks ?? []).map((link) => ({ ...link, name: link.ends.join('-') }));
  const expanded: ExpandedStack = { ...copy, siteLinks };
  const modes = modesOf(stack).map((mode) => ({ ...mode, maxKm: reachOf(mode, stack, network.fibres) }));
  for (const mode of modes) addMode(expanded, mode);

  const ordinary = new Set(stack.traffic.map(({ layer }) => wordKey(layer)));
  const hasServices = network.demands.some(({ layer }) => layer !== undefined && !ordinary.has(wordKey(layer)));
  for (const transceiver of stack.transceivers ?? []) {
    const { signal } = transceiver;
    if (!signal) continue;
    const carriers = modes.filter((mode) => mode.transceiver === transceiver && mode.rate >= signal.rate);
    const regenerated = carriers.filter(
      ({ rate, maxKm = Infinity }) => signal.regenerator && rate === signal.rate && isWiderThan(network, maxKm),
    );
    if (hasServices || regenerated.length > 0) addSignal(expanded, transceiver, signal, carriers);
    for (const mode of regenerated) {
      addRegenerator(expanded, mode, signal);
      notes.add('assumed', `each site can regenerate ${mode.id}, as some lie further apart than its ${mode.maxKm} km`);
    }
  }
  return expanded;
}

type Signal = NonNullable<Transceiver['signal']>;

function addMode(stack: ExpandedStack, mode: Mode): void {
  const { id, unit, maxKm, width, cost, ports, transceiver } = mode;
  const { grid, fibre } = stack;
  const spectrum = grid && {
    channels: grid.slots,
    grid: grid.id,
    width,
    slotGHz: grid.slotGHz,
    startTHz: grid.startTHz,
  };
  stack.layers.push(defined({ id, containerName: 'wave', unit, maxKm, ...spectrum }));
  multiplex(stack, transceiver.carries, id, unit);
  support(stack, transceiver.element, id);
  support(stack, fibre.element, id);
  addAccessLink(
    stack,
    transceiver.element,
    id,
    defined({ id, ...factsOf(mode), cost, capacity: unit, ports: ports && { ...ports } }),
  );
  fibre.layers.push(id);
  fibre.footprint = { ...fibre.footprint, [id]: width };
}

function addSignal(stack: ExpandedStack, { element }: Transceiver, signal: Signal, carriers: Mode[]): void {
  const into = carriers.map((mode) => mode.id);
  stack.layers.push({ id: signal.layer, unit: unitOf(stack, signal.rate), into });
  support(stack, element, signal.layer);
  stack.traffic.push({ layer: signal.layer, element });
}

/** A regenerator is a node of the signal's layer, which has the same unit as the waves that it joins. */
function addRegenerator(stack: ExpandedStack, mode: Mode, signal: Signal): void {
  if (!stack.elements.some(({ id }) => id === REGENERATOR)) stack.elements.push({ id: REGENERATOR, layers: [] });
  multiplex(stack, mode.transceiver.carries, signal.layer, mode.unit);
  support(stack, REGENERATOR, signal.layer);
  support(stack, REGENERATOR, mode.id);
  const design = { id: regeneratorOf(mode), ...signal.regenerator, capacity: mode.unit };
  addAccessLink(stack, REGENERATOR, mode.id, design);
}

/** Lets each of the clients that fits a container of the server go into it. */
function multiplex({ layers }: ExpandedStack, clients: string[], server: string, serverUnit: number): void {
  for (const layer of layers) {
    if (!clients.includes(layer.id) || layer.unit > serverUnit || layer.into?.includes(server)) continue;
    layer.into = [...(layer.into ?? []), server];
  }
}

function support({ elements }: ExpandedStack, element: string, layer: string): void {
  const layers = elements.find(({ id }) => id === element)?.layers;
  if (layers && !layers.includes(layer)) layers.push(layer);
}

function addAccessLink(
  stack: ExpandedStack,
  element: string,
  layer: string,
  design: NonNullable<Stack['linkDesigns']>[number],
): void {
  stack.linkDesigns = [...(stack.linkDesigns ?? []), design];
  stack.siteLinks.push({
    name: design.id,
    ends: [element, stack.fibre.element],
    layers: [layer],
    designs: [design.id],
  });
}
