import { checkShape } from '@plynet/model';
import { z } from 'zod';
import { mapAll } from '../../faults.ts';
import { isObject } from '../../input/json.ts';
import { readRate } from '../../measures.ts';
import type { Notes } from '../../notes.ts';
import type { SiteDemand } from '../../site-network.ts';
import { LENGTH, RATE } from '../../units.ts';
import { Attributes, type Entry, idText, isYes } from '../attributes.ts';
import type { ReadContext, Reader } from '../reader.ts';
import { graphDraft } from './graph.ts';

const items = z.array(z.record(z.string(), z.unknown()));
const matrix = z.record(z.string(), z.record(z.string(), z.unknown()));
const schema = z.object({ nodes: items, links: items.nullish(), edges: items.nullish() });

type Item = Record<string, unknown>;

export const nodeLink: Reader = {
  format: 'node-link JSON',
  read({ file, json }, context) {
    if (!isObject(json) || !('nodes' in json && ('links' in json || 'edges' in json))) return undefined;
    const data = checkShape(schema, json, file);
    const edgeKey = data.links ? 'links' : 'edges';
    const written = (data[edgeKey] ?? []).map(
      (edge, i) => new Attributes(Object.entries(edge), `${file}: ${edgeKey}[${i}]`),
    );
    // Without ids, edges name a node by its position in the list (as d3 does) or by its name.
    const byNumber = written.every((edge) => typeof edge.get('source') === 'number');
    const nodes = data.nodes.map(
      (node, i) => new Attributes([['id', byNumber ? i : node.name], ...Object.entries(node)], `${file}: nodes[${i}]`),
    );
    const own = new Attributes(ownEntries(json), file);
    const graph = { own, nodes, edges: withIdsAsEnds(written, nodes, context.notes), directed: isYes(json.directed) };
    return { ...graphDraft(graph, context), demands: demandsOf(own, context) };
  },
};

/** NetworkX keeps the graph's attributes in `graph`, at first as a list of pairs. Others keep units at the top. */
function ownEntries(json: Item): Entry[] {
  const isPair = (item: unknown): item is Entry => Array.isArray(item) && typeof item[0] === 'string';
  const { graph } = json;
  const units = Object.entries(json).filter(([name]) => /units?$/i.test(name));
  if (Array.isArray(graph)) return [...units, ...graph.filter(isPair)];
  return [...units, ...Object.entries(isObject(graph) ? graph : {})];
}

/** NetworkX 1 names the ends by their positions, although the nodes have ids. */
function withIdsAsEnds(edges: Attributes[], nodes: Attributes[], notes: Notes): Attributes[] {
  const ids = new Set(nodes.map((node) => node.text('id')));
  const ends = edges.flatMap((edge) => [edge.get('source'), edge.get('target')]);
  const known = ends.filter((end) => ids.has(idText(end))).length;
  const arePositions = ends.every((end) => typeof end === 'number' && nodes[end] !== undefined);
  if (known === ends.length || !arePositions) return edges;
  // Where some ends are ids too, a mistyped id would look the same.
  notes.add(known > 0 ? 'warning' : 'assumed', 'links name nodes by their position from 0, as not all ends are ids');
  return edges.map((edge) => {
    const named = ['source', 'target'].map((end): Entry => [end, nodes[edge.get(end) as number].get('id')]);
    return new Attributes([...edge.entries, ...named], edge.place);
  });
}

/** TopoHub keeps traffic as `graph.demands[source][target]`. */
function demandsOf(graph: Attributes, context: ReadContext): SiteDemand[] {
  const rows = checkShape(matrix, graph.get('demands') ?? {}, `${graph.place}: graph.demands`);
  const general = graph.text('unit', 'units');
  const own = graph.text(
    ...['demand', 'demands', 'traffic', 'rate'].flatMap((word) => [`${word}unit`, `${word}units`]),
  );
  const unit = own ?? (RATE.factorOf(general ?? '') && !LENGTH.factorOf(general ?? '') ? general : undefined);
  const entries = Object.entries(rows).flatMap(([from, row]) =>
    Object.entries(row).map(([to, amount]) => ({ from, to, amount })),
  );
  return mapAll(entries, ({ from, to, amount }) => {
    const place = `${graph.place}: graph.demands.${from}.${to}`;
    return { ends: [from, to], ...readRate(amount ?? 0, unit, place, context), place };
  });
}
