import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fixture, imported, saved } from '../helpers.ts';

describe('Net2Plan', () => {
  it('takes fibres from the lowest layer and traffic from the top', async () => {
    const { sites, fibres, demands, instance, notes } = await imported(fixture('layers.n2p'));
    expect(sites).toEqual(['Wien', 'St. Pölten', 'Graz']);
    expect(fibres).toEqual(['Wien>St. Pölten 68', 'Wien>St. Pölten 75.5', 'Wien>Graz 199']);
    expect(demands).toEqual(['St. Pölten>Graz 40']);
    expect(instance.failures?.groups).toEqual([{ id: 'srg-30', links: ['Wien-St. Pölten', 'Wien-Graz'] }]);
    expect(notes).toContain('merged: pairs of one-way links, each into one fibre (3:');
  });

  it('reads the first version, also as a traffic matrix', async () => {
    const first = saved(
      'first.n2p',
      `<network><physicalTopology><node name="a"/><node name="b"/><node name="c"/>
        <link originNodeId="0" destinationNodeId="2" linkLengthInKm="7"/></physicalTopology>
        <demandSet><demandEntry ingressNodeId="2" egressNodeId="0" offeredTrafficInErlangs="4"/></demandSet></network>`,
    );
    expect(await imported(first)).toMatchObject({ fibres: ['a>c 7'], demands: ['c>a 4'] });
    expect((await imported(fixture('layers.n2p'), { demands: first })).demands).toEqual(['Graz>Wien 4']);
  });
});

describe('GNPy', () => {
  it('makes one fibre of two chains, and demands of requests', async () => {
    const { fibres, demands, instance } = await imported(fixture('gnpy.json'), { demands: fixture('requests.json') });
    expect(fibres).toEqual(['Wien>Pölten 68']);
    expect(demands).toEqual(['Wien>Pölten 200', 'Pölten>Wien 200', 'Pölten>Wien 60']);
    expect(instance.direction).toBe('bidirected');
  });

  const text = readFileSync(fixture('gnpy.json'), 'utf8');
  it('reads a topology in a YANG container', async () => {
    const wrapped = `{"gnpy-network-topology:topology": ${text.replace('null', '[null]').replace('30.5', '"30.5"')}}`;
    expect((await imported(saved('yang.json', wrapped))).fibres).toEqual(['Wien>Pölten 68']);
  });

  it('refuses a chain that runs in a circle', async () => {
    const circle = text.replace('"to_node": "roadm Pölten"', '"to_node": "amplifier"');
    await expect(imported(saved('circle.json', circle))).rejects.toThrow(/elements\[5\]: lines join or branch/);
  });
});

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
  ['{"format": "plynet-instance/1", "nodes": [], "links": []}', /need no import/],
  [' \n', /the file is empty/],
])('names the place and cause of the fault in %j', async (text, message) => {
  await expect(imported(saved('broken', text))).rejects.toThrow(message);
});
