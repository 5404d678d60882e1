import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cheapestLabels, distancesFrom, graphOf, Heap, MinCuts, ShortestPaths } from '../src/index.ts';

const SIZE = 6;
const node = fc.nat(SIZE - 1);
const edgeLists = fc.array(
  fc.record({ from: node, to: node, length: fc.nat(9), km: fc.nat(9) }).filter(({ from, to }) => from !== to),
  { maxLength: 11 },
);
const check = (property) => fc.assert(property, { seed: 1, numRuns: 200 });

/** Every simple path from node 0. */
function allPaths(graph, edges, path = { nodes: [0], length: 0, km: 0 }) {
  const longer = [...graph.out[path.nodes.at(-1)]]
    .filter((arc) => !path.nodes.includes(graph.heads[arc]))
    .map((arc) => ({
      nodes: [...path.nodes, graph.heads[arc]],
      length: path.length + edges[arc >> 1].length,
      km: path.km + edges[arc >> 1].km,
    }));
  return [path, ...longer.flatMap((next) => allPaths(graph, edges, next))];
}

const leastTo = (paths) =>
  Array.from({ length: SIZE }, (_, v) => Math.min(...paths.filter((p) => p.nodes.at(-1) === v).map((p) => p.length)));

test('a heap sorts', () =>
  check(
    fc.property(fc.array(fc.integer(), { maxLength: 200, size: 'max' }), (keys) => {
      const heap = new Heap();
      for (const key of keys) heap.push(key, key);
      expect(keys.map(() => heap.pop())).toEqual(keys.toSorted((a, b) => a - b));
      expect(heap.leastKey).toBe(Infinity);
    }),
  ));

test('shortest paths are the least of all paths', () =>
  check(
    fc.property(edgeLists, fc.boolean(), (edges, isOneWay) => {
      const graph = graphOf(SIZE, edges, { isOneWay });
      const least = leastTo(allPaths(graph, edges));
      const paths = new ShortestPaths(graph);
      const lengths = edges.map((edge) => edge.length);
      for (const v of paths.order.subarray(0, paths.grow(0, lengths))) {
        expect(paths.arcsTo(v).reduce((total, arc) => total + lengths[arc >> 1], 0)).toBe(least[v]);
      }
      expect([...paths.distance]).toEqual(least);
      const offered = distancesFrom(SIZE, 0, (v, offer) => {
        for (const arc of graph.out[v]) offer(graph.heads[arc], lengths[arc >> 1]);
      });
      expect([...offered]).toEqual(least);
    }),
  ));

test('labels find the shortest paths within a limit', () =>
  check(
    fc.property(edgeLists, fc.nat(15), (edges, maxKm) => {
      const graph = graphOf(SIZE, edges);
      const labels = cheapestLabels(
        { nodes: [0], length: 0, km: 0 },
        {
          stateOf: (label) => label.nodes.at(-1),
          costOf: (label) => (label.km <= maxKm ? label.length : Infinity),
          isDominated: (label, settled) => settled.some(({ km }) => km <= label.km),
          extend({ nodes, length, km }, offer) {
            for (const arc of graph.out[nodes.at(-1)]) {
              const edge = edges[arc >> 1];
              offer({ nodes: [...nodes, graph.heads[arc]], length: length + edge.length, km: km + edge.km });
            }
          },
        },
      );
      expect(leastTo([...labels])).toEqual(leastTo(allPaths(graph, edges).filter(({ km }) => km <= maxKm)));
    }),
  ));

test('a minimum cut is the least of all cuts', () =>
  check(
    fc.property(edgeLists, (edges) => {
      const capacities = Float64Array.from(edges.flatMap(({ length, km }) => [length, km]));
      const graph = graphOf(SIZE, edges);
      const across = (set) =>
        capacities.reduce(
          (total, c, arc) => total + c * ((set >> graph.heads[arc ^ 1]) & ~(set >> graph.heads[arc]) & 1),
          0,
        );
      const least = Math.min(...Array.from({ length: 2 ** (SIZE - 2) }, (_, rest) => across(4 * rest + 1)));
      const cuts = new MinCuts(graph);
      expect(cuts.below(capacities, 0, 1, least)).toEqual([]);
      const found = cuts.below(capacities, 0, 1, least + 1);
      expect(found.map((arcs) => arcs.reduce((total, arc) => total + capacities[arc], 0))).toEqual([least, least]);
    }),
  ));
