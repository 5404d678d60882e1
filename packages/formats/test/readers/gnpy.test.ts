import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fixture, imported, saved, workbook } from '../helpers.ts';

const json = (value) => saved('gnpy.json', JSON.stringify(value));

/** ROADMs A and B, with a line for each length, eastward where it is positive. */
function lines(...lengths) {
  const elements = ['A', 'B'].map((city) => ({ uid: `roadm ${city}`, type: 'Roadm' }));
  const connections = lengths.flatMap((length, i) => {
    const [from, to] = length < 0 ? ['roadm B', 'roadm A'] : ['roadm A', 'roadm B'];
    elements.push({ uid: `f${i}`, type: 'Fiber', params: { length: length && Math.abs(length) } });
    return [
      { from_node: from, to_node: `f${i}` },
      { from_node: `f${i}`, to_node: to },
    ];
  });
  return { elements, connections };
}

describe('a topology', () => {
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

it.each([
  [
    [30, -71, 70, -31],
    [31, 71],
  ],
  [
    [70, 30, 50, -51],
    [70, 30, 51],
  ],
  [
    [69, -30, -70, -110],
    [70, 30, 110],
  ],
])('pairs the parallel lines %j by length', async (lengths, kept) => {
  const { instance } = await imported(json(lines(...lengths)));
  expect(instance.links.flatMap(({ km }) => km ?? [])).toEqual(kept);
});

it('gives a fibre without a length 80 km', async () => {
  const { fibres, notes } = await imported(json(lines(undefined)));
  expect(fibres).toEqual(['A>B 80']);
  expect(notes).toContain('warning: fibres without a length are 80 km long');
});

it("reads the API's file, with its prefixed identities and its services", async () => {
  const topology = readFileSync(fixture('gnpy.json'), 'utf8').replace(
    /("type"|"length_units"): "/g,
    '$1: "gnpy-network-topology:',
  );
  const services = readFileSync(fixture('requests.json'), 'utf8');
  const api = `{"gnpy-api:api": {"gnpy-network-topology:topology": ${topology}, "gnpy-path-computation:services": ${services}}}`;
  const { fibres, account } = await imported(saved('api.json', api));
  expect([fibres, account.traffic]).toEqual([['Wien>Pölten 68'], 460]);
});

it('leaves out, with a warning, the services of another topology', async () => {
  const services = JSON.parse(readFileSync(fixture('requests.json'), 'utf8'));
  const { demands, notes } = await imported(json({ ...lines(50), ...services }));
  expect(demands).toEqual([]);
  expect(notes).toContain("warning: the file's requests name none of its sites");
});

it('takes zeros for an unknown place, but not in a drawing around the origin', async () => {
  const placed = async (longitude, latitude) => {
    const topology = lines(500);
    topology.elements[0].metadata = { location: { longitude, latitude } };
    topology.elements[1].metadata = { location: { longitude: 0, latitude: 0 } };
    return (await imported(json(topology))).instance.nodes.at(-1).lon;
  };
  expect([await placed(16.4, 48.2), await placed(2, 3)]).toEqual([undefined, 0]);
});

describe('disjoint requests', () => {
  const request = (id, gbps) => ({
    'request-id': id,
    source: 'roadm A',
    destination: 'roadm B',
    'path-constraints': { 'te-bandwidth': { path_bandwidth: gbps * 1e9 } },
  });
  const read = (...vectors) => {
    const synchronization = vectors.map((ids) => ({ svec: { disjointness: 'link', 'request-id-number': ids } }));
    return imported(
      json({ ...lines(50, 60), 'path-request': [request(1, 100), request(2, 100), request(3, 40)], synchronization }),
    );
  };

  it('are one demand under 1+1 where they are alike', async () => {
    const { instance, notes } = await read([1, 2], [2, 1]);
    expect(instance.demands.map(({ amount, protection }) => [amount, protection])).toEqual([
      [100, '1+1'],
      [40, undefined],
    ]);
    expect(notes).not.toMatch(/warning.*disjoint/);
  });

  it('get a warning otherwise', async () => {
    const { demands, notes } = await read([1, 3]);
    expect(demands).toHaveLength(3);
    expect(notes).toMatch(/warning: requests that must be disjoint may share fibres.*1 and 3/);
  });

  it('must exist', async () => {
    await expect(read([1, 9])).rejects.toThrow(/synchronization\[0\]: there is no request "9"/);
  });
});

describe('a workbook', () => {
  const Nodes = [
    [],
    ['City', 'Latitude', 'Longitude', 'Type'],
    ['Wien', 48.21, 16.37, 'ROADM'],
    ['Tulln', 48.33, 16.05, 'ILA'],
    ['Muffe', 48.3, 15.8, 'FUSED'],
    ['Pölten', 48.2, 15.63, 'ROADM'],
    ['Melk', 48.23, 15.33],
    ['Amstetten', 48.12, 14.87, 'ILA'],
  ];
  const Links = [
    ['', '', 'east', '', 'west'],
    ['Node A', 'Node Z', 'Distance (km)', 'Fiber type', 'Distance (km)'],
    ['Wien', 'Tulln', 30],
    ['Muffe', 'Tulln', 20, 'SSMF', 21],
    ['Muffe', 'Pölten', 17],
    ['Pölten', 'Melk', 25],
    ['Melk', 'Amstetten'],
  ];
  const Service = [
    [
      'route id',
      'Source',
      'Destination',
      'TRX type',
      'System: nb of channels',
      'routing: disjoint from',
      'path bandwidth',
    ],
    [1, 'Wien', 'Pölten', 'T1', 80, '', 200],
    [2, 'Pölten', 'Wien', 'T1', '', 3, 100],
    [3, 'Pölten', 'Wien', 'T1', '', '', 100],
  ];
  const book = (sheets) => saved('gnpy.xlsx', workbook(sheets));

  it('makes one fibre of the spans between two ROADMs, and gives huts no traffic', async () => {
    const { sites, fibres, demands, instance } = await imported(book({ Nodes, Links }), { uniform: 30 });
    expect(sites).toEqual(['Wien', 'Pölten', 'Amstetten']);
    expect(fibres).toEqual(['Wien>Pölten 68', 'Pölten>Amstetten 105']);
    expect(demands).toEqual(['Wien>Pölten 10', 'Wien>Amstetten 10', 'Pölten>Amstetten 10']);
    expect(instance.links.at(-1).course.flat()).toEqual([15.63, 48.2, 15.33, 48.23, 14.87, 48.12]);
  });

  it('has services, which also go with a topology in JSON', async () => {
    const whole = await imported(book({ Nodes, Links, Service }));
    const apart = await imported(fixture('gnpy.json'), { demands: book({ Service }) });
    for (const { demands, instance } of [whole, apart]) {
      expect(demands).toEqual(['Wien>Pölten 200', 'Pölten>Wien 100']);
      expect(instance.demands[1].protection).toBe('1+1');
    }
    await expect(imported(book({ Service }))).rejects.toThrow(/has no links.*--demands/);
  });

  it('takes a service file', async () => {
    expect((await imported(book({ Nodes, Links }), { demands: fixture('requests.json') })).account.traffic).toBe(460);
  });

  it('makes a site of a hut at which a demand ends', async () => {
    const demands = saved('demands.csv', 'from,to,Gbps\nWien,Melk,5\n');
    const { fibres, notes } = await imported(book({ Nodes, Links }), { demands });
    expect(fibres).toEqual(['Wien>Pölten 68', 'Pölten>Melk 25', 'Melk>Amstetten 80']);
    expect(notes).toMatch(/warning: .*count as sites where demands end \(1: Melk\)/);
  });

  it("is a planner's own tables without GNPy's two halves", async () => {
    const plain = [
      ['Node A', 'Node Z', 'km'],
      ['Wien', 'Tulln', 30],
      ['Tulln', 'Pölten', 37],
    ];
    expect((await imported(book({ Nodes, Links: plain }))).fibres).toHaveLength(2);
  });
});
