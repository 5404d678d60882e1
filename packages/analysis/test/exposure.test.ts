import { compile, parseInstance } from '@plynet/model';
import { expect, it } from 'vitest';
import { exposureLines, exposureOf, sharedSitesOf, viewOf, wordsOf } from '../src/index.ts';

/** Fibres are written "AB 100". Every site is one node, and the one demand runs from A to Z under 1+1. */
function network(fibres: string[], more = {}) {
  const sites = [...new Set(fibres.flatMap((fibre) => [...fibre.slice(0, 2)]))];
  return parseInstance({
    format: 'plynet-instance/1',
    trafficUnit: 'Gbit/s',
    layers: [{ id: 'ip', unit: 1 }],
    linkDesigns: [{ id: 'line', capacity: 10 }],
    nodes: sites.map((id) => ({ id, layers: ['ip'] })),
    links: fibres.map((fibre) => {
      return {
        id: fibre.slice(0, 2),
        ends: [fibre[0], fibre[1]],
        km: Number(fibre.slice(3)),
        layers: ['ip'],
        designs: ['line'],
      };
    }),
    demands: [{ id: 'bank', ends: ['A', 'Z'], layer: 'ip', amount: 5, protection: '1+1' }],
    ...more,
  });
}
const BOW_TIE = ['AB 10', 'AM 30', 'BM 20', 'MZ 30', 'MY 10', 'YZ 10'];
const pointsOf = (instance) => exposureOf(compile(instance)).weakPoints.map(({ kind, id, cure }) => [kind, id, cure]);

it('names the duct that every way lies in, and the shortest fibre to move out of it', () => {
  const instance = network(['AZ 100', 'AC 60', 'CZ 60'], {
    failures: { nodes: true, groups: [{ id: 'bridge', links: ['AZ', 'AC'] }] },
  });
  expect(exposureLines(exposureOf(compile(instance)), wordsOf(instance))).toEqual([
    'The loss of duct "bridge" cuts 1 protected demand (5 Gbit/s): "bank". Moving fibre "AC" out of the duct would cure it.',
    'No plan can save a demand from a failure at its own end, which applies to 1 protected demand.',
  ]);
});

it('finds a transit site and a bridge, whether or not they are failures of the instance', () => {
  expect(pointsOf(network(BOW_TIE))).toEqual([['site', 'M', { join: ['B', 'Y'] }]]);
  expect(pointsOf(network(['AZ 10'], { failures: {} }))).toEqual([['fibre', 'AZ', { join: ['A', 'Z'] }]]);
  expect(pointsOf(network([...BOW_TIE, 'BY 10']))).toEqual([]);
});

it('joins the two sites that lie closest on the map', () => {
  const instance = network(BOW_TIE);
  const lon = { A: 1, B: 0, M: 1.5, Y: 3, Z: 2 };
  for (const node of instance.nodes) Object.assign(node, { lon: lon[node.id], lat: 0 });
  expect(pointsOf(instance)).toEqual([['site', 'M', { join: ['A', 'Z'], km: 111 }]]);
});

it('says where a plan leads both routes through a site that it could go round', () => {
  const routes = [{ demand: 'bank', amount: 5, hops: ['AM', 'MZ'], backup: ['AB', 'BM', 'MY', 'YZ'] }];
  const sharedIn = (instance) =>
    sharedSitesOf(viewOf(instance, { format: 'plynet-plan/1', routes }), exposureOf(compile(instance)));
  expect(sharedIn(network([...BOW_TIE, 'BY 10']))).toEqual([{ site: 'M', demands: ['bank'] }]);
  expect(sharedIn(network(BOW_TIE))).toEqual([]);
});
