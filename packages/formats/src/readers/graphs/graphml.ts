import { InputError } from '@plynet/model';
import { childOf, fieldOf, findAll, requiredField, type XmlElement } from '../../input/xml.ts';
import { lengthName } from '../../measures.ts';
import { unitIn } from '../../unit-names.ts';
import { LENGTH } from '../../units.ts';
import { Attributes, type Entry } from '../attributes.ts';
import type { Reader } from '../reader.ts';
import { type Graph, graphDraft } from './graph.ts';

export const graphml: Reader = {
  format: 'GraphML',
  read({ xml }, context) {
    if (xml?.name !== 'graphml') return undefined;
    const [root, ...others] = xml.children.filter((child) => child.name === 'graph');
    if (!root) throw new InputError(`${xml.place}: there is no <graph>`);
    for (const other of others) context.notes.add('warning', 'graphs after the first are left out', other.place);

    const keys = findAll(xml, 'key');
    const [own] = attributesOf(keys, 'graph', [root]);
    const graph: Graph = {
      own,
      nodes: attributesOf(keys, 'node', findAll(root, 'node')),
      edges: attributesOf(keys, 'edge', findAll(root, 'edge')),
      directed: own.text('edgedefault') === 'directed',
    };
    for (const [index, hyperedge] of findAll(root, 'hyperedge').entries()) addHyperedge(graph, hyperedge, index);
    return graphDraft(graph, context);
  },
};

/** The description of a key of lengths may name their unit. */
function nameOf(key: XmlElement): string {
  const name = fieldOf(key, 'attr.name') ?? fieldOf(key, 'id') ?? '';
  const length = lengthName(name);
  const unit = length && !length.unit && unitIn(`length ${fieldOf(key, 'desc') ?? ''}`.replace(/ in /i, ' '), LENGTH);
  return unit && LENGTH.factorOf(unit) ? `${name} (${unit})` : name;
}

function attributesOf(keys: XmlElement[], kind: string, elements: XmlElement[]): Attributes[] {
  const own = keys.filter((key) => [kind, 'all'].includes(fieldOf(key, 'for') ?? 'all'));
  // Some writers use one id for a key of nodes and a key of edges.
  const names = new Map([...keys, ...own].map((key) => [fieldOf(key, 'id'), nameOf(key)]));
  const defaults = own
    .filter((key) => childOf(key, 'default'))
    .map((key): Entry => [nameOf(key), fieldOf(key, 'default')]);
  return elements.map((element) => {
    const data = element.children.filter((child) => child.name === 'data');
    const drawn = data.flatMap((item) => findAll(item, 'NodeLabel')).find(({ text }) => text !== '');
    const values = data.map((item): Entry => {
      const key = fieldOf(item, 'key');
      return [names.get(key) ?? key ?? '', item.text];
    });
    const isGroup = kind === 'node' && (childOf(element, 'graph') || element.attributes.has('yfiles.foldertype'));
    const drawing: Entry[] = [
      ['label', drawn?.text],
      ['isGroup', isGroup ? true : undefined],
    ];
    const unstated = defaults.filter(([name]) => !values.some(([own, text]) => own === name && text !== ''));
    return new Attributes([...unstated, ...drawing, ...values, ...element.attributes], element.place);
  });
}

/** An edge with many ends is a junction, with a link to each of them. */
function addHyperedge({ nodes, edges }: Graph, hyperedge: XmlElement, index: number): void {
  const id = `junction ${hyperedge.attributes.get('id') ?? index + 1}`;
  nodes.push(new Attributes(Object.entries({ id, junction: true }), hyperedge.place));
  for (const end of findAll(hyperedge, 'endpoint')) {
    const edge = { source: id, target: requiredField(end, 'node'), directed: false };
    edges.push(new Attributes(Object.entries(edge), end.place));
  }
}
