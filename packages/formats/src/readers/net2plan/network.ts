import { mapAll } from '../../faults.ts';
import { coordinate, plainNumber } from '../../input/number.ts';
import { findAll, requiredField, type XmlElement } from '../../input/xml.ts';
import { readLength } from '../../measures.ts';
import type { DraftLink, DraftNode, ReadContext, Reader } from '../reader.ts';
import { demandsOf, kmPerMsOf } from './demands.ts';
import { attributeOf, customAttribute, elementsById, type Layer, layersOf, physicalLayer } from './layers.ts';
import { riskGroups } from './risks.ts';

export const net2plan: Reader = {
  format: 'Net2Plan',
  read({ xml }, context) {
    if (xml?.name !== 'network') return undefined;
    const { notes } = context;
    const members = new Set(findAll(xml, 'srg').flatMap((group) => group.children));
    const elements = elementsById(findAll(xml, 'node').filter((node) => !members.has(node)));
    const helpers = new Set([...elements].filter(([, node]) => isAnycastHelper(node)).map(([id]) => id));
    if (helpers.size > 0) notes.add('left out', 'the virtual anycast nodes, with their links and demands');
    const isReal = ({ ends }: { ends: string[] }): boolean => !ends.some((end) => helpers.has(end));

    const layers = layersOf(xml, notes);
    const physical = physicalLayer(layers, notes);
    const groups = riskGroups(xml, elements, layers, physical, notes);
    const nodes = mapAll([...elements], ([id, node]) => ({ ...nodeOf(id, node), ducts: groups.get(node) }));
    if (findAll(xml, 'multicastDemand').length > 0) notes.add('warning', 'multicast demands are left out');
    for (const node of elements.values()) {
      const site = node.attributes.get('siteName');
      if (site) notes.add('assumed', 'each node is a site of its own, whatever its siteName', site);
    }
    notes.add('left out', "the file's own link capacities and routing");
    const kmPerMs = kmPerMsOf(physical);
    return {
      name: xml.attributes.get('name'),
      nodes: nodes.filter((node) => !helpers.has(node.id)),
      links: withoutZeros(linksOf(physical, groups, context).filter(isReal)),
      demands: layers.flatMap((layer) => demandsOf(layer, kmPerMs, context)).filter(isReal),
      convention: 'one-way',
    };
  },
};

function isAnycastHelper(node: XmlElement): boolean {
  return findAll(node, 'tag').some((tag) => tag.attributes.get('value')?.includes('INDICATIONVIRTUAL'));
}

function nodeOf(id: string, node: XmlElement): DraftNode {
  const { attributes, place } = node;
  const populations = [attributes.get('population'), customAttribute(node, 'population')].map(plainNumber);
  return {
    id,
    label: attributes.get('name'),
    x: coordinate(attributes.get('xCoord'), place),
    y: coordinate(attributes.get('yCoord'), place),
    weight: populations.find((population) => population > 0),
    place,
  };
}

function linksOf({ links }: Layer, groups: Map<XmlElement, string[]>, context: ReadContext): DraftLink[] {
  return mapAll([...links], ([id, link]): DraftLink => {
    const opposite = link.attributes.get('bidirectionalPairId') ?? '';
    if (link.attributes.get('isUp') === 'false') {
      context.notes.add('assumed', 'links that the file has down can be used', `link ${id}`);
    }
    return {
      ends: [requiredField(link, 'originNodeId'), requiredField(link, 'destinationNodeId')],
      km: readLength(attributeOf(link, 'lengthInKm', 'linkLengthInKm'), 'km', link.place, context),
      ducts: groups.get(link),
      oneWay: true,
      pair: links.has(opposite) ? String([id, opposite].sort()) : undefined,
      place: link.place,
    };
  });
}

/** Net2Plan writes 0 where no length was entered. */
function withoutZeros(links: DraftLink[]): DraftLink[] {
  return links.some((link) => link.km) ? links : links.map((link) => ({ ...link, km: undefined }));
}
