import { InputError } from '@plynet/model';
import { findAll, type XmlElement } from '../../input/xml.ts';
import { quote } from '../../names.ts';
import type { Notes } from '../../notes.ts';
import { attributeOf, idsOf, type Layer, layersNamed } from './layers.ts';

/** By the element of a node or link, the shared-risk groups that hold it. */
export function riskGroups(
  network: XmlElement,
  nodes: Map<string, XmlElement>,
  layers: Layer[],
  physical: Layer,
  notes: Notes,
): Map<XmlElement, string[]> {
  const groupsOf = new Map<XmlElement, string[]>();
  for (const [index, group] of findAll(network, 'srg').entries()) {
    const name = `srg-${group.attributes.get('id') ?? index}`;
    const add = (member: XmlElement | undefined, what: string): void => {
      if (!member) throw new InputError(`${group.place}: the shared-risk group holds ${what}, which does not exist`);
      if (!groupsOf.get(member)?.push(name)) groupsOf.set(member, [name]);
    };
    for (const { id } of membersOf(group, 'node')) add(nodes.get(id), `the node ${quote(id)}`);
    for (const { id, layerId } of membersOf(group, 'link')) {
      const layer = layersNamed(layers, layerId).find(({ links }) => links.has(id));
      if (!layer || layer === physical) add(layer?.links.get(id), `the link ${quote(id)}`);
      else notes.add('warning', 'shared-risk groups lose their links that are no fibres', name);
    }
    if (group.attributes.get('isDynamic') === 'true') {
      notes.add('warning', 'shared-risk groups whose members Net2Plan computes as it runs are left out', name);
    }
  }
  return groupsOf;
}

/** Version 1 has `<linkEntry id>`, versions 2 to 4 `<link layerId linkId>`, and later ones a list in `links`. */
function membersOf(group: XmlElement, kind: 'node' | 'link'): { id: string; layerId?: string }[] {
  const entries = findAll(group, kind, `${kind}Entry`).map((entry) => ({
    id: attributeOf(entry, 'linkId', 'id') ?? '',
    layerId: entry.attributes.get('layerId'),
  }));
  return [...entries, ...idsOf(group, `${kind}s`).map((id) => ({ id }))];
}
