import { describe, expect, it } from 'vitest';
import { imported, saved } from './helpers.ts';

const RING = 'from,to,km\nAsh,Birch,50\nBirch,Cedar,60\nCedar,Ash,70';
const network = (text, options = {}) => imported(saved('network', text), options);
const traffic = (text) => network(RING, { demands: saved('demands', text) });
const groupsOf = ({ instance }) => (instance.failures?.groups ?? []).map(({ id, links }) => `${id} ${links.length}`);

describe('a table of fibres', () => {
  it.each([
    'Link,km\nAsh - Birch,16.093\nBirch - Cedar,1.609',
    'Span,km\nAsh-Birch,16.093\nBirch <> Cedar,1.609',
    'From,To,Fiber Miles,Route Miles\nAsh,Birch,1440,10\nBirch,Cedar,144,1',
    "From,To,Length\nAsh,Birch,52800'\nBirch,Cedar,5280'",
    'From,To,Miles\nAsh,Birch,~10\nBirch,Cedar,ca. 1',
    '# lengths in miles\nsrc dst  length\nAsh Birch 10\nBirch Cedar  1',
  ])('reads %j', async (text) => {
    expect((await network(text)).fibres).toEqual(['Ash>Birch 16.093', 'Birch>Cedar 1.609']);
  });

  it('takes no id for a pair of sites', async () => {
    await expect(network('Link,Here,There,km\nL-1,Ash,Birch,5\nL-2,Birch,Cedar,6')).rejects.toThrow(/--column from=/);
  });

  it('reads columns of ticks as one risk each', async () => {
    const text = 'from,to,km,Duct 1,Duct 2\nAsh,Birch,5,1,0\nBirch,Cedar,6,1,1\nCedar,Ash,7,,1';
    expect(groupsOf(await network(text))).toEqual(['Duct 1 2', 'Duct 2 2']);
  });

  it('makes no duct of the way that a cable is laid', async () => {
    expect(groupsOf(await network('from,to,km,duct\nAsh,Birch,5,aerial\nBirch,Cedar,6,Aerial'))).toEqual([]);
  });
});

describe('a list of demands', () => {
  it.each([
    'from,to,service\nAsh,Birch,10GE x 4',
    'from,to,interface,# of circuits\nAsh,Birch,1000BASE-LX,40',
    'from,to,rate,instances\nAsh,Birch,OC-192c,4',
  ])('reads %j', async (text) => {
    expect((await traffic(text)).demands).toEqual(['Ash>Birch 40']);
  });

  it('reads a limit with its sign', async () => {
    expect((await traffic('from,to,Gbps,latency\nAsh,Birch,1,≤ 2 ms')).instance.demands[0].maxKm).toBe(400);
  });

  it.each([
    ['Number', '4', '2', true],
    ['Fill', '40%', '10%', true],
    ['Year', '2027', '2028', true],
    ['Status', 'live', 'cancelled', true],
    ['Year', '2027', '2027', false],
    ['Number', '1', '2', false],
    ['Order no', '4711', '815', false],
  ])('knows whether the unused column %s of %s and %s needs a warning', async (header, first, second, warns) => {
    const { notes } = await traffic(`from,to,Gbps,${header}\nAsh,Birch,10,${first}\nAsh,Birch,20,${second}`);
    expect(notes.includes(`will not heed the column "${header}"`)).toBe(warns);
  });
});

it.each([
  ['Coordinates', '"50.5, -10.25"'],
  ['Lon/Lat', '-10.25 50.5'],
  ['WKT', 'POINT (-10.25 50.5)'],
  ['Lat,Lon', 'N 50° 30′,W 010° 15′'],
  ['Lat,Lon', '50 30 00 N,10:15:00 W'],
])('places a site by %s %s', async (header, cells) => {
  const nodes = saved('sites', `Site,${header}\nAsh,${cells}\nBirch,${cells}\nCedar,${cells}`);
  expect((await network(RING, { nodes })).instance.nodes[0]).toMatchObject({ lon: -10.25, lat: 50.5 });
});

describe('attributes', () => {
  const point = (name, at) =>
    `<Placemark><name>${name}</name><Point><coordinates>${at}</coordinates></Point></Placemark>`;
  const line = (more) =>
    `<Placemark>${more}<LineString><coordinates>10,50 11,50</coordinates></LineString></Placemark>`;
  const kml = (...lines) => `<kml>${point('Ash', '10,50')}${point('Birch', '11,50')}${lines.map(line).join('')}</kml>`;
  const said = (text) => `<description>${text}</description>`;
  const data = (...items) =>
    `<ExtendedData>${items.map(([name, value, more = '']) => `<Data name="${name}">${more}<value>${value}</value></Data>`).join('')}</ExtendedData>`;

  it('hold lengths as people write them', async () => {
    const shown = data(['f1', 90, '<displayName>Length (km)</displayName>']);
    const { fibres } = await network(kml(said('Length: approx. 80,5 km'), shown));
    expect(fibres).toEqual(['Ash>Birch 80.5', 'Ash>Birch 90']);
    const doubtful = kml(said('Length: 80,000 m'));
    await expect(network(doubtful)).rejects.toThrow(/80000 with --decimal point/);
    expect((await network(doubtful, { decimal: 'point' })).fibres).toEqual(['Ash>Birch 80']);
  });

  it('keep each risk of a repeated name', async () => {
    const result = await network(kml(said('SRLG: 1\nSRLG: 2'), data(['srlg', 1], ['srlg', 2]), ''));
    expect(groupsOf(result)).toEqual(['1 2', '2 2']);
  });

  it('leave out an abandoned line', async () => {
    expect((await network(kml(said('Status: Abandoned'), ''))).fibres).toHaveLength(1);
  });

  it("take GraphML's unit from the key's description, and its default risk only where no other is", async () => {
    const edge = (...risks) =>
      `<edge source="a" target="b"><data key="l">2500</data>${risks.map((risk) => `<data key="r">${risk}</data>`).join('')}</edge>`;
    const result = await network(`<graphml>
      <key id="l" for="edge" attr.name="length"><desc>Length in metres</desc></key>
      <key id="r" for="edge" attr.name="srlg"><default>9</default></key>
      <graph><node id="a"/><node id="b"/>${edge(1, 2)}${edge(1)}${edge()}${edge()}</graph></graphml>`);
    expect([result.fibres[0], groupsOf(result)]).toEqual(['a>b 2.5', ['1 2', '9 2']]);
  });
});

it('reads JSON after a comment, and GeoJSON with one feature a line', async () => {
  const graph = { nodes: [{ id: 'a' }, { id: 'b' }], edges: [{ from: 'a', to: 'b', km: 5 }] };
  expect((await network(`// exported\n${JSON.stringify(graph)}`)).fibres).toEqual(['a>b 5']);
  const features = ['b', 'c'].map((to) => JSON.stringify({ type: 'Feature', properties: { from: 'a', to, km: 5 } }));
  expect((await network(features.join('\n'))).fibres).toEqual(['a>b 5', 'a>c 5']);
});
