import { didYouMean, LIMITS } from '@plynet/model';
import { quote } from '../names.ts';
import { type Mode, modesOf, REGENERATOR, regeneratorOf } from './modes.ts';
import type { Stack } from './schema.ts';

type Reference = string | { id: string };

/** Each as its place and its cause. They are found here, as the instance would repeat each at every site. */
export function stackFaults(stack: Stack): string[] {
  const modes = modesOf(stack);
  return [
    ...referenceFaults(stack, modes),
    ...transceiverFaults(stack, modes),
    ...modes.flatMap((mode) => widthFaults(stack, mode)),
    ...clashes(stack, modes),
  ];
}

function unknown(place: string, list: keyof Stack, items: { id: string }[] = [], used: Reference[] = []): string[] {
  const known = new Set(items.map((item) => item.id));
  return used
    .map((entry) => (typeof entry === 'string' ? entry : entry.id))
    .filter((id) => !known.has(id))
    .map((id) => `${place}: ${quote(id)} is not in ${list}${didYouMean(id, known)}`);
}

function referenceFaults(stack: Stack, modes: Mode[]): string[] {
  const faults: string[] = [];
  const layers = [...stack.layers, ...modes];
  for (const [i, element] of stack.elements.entries()) {
    faults.push(
      ...unknown(`elements[${i}].layers`, 'layers', layers, element.layers),
      ...unknown(`elements[${i}].designs`, 'nodeDesigns', stack.nodeDesigns, element.designs),
      ...unknown(`elements[${i}].cards`, 'cards', stack.cards, Object.keys(element.cards ?? {})),
    );
    if (stack.elements.findIndex(({ id }) => id === element.id) < i) {
      faults.push(`elements[${i}].id: ${quote(element.id)} is used twice`);
    }
  }
  const links = [
    ...(stack.siteLinks ?? []).map((link, i) => ({ ...link, place: `siteLinks[${i}]` })),
    { ...stack.fibre, ends: [stack.fibre.element], place: 'fibre' },
  ];
  for (const link of links) {
    faults.push(
      ...unknown(link.place, 'elements', stack.elements, link.ends),
      ...unknown(`${link.place}.layers`, 'layers', layers, link.layers),
      ...unknown(`${link.place}.designs`, 'linkDesigns', stack.linkDesigns, link.designs),
    );
  }
  for (const [i, { layer, element }] of stack.traffic.entries()) {
    const isOwnMode = modes.some((mode) => mode.id === layer && mode.transceiver.element === element);
    faults.push(...unknown(`traffic[${i}].element`, 'elements', stack.elements, [element]));
    if (!isOwnMode) faults.push(...unsupported(`traffic[${i}]`, stack, element, layer));
  }
  return faults;
}

function unsupported(place: string, { elements }: Stack, element: string, layer: string): string[] {
  const isLacking = elements.find(({ id }) => id === element)?.layers.includes(layer) === false;
  return isLacking ? [`${place}: element ${quote(element)} does not support layer ${quote(layer)}`] : [];
}

function transceiverFaults(stack: Stack, modes: Mode[]): string[] {
  const faults: string[] = [];
  const transceivers = stack.transceivers ?? [];
  for (const [t, { element, carries, signal, modes: own }] of transceivers.entries()) {
    const place = `transceivers[${t}]`;
    const unknownLayers = unknown(`${place}.carries`, 'layers', stack.layers, carries);
    faults.push(...unknown(`${place}.element`, 'elements', stack.elements, [element]), ...unknownLayers);
    if (unknownLayers.length === 0) faults.push(...carries.flatMap((id) => unsupported(place, stack, element, id)));
    if (element === stack.fibre.element) {
      faults.push(
        `${place}.element: fibres end at ${quote(element)}, so a transceiver must join another element to it`,
      );
    }
    if (signal && !own.some(({ rate }) => (signal.regenerator ? rate === signal.rate : rate >= signal.rate))) {
      const need = signal.regenerator ? 'that a regenerator could join' : 'or more';
      faults.push(`${place}.signal.rate: the transceiver has no mode of ${signal.rate} Gbit/s ${need}`);
    }
  }
  for (const mode of modes) faults.push(...portFaults(stack, mode));
  const layerCount = stack.layers.length + modes.length + transceivers.filter(({ signal }) => signal).length;
  if (layerCount > LIMITS.layers) {
    faults.push(`transceivers: layers, modes and signals are ${layerCount} together; the limit is ${LIMITS.layers}`);
  }
  return faults;
}

/** A mode whose ports no card gives could never be used, and no later message would say why. */
function portFaults(stack: Stack, { ports = {}, place, transceiver }: Mode): string[] {
  const ends = stack.elements.filter(({ id }) => id === transceiver.element || id === stack.fibre.element);
  return ends.flatMap(({ id, designs = [] }) => {
    const offered = new Set(designs.map((entry) => (typeof entry === 'string' ? entry : entry.id)));
    const chassis = (stack.nodeDesigns ?? []).filter((design) => offered.has(design.id));
    const fitting = (stack.cards ?? []).filter(
      (card) => card.slots === 0 || chassis.some((design) => design.slots?.[card.slotType]),
    );
    const given = new Set(fitting.flatMap((card) => Object.keys(card.ports)));
    return Object.keys(ports)
      .filter((type) => ports[type] > 0 && !given.has(type))
      .map(
        (type) => `${place}: no card of element ${quote(id)} gives the port ${quote(type)}${didYouMean(type, given)}`,
      );
  });
}

function widthFaults({ grid, fibre, linkDesigns = [] }: Stack, { width, place }: Mode): string[] {
  if (grid && width > grid.slots) {
    return [`${place}.width: ${width} slots are more than the ${grid.slots} of the grid ${quote(grid.id)}`];
  }
  const systems = linkDesigns.filter(({ id }) => fibre.designs.some((design) => design.id === id));
  if (systems.length === 0 || systems.some(({ capacity }) => capacity >= width)) return [];
  return [`${place}.width: ${width} slots are more than the capacity of each design of the fibre`];
}

/** The names that transceivers make must be new. */
function clashes(stack: Stack, modes: Mode[]): string[] {
  const faults: string[] = [];
  const idsOf = (items: { id: string }[] = []): Set<string> => new Set(items.map(({ id }) => id));
  const taken = { layer: idsOf(stack.layers), 'link design': idsOf(stack.linkDesigns) };
  const claim = (place: string, id: string, ...kinds: (keyof typeof taken)[]): void => {
    const kind = kinds.find((one) => taken[one].has(id));
    if (kind) faults.push(`${place}: there is another ${kind} ${quote(id)}; give one of them another name`);
    for (const one of kinds) taken[one].add(id);
  };
  for (const mode of modes) claim(mode.place, mode.id, 'layer', 'link design');
  for (const mode of modes) {
    if (mode.transceiver.signal?.regenerator) claim(mode.place, regeneratorOf(mode), 'link design');
  }
  for (const [t, { signal }] of (stack.transceivers ?? []).entries()) {
    if (signal) claim(`transceivers[${t}].signal.layer`, signal.layer, 'layer');
    if (signal?.regenerator && idsOf(stack.elements).has(REGENERATOR)) {
      faults.push(`transceivers[${t}].signal.regenerator: there is another element ${quote(REGENERATOR)}`);
    }
  }
  return faults;
}
