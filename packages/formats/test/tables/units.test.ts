import { describe, expect, it } from 'vitest';
import { fibresIn, trafficIn } from './planner.ts';

const SITES = 'site,lon,lat\nAsh,8,50\nBirch,9,51\nCedar,10,50';

describe('lengths', () => {
  it.each([
    ['Length (ft)', 0.61],
    ['length_ft', 0.61],
    ['LengthMeters', 2],
    ['LENGTH_M', 2],
    ['lengthm', 2],
    ['lengthInKm', 2000],
    ['Distance [mi]', 3218.688],
    ['Länge in m', 2],
    ['Longueur (en mètres)', 2],
    ['Sheath feet', 0.61],
    ['Sheath footage', 0.61],
    ['Mileage', 3218.688],
    ['OTDR length (m)', 2],
    ['Len(kft)', 609.6],
    ['Length (approx)', 2000],
  ])('converts the unit of the header %s', async (header, km) => {
    expect((await fibresIn(`from,to,${header}\nA,B,2000`)).fibres).toEqual([`A>B ${km}`]);
  });

  it.each([
    ['a unit column', 'from,to,Length,Length unit\nA,B,850,m\nB,C,10,Miles'],
    ['a bare unit column', 'from;to;distance;Unit\nA;B;0,85;km\nB;C;10;mi'],
    ['each cell', 'from,to,Length\nA,B,850.00 Meters\nB,C,10 mi'],
    ['a title', 'All lengths in metres\nfrom,to,length\nA,B,850\nB,C,16093'],
    ['a footnote', 'from,to,length\nA,B,850\nB,C,16093\n\n* in metres'],
    ['a header of two rows', 'A end,,Z end,,Length\nPort,Site,Port,Site,m\np1,A,p2,B,850\np3,B,p4,C,16093'],
    [
      'an inventory export',
      'side_a_device,side_a_site,side_b_device,side_b_site,length,length_unit\nd1,A,d2,B,850,m\nd2,B,d3,C,52800,ft',
    ],
    [
      'an export with the ports first',
      'side_a_name,side_a_site,side_b_name,side_b_site,length,length_unit\np1,A,p1,B,850,m\np2,B,p1,C,52800,ft',
    ],
  ])('takes the unit from %s', async (_, text) => {
    expect((await fibresIn(text)).fibres).toEqual(['A>B 0.85', 'B>C 16.093']);
  });

  it.each([
    ['from,to,Length (furlongs)\nA,B,1', /"furlongs" is no known unit of length.*--length-unit/],
    ['from,to,length_leagues\nA,B,1', /"leagues" is no known unit/],
    ['from,to,Length (1000 km)\nA,B,1', /"1000 km" is no known unit/],
    ['from,to,length,unit\nA,B,1,rods', /row 2: "rods" is no known unit/],
    ['from,to,length\nA,B,3 chains', /row 2: "chains" is no known unit/],
    ['Unit: verst\nfrom,to,length\nA,B,3', /"verst" is no known unit/],
  ])('refuses the unknown unit in %j', async (text, message) => {
    await expect(fibresIn(text)).rejects.toThrow(message);
  });

  it('lets --length-unit override a header, with a warning, but no cell', async () => {
    const { fibres, warnings } = await fibresIn('from,to,km\nA,B,900\nB,C,2 km', { lengthUnit: 'm' });
    expect(fibres).toEqual(['A>B 0.9', 'B>C 2']);
    expect(warnings).toMatch(/--length-unit overrides the unit "km"/);
    expect((await fibresIn('from,to,Length (pieds)\nA,B,1000', { lengthUnit: 'ft' })).fibres).toEqual(['A>B 0.305']);
    await expect(fibresIn('from,to\nA,B', { lengthUnit: 'parsec' })).rejects.toThrow(/--length-unit: "parsec"/);
  });

  it.each([
    ['Ash,Birch,160000\nBirch,Cedar,170000', SITES, /if they are metres, give --length-unit m$/m],
    ['Ash,Birch,560000\nBirch,Cedar,570000', SITES, /if they are feet/],
    ['Ash,Birch,100\nBirch,Cedar,105', SITES, /if they are miles/],
    ['Ash,Birch,160\nBirch,Cedar,170\nCedar,Ash,9999', SITES, /far from the distance.*1: Cedar-Ash has 9999 km/],
    ['Ash,Birch,8500\nBirch,Cedar,4200', undefined, /few fibres are.*--length-unit/],
    ['A,B,80\nB,C,90\nC,A,41000', undefined, /longer than any fibre.*C-A/],
    ['A,B,800 m\nB,C,900', undefined, /a unit in some rows and none in others/],
    ['Ash,Birch,160\nBirch,Cedar,170', SITES, /^$/],
  ])('checks %j for sense', async (rows, nodes, warning) => {
    expect((await fibresIn(`from,to,length\n${rows}`, { nodes })).warnings).toMatch(warning);
  });

  it('measures between the coordinates that a table of fibres gives its ends', async () => {
    const { fibres, instance } = await fibresIn('A-Loc,A lat,A lon,Z-Loc,Z lat,Z lon\nAsh,50,8,Birch,51,8');
    expect(fibres).toEqual(['Ash>Birch 111.2']);
    expect(instance.nodes.at(-1)).toMatchObject({ site: 'Birch', lon: 8, lat: 51 });
  });

  it('keeps the positions beside placeholder lengths, and measures on the map instead', async () => {
    const nodes = 'site,x,y\nAsh,8.5,50\nBirch,8.5,51\nCedar,8.5,53';
    const text = 'from,to,km\nAsh,Birch,1\nBirch,Cedar,1';
    const { instance, fibres, warnings } = await fibresIn(text, { nodes });
    expect(instance.nodes[0]).toMatchObject({ lon: 8.5, lat: 50 });
    expect(fibres).toEqual(['Ash>Birch 111.2', 'Birch>Cedar 222.4']);
    expect(warnings).toMatch(/placeholders/);
    expect((await fibresIn(text, { nodes, lengthUnit: 'km' })).fibres[0]).toBe('Ash>Birch 1');
  });
});

