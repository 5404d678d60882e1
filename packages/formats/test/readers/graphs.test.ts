import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fixture, imported, saved } from '../helpers.ts';

describe.each(['graph.gml', 'graph.graphml', 'graph.json'])('%s', (name) => {
  it('is told by its content, and read with its quirks', async () => {
    const { instance, sites, fibres, notes } = await imported(saved('no-extension', readFileSync(fixture(name))));
    expect(instance.name).toBe('R&D net');
    expect(sites).toEqual(['Wien', 'St. Pölten [west]', 'Wien #2']);
    expect(fibres).toEqual(['Wien>St. Pölten [west] 54.9', 'St. Pölten [west]>Wien 75.5', 'Wien #2>Wien 75.5']);
    expect(notes).toMatch(/left out: links from a site to itself.*warning: fibres with no length/s);
    expect(notes.includes('warning: the network has no demands')).toBe(name !== 'graph.json');
  });

  it('takes coordinates from a table of sites', async () => {
    const nodes = saved('sites.csv', 'site,lon,lat\nWien #2,16.37,49.21\n');
    expect((await imported(fixture(name), { nodes })).fibres[2]).toBe('Wien #2>Wien 111.2');
  });
});

it('pairs the edges of a directed graph whose nodes go by position', async () => {
  const links = [0, 1].map((source) => ({ source, target: 1 - source, length: 9 }));
  const file = saved('d3.json', JSON.stringify({ directed: true, nodes: [{ name: 'x' }, { name: 'y' }], links }));
  expect((await imported(file)).fibres).toEqual(['x>y 9']);
});

it.each([
  ['graph [\n node [ id 1 ]\n edge [ source 1\n target 2 ] ]', /line 3: there is no site "2"/],
  ['graph [\n node [ id 1 ]\n node [ id 1 ] edge [ source 1 target 1 ] ]', /line 3: the node id "1" is used twice/],
  ['graph [\n node [ label "x ] ]', /line 2: the string is not closed/],
  ['<graphml>\n<graph>\n<edge source="a"/></graph></graphml>', /line 3: the target is missing/],
  ['<graphml>\n<graph>\n</graphml>', /line 3: broken XML/],
  ['<html><body/></html>', /a web page/],
  ['<rss><channel/></rss>', /the root <rss> is not/],
  ['{"format": "plynet-instance/1", "nodes": [], "links": []}', /need no import/],
  [' \n', /the file is empty/],
])('names the place and cause of the fault in %j', async (text, message) => {
  await expect(imported(saved('broken', text))).rejects.toThrow(message);
});

const gml = (...edges) =>
  `graph [ ${['a', 'b', 'c'].map((label, id) => `node [ id ${id} label "${label}" ]`).join(' ')}
  ${edges.map((more, i) => `edge [ source ${i} target ${(i + 1) % 3} ${more} ]`).join('\n')} ]`;
const read = (text, options = {}) =>
  imported(saved('graph', typeof text === 'string' ? text : JSON.stringify(text)), options);

it('reads every risk of repeated keys, of lists and of several keys', async () => {
  const { instance } = await read(
    gml(
      'srlg "x" srlg "y" duct 0',
      'srlg "_networkx_list_start" srlg "x" duct "z"',
      'srlgs [ item "y" item "z" ] duct 0',
    ),
  );
  expect(instance.failures.groups.map(({ id, links }) => `${id} ${links}`)).toEqual([
    'x a-b,b-c',
    'y a-b,c-a',
    'z b-c,c-a',
  ]);
});

it("takes a length's unit from its key, its value, a key beside it, or the graph", async () => {
  const text = gml('length_ft 10000', 'length "850 m"', 'dist 2').replace('graph [', 'graph [ length_unit "mi"');
  expect((await read(text)).fibres).toEqual(['a>b 3.048', 'b>c 0.85', 'c>a 3.219']);
  await expect(read(gml('length 3 length_unit "rods"'))).rejects.toThrow(/line 2: "rods" is no known unit/);
});

