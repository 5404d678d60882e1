import { InputError } from '@plynet/model';
import { findAll, type XmlElement } from '../../input/xml.ts';
import { quote } from '../../names.ts';
import type { Notes } from '../../notes.ts';

/** A layer's links and demands, by id. Up to version 3 an id is unique only within its layer. */
export interface Layer {
  id?: string;
  name: string;
  element: XmlElement;
  links: Map<string, XmlElement>;
  /** Without those that only carry a link. */
  demands: Map<string, XmlElement>;
  /** Whether a lower layer carries some of its links. */
  isCarried: boolean;
}

/** The first of the names that the element has, as versions differ in them. */
export function attributeOf({ attributes }: XmlElement, ...names: string[]): string | undefined {
  return names.map((name) => attributes.get(name)).find((value) => value !== undefined);
}

/** The ids in an attribute that holds a list. */
export function idsOf(element: XmlElement, ...names: string[]): string[] {
  return attributeOf(element, ...names)?.match(/\d+/g) ?? [];
}

/** The value of an `<attribute>` child whose key ends in the name. */
export function customAttribute({ children }: XmlElement, name: string): string | undefined {
  return children.find((child) => child.attributes.get('key')?.endsWith(name))?.attributes.get('value');
}

/** Version 1 counts from 0 in place of ids. */
export function elementsById(elements: XmlElement[]): Map<string, XmlElement> {
  const found = new Map<string, XmlElement>();
  for (const [index, element] of elements.entries()) {
    const id = element.attributes.get('id') ?? String(index);
    if (found.has(id)) throw new InputError(`${element.place}: the ${element.name} id ${quote(id)} is used twice`);
    found.set(id, element);
  }
  return found;
}

export function layersOf(network: XmlElement, notes: Notes): Layer[] {
  const stated = findAll(network, 'layer');
  // Version 1 has no layers.
  const layers = (stated.length > 0 ? stated : [network]).map(layerOf);
  for (const coupling of network.children.filter(({ name }) => /layerCoupling/i.test(name))) {
    const named = (side: string): Layer[] => layersNamed(layers, coupling.attributes.get(side));
    const links = idsOf(coupling, 'upperLayerLinkId', 'upperLayerLinkIds', 'layerLinkId');
    for (const layer of named('upperLayerId')) {
      // A bundle of a layer's own links is no further fibre.
      if (coupling.name === 'sameLayerCouplingDemand') layer.links.delete(links[0]);
      else layer.isCarried ||= links.some((id) => layer.links.has(id));
    }
    const [demand] = idsOf(coupling, 'lowerLayerDemandId', 'layerDemandId');
    for (const layer of named('lowerLayerId')) layer.demands.delete(demand);
    notes.add('left out', 'demands that only carry the links of a higher layer');
  }
  return layers;
}

/** The layer of that id, or all where the version's ids need none. */
export function layersNamed(layers: Layer[], id: string | undefined): Layer[] {
  return id === undefined ? layers : layers.filter((layer) => layer.id === id);
}

function layerOf(element: XmlElement): Layer {
  const id = element.attributes.get('id');
  const members = new Set(findAll(element, 'srg').flatMap((group) => group.children));
  return {
    id,
    name: element.attributes.get('name') || `number ${id}`,
    element,
    links: elementsById(findAll(element, 'link').filter((link) => !members.has(link))),
    demands: elementsById(findAll(element, 'demand', 'demandEntry')),
    isCarried: false,
  };
}

/** The layer whose links no other layer carries. Among several, one with an optical name, or else the first. */
export function physicalLayer(layers: Layer[], notes: Notes): Layer {
  const linked = layers.filter((layer) => layer.links.size > 0);
  const lowest = linked.filter((layer) => !layer.isCarried);
  const physical = lowest.find(({ name }) => /wdm|opti|phys|fib/i.test(name)) ?? lowest[0] ?? layers[0];
  for (const layer of linked) {
    if (layer !== physical) notes.add('left out', `the links of layers other than ${physical.name}`, layer.name);
  }
  return physical;
}