describe('rates', () => {
  it('multiplies signals under any header, and refuses one that it does not know', async () => {
    const header = 'A,Z,Service type,Qty\nAsh,Birch,100GbE,2\n';
    expect((await trafficIn(`${header}Ash,Cedar,OTU2e,3`)).demands).toEqual(['Ash>Birch 200', 'Ash>Cedar 30']);
    await expect(trafficIn(`${header}Ash,Cedar,ESCON,3`)).rejects.toThrow(/row 3: .*"ESCON"/);
  });

  it.each([
    ['bandwidth_mbps', '3000', 3],
    ['Commit rate (Kbps)', '3000000', 3],
    ['Traffic [Tb/s]', '0.4', 400],
    ['Traffic 2030 Gbps', '7', 7],
    ['Mbit per second', '3000', 3],
    ['Demand (x10G)', '3', 30],
    ['Waves (100 Gbps)', '3', 300],
    ['Bandwidth', '4 x 10G', 40],
    ['Bandwidth,Unit', '3000,Mbps', 3],
    ['Rate,Quantity', '10GE,4', 40],
    ['Qty,Interface', '2,100GBASE-LR4', 200],
    ['Service,Circuits', 'STM-64,3', 30],
    ['Rate,Qty,Total (Gbps)', '10G,4,40', 40],
    ['10GE,100GE,400GE', '3,1,', 130],
    ['No.,Forecast', '17,30', 30],
  ])('reads %s', async (headers, cells, gbps) => {
    expect((await trafficIn(`from,to,${headers}\nAsh,Birch,${cells}`)).demands).toEqual([`Ash>Birch ${gbps}`]);
  });

  it.each([
    'All traffic in Mbit/s\nfrom,to,amount\nAsh,Birch,3000',
    'Mbps,Ash,Birch\nAsh,,3000\nBirch,3000,',
    'The 100 Gbps backbone\n,Ash,Birch\nAsh,,3\nBirch,3,',
    ',Ash,Birch\nAsh,,3000\nBirch,3000,\nValues in Mbit/s',
  ])('takes the unit from around %j', async (text) => {
    expect((await trafficIn(text)).demands).toEqual(['Ash>Birch 3']);
  });

  it.each(['Erlang', 'MB/s', 'GB/month', 'wavelengths'])(
    'refuses %s, until --rate-unit says what it is',
    async (unit) => {
      for (const text of [`from,to,Traffic (${unit})\nAsh,Birch,2`, `Traffic (${unit}),Ash,Birch\nAsh,,2`]) {
        await expect(trafficIn(text)).rejects.toThrow(`"${unit}" is no known unit of rate`);
        expect((await trafficIn(text, { rateUnit: '100G' })).demands).toEqual(['Ash>Birch 200']);
      }
    },
  );

  it.each([
    ['Wavelengths', '3', /no column gives a rate for "Wavelengths"/],
    ['Traffic (Gbps),Circuits', '30,3', /the amount is "Traffic \(Gbps\)" × "Circuits"/],
    ['Gbps,Qty', ',3', /rows without an amount are left out \(1: row 2\)/],
  ])('warns of the doubt in %s', async (headers, cells, warning) => {
    expect((await trafficIn(`from,to,${headers}\nAsh,Birch,${cells}`)).warnings).toMatch(warning);
  });

  it('guesses no amount while another column has gaps', async () => {
    const text = 'from,to,Forecast,Score\nAsh,Birch,,1\nAsh,Cedar,30,3';
    await expect(trafficIn(text)).rejects.toThrow(/"amount" is missing/);
    expect((await trafficIn(text, { column: ['amount=forecast'] })).demands).toEqual(['Ash>Cedar 30']);
  });

  it.each([
    ['Capacity (Mbps)', 10_000, 'Mbps', 4000],
    ['Capacity (Mbps)', 10_000, 'Gbps', 4],
    ['Capacity (Gbps)', 10, 'Mbps', 4000],
    ['Capacity (Mbps)', 10_000, 'amount', 4000],
    ['Capacity', 10_000, 'Mbps', 4000],
  ])('keeps one unit without a stack, for %s %d and %s', async (capacity, size, header, amount) => {
    const demands = `from,to,${header}\nA,B,${amount}`;
    const { instance, warnings } = await fibresIn(`from,to,${capacity},cost\nA,B,${size},5`, { demands });
    expect([instance.linkDesigns[0].capacity, instance.demands[0].amount]).toEqual([10, 4]);
    expect(/no unit/.test(warnings)).toBe(capacity === 'Capacity' || header === 'amount');
  });
});