it.each([
  'graph [ node [ id 0 lon 9.5 lat 48.5 ] node [ id 1 label "Nan" lon 9.5 lat 49.5 ] node [ id 2 label NAN lon NAN lat NAN ] edge [ source 0 target 1 km NAN cap +INF ] edge [ source 1 target 2 km 7 ] ]',
  '{"nodes": [{"id": 0, "pos": [9.5, 48.5]}, {"id": 1, "name": "Nan", "pos": [9.5, 49.5]}, {"id": 2, "name": NaN, "pos": [NaN, NaN]}], "links": [{"source": 0, "target": 1, "km": NaN, "cap": Infinity}, {"source": 1, "target": 2, "km": 7}]}',
])('takes NaN as a missing value in %s', async (text) => {
  expect((await read(text)).fibres).toEqual(['0>Nan 111.2', 'Nan>2 7']);
});

it('warns of attributes that it does not use, until --column gives them a meaning', async () => {
  const text = gml('weight 5 bridge "x" bridge "y" max_waves 40', 'weight 6 bridge "x"');
  expect((await read(text)).notes).toContain(
    'warning: the attributes "bridge", "max_waves" of the fibres are not used',
  );
  const { fibres, instance, notes } = await read(text, { column: ['km=weight', 'duct=Bridge', 'ignore=max_waves'] });
  expect(fibres).toEqual(['a>b 5', 'b>c 6']);
  expect(instance.failures.groups).toEqual([{ id: 'x', links: ['a-b', 'b-c'] }]);
  expect(notes).not.toContain('not used');
  await expect(read(text, { column: ['km=span'] })).rejects.toThrow(/names no column.*"weight", "bridge"/s);
});

it('finds ends by their position where they are no ids', async () => {
  const links = [
    { source: 0, target: 1, km: 5 },
    { source: 2, target: 1, km: 6 },
  ];
  const withIds = (...ids) => read({ graph: [['name', 'old']], nodes: ids.map((id) => ({ id })), links });
  expect((await withIds('x', 'y', 'z')).fibres).toEqual(['x>y 5', 'z>y 6']);
  expect((await withIds(2, 1, 0)).fibres).toEqual(['0>1 5', '2>1 6']);
  expect((await withIds(1, 2, 3)).notes).toContain('warning: links name nodes by their position');
});

describe('junctions and groups', () => {
  const DEMANDS = ['a>b 10', 'a>c 10', 'b>c 10'];

  it('give no traffic to a junction that branches, and join the fibres of one that does not', async () => {
    const spokes = [
      [0, 3],
      [1, 3],
      [3, 4],
      [2, 4],
    ].map(([from, to]) => `edge [ source ${from} target ${to} km 5 ]`);
    const more = `node [ id 3 label "x" hyperedge 1 ] node [ id 4 type "Splice" ] node [ id 5 label "North" isGroup 1 ] ${spokes.join(' ')} ]`;
    const { fibres, demands, account } = await read(gml().replace(/\]$/, more), { gravity: 30 });
    expect({ fibres, demands, sites: account.sites }).toEqual({
      fibres: ['a>x 5', 'b>x 5', 'x>c 10'],
      demands: DEMANDS,
      sites: 3,
    });
  });

  it('read the nested graphs and hyperedges of GraphML', async () => {
    const { sites, demands } = await read(
      `<graphml><graph><node id="north"><graph><node id="a"/><node id="b"/></graph></node><node id="c"/>
      <hyperedge><endpoint node="a"/><endpoint node="b"/><endpoint node="c"/></hyperedge></graph></graphml>`,
      { uniform: 30 },
    );
    expect({ sites, demands }).toEqual({ sites: ['a', 'b', 'c', 'junction 1'], demands: DEMANDS });
  });
});
