import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DisjointPairs, graphOf } from '../src/index.ts';

const SIZE = 6;
const node = fc.nat(SIZE - 1);
const edgeLists = fc.array(
  fc.record({ from: node, to: node, length: fc.nat(20) }).filter(({ from, to }) => from !== to),
  { minLength: 5, maxLength: 11 },
);
const ductLists = fc.array(fc.array(fc.nat(10), { minLength: 2, maxLength: 3 }), { maxLength: 4 });

/** The edges of each simple path from node 0 to node 1. */
function allPaths(graph, nodes = [0], edges = []) {
  if (nodes.at(-1) === 1) return [edges];
  return [...graph.out[nodes.at(-1)]]
    .filter((arc) => !nodes.includes(graph.heads[arc]))
    .flatMap((arc) => allPaths(graph, [...nodes, graph.heads[arc]], [...edges, arc >> 1]));
}

test('the pair is the shortest of all, and an early end never hides a longer path of it', () => {
  let found = 0;
  const property = fc.property(edgeLists, ductLists, fc.nat(40), (edges, ducts, enough) => {
    const graph = graphOf(SIZE, edges);
    const risks = [...edges.map((_, e) => [e]), ...ducts.map((duct) => duct.filter((e) => e < edges.length))];
    const paths = allPaths(graph);
    const hits = (risk, path) => path.some((e) => risk.includes(e));
    const avoidable = risks.filter((risk) => paths.some((path) => !hits(risk, path)));
    const lengthOf = (path) => path.reduce((total, e) => total + edges[e].length, 0);
    const pairs = paths.flatMap((a) =>
      paths.filter((b) => !avoidable.some((risk) => hits(risk, a) && hits(risk, b))).map((b) => [a, b].map(lengthOf)),
    );
    const lengths = edges.map((edge) => edge.length);
    const search = new DisjointPairs(graph, lengths, risks);
    const pair = search.shortest(0, 1);
    expect(pair === undefined).toBe(pairs.length === 0);
    if (!pair) return;
    found++;
    expect(pairs).toContainEqual([pair.shorter, pair.longer]);
    expect(pair.shorter + pair.longer).toBe(Math.min(...pairs.map(([a, b]) => a + b)));
    expect(search.leastLonger(0, 1, -1)).toEqual({
      longer: Math.min(...pairs.map((both) => Math.max(...both))),
      isLeast: true,
    });
    const around = (risk) => Math.min(...paths.filter((path) => !hits(risk, path)).map(lengthOf));
    expect(search.longestDetour(0, 1)).toBe(Math.max(around([]), ...avoidable.map(around)));
    expect(Math.max(enough, search.shortest(0, 1, enough).longer)).toBe(Math.max(enough, pair.longer));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  expect(found).toBeGreaterThan(150);
});

test('a shortest path that leaves no second one is given up', () => {
  const edges = ['02', '23', '31', '03', '21'].map(([from, to]) => ({ from: Number(from), to: Number(to) }));
  const singles = edges.map((_, e) => [e]);
  const search = new DisjointPairs(graphOf(4, edges), [1, 1, 1, 5, 7], singles);
  expect(search.shortest(0, 1)).toEqual({ shorter: 6, longer: 8 });
});
