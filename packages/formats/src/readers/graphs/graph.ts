import { mapAll } from '../../faults.ts';
import { coordinate } from '../../input/number.ts';
import { asFlagged, type UsualNames, warnOfUnused } from '../attribute-names.ts';
import { type Attributes, isYes } from '../attributes.ts';
import { fibreFacts, lengthUnitOf, siteFacts } from '../meanings.ts';
import type { Draft, DraftLink, DraftNode, ReadContext } from '../reader.ts';

const LONGITUDE = ['longitude', 'lon', 'lng', 'long'];
const LATITUDE = ['latitude', 'lat'];
const NODE_NAMES: UsualNames = { name: 'label', lon: 'longitude', lat: 'latitude', weight: 'population' };
const EDGE_NAMES: UsualNames = { from: 'source', to: 'target', id: 'id' };

/** What GML, GraphML and node-link JSON have in common. */
export interface Graph {
  own: Attributes;
  nodes: Attributes[];
  edges: Attributes[];
  directed: boolean;
}

export function graphDraft(graph: Graph, context: ReadContext): Draft {
  const { own, directed } = graph;
  const nodes = graph.nodes.map((node) => asFlagged(node, NODE_NAMES, context));
  const edges = graph.edges.map((edge) => asFlagged(edge, EDGE_NAMES, context));
  warnOfUnused(nodes, 'sites', context);
  warnOfUnused(edges, 'fibres', context);
  const lengthUnit = lengthUnitOf(own);
  const links = mapAll(
    edges,
    (edge): DraftLink => ({
      id: edge.text('id'),
      ends: [
        edge.text('source', 'from') ?? edge.required('source'),
        edge.text('target', 'to') ?? edge.required('target'),
      ],
      ...fibreFacts(edge, lengthUnit, context),
      oneWay: isYes(edge.get('directed') ?? directed),
      place: edge.place,
    }),
  );
  const ends = new Set(links.flatMap((link) => link.ends));
  const places = nodes.filter((node) => {
    // A frame around other nodes stands for a place only where an edge ends at it.
    const isFrame = isYes(node.get('isgroup')) && !ends.has(node.required('id'));
    if (isFrame) context.notes.add('left out', 'groups of the drawing', node.text('label', 'name', 'id'));
    return !isFrame;
  });
  // Topology Zoo has drawing positions beside the coordinates, and the two must not be mixed.
  const inDegrees = places.some((node) => node.get(...LONGITUDE) !== undefined);
  return {
    name: own.text('name', 'label', 'network'),
    nodes: mapAll(places, (node) => nodeOf(node, inDegrees)),
    links,
    demands: [],
    convention: 'matrix',
    geographic: inDegrees || undefined,
  };
}

function nodeOf(node: Attributes, inDegrees: boolean): DraftNode {
  const pair = node.get('pos', 'position', 'coordinates');
  const planar = Array.isArray(pair) ? pair : [node.get('x'), node.get('y')];
  const [x, y] = inDegrees ? [node.get(...LONGITUDE), node.get(...LATITUDE)] : planar;
  return {
    id: node.required('id'),
    label: node.text('label', 'name', 'city'),
    x: coordinate(x, node.place),
    y: coordinate(y, node.place),
    ...siteFacts(node),
    place: node.place,
  };
}