it.each([
  ['Max latency (ms)', '8', 1600],
  ['One-way delay', '8', 1600],
  ['RTT (ms)', '8', 800],
  ['Max latency (ms; round trip)', '8', 800],
  ['latency_us', '2500', 500],
  ['Latency SLA', '2500 µs', 500],
  ['Max km,Max latency (ms)', '900,8', 900],
  ['Max length (mi),Max latency (ms)', '1000,4', 800],
  ['Measured latency (ms)', '8', undefined],
])('makes a length limit of %s', async (headers, cells, km) => {
  expect((await trafficIn(`from,to,Gbps,${headers}\nAsh,Birch,1,${cells}`)).instance.demands[0].maxKm).toBe(km);
});

it.each([
  ['Lease (EUR/yr)', '"€2,500"', 2500],
  ['Lease k€/month', '2', 24_000],
  ['Lease (EUR/km/yr)', '30', 300],
  ['Monthly rent', '100 EUR', 1200],
  ['Lease (years)', '15', undefined],
  ['Lease', 'yes', undefined],
])("reads a year's lease from %s", async (header, cell, lease) => {
  const { instance } = await fibresIn(`from,to,km,capacity,cost,${header}\nA,B,10,100,1,${cell}`);
  expect(instance.links[0].setupCost).toBe(lease);
});
