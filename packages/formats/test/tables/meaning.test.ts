import { describe, expect, it } from 'vitest';
import { imported, saved, workbook } from '../helpers.ts';

const RING = 'from,to,km\nOslo,Bergen,460\nBergen,Bodø,1300\nBodø,Oslo,1200\n';
const fibres = (text: string, options = {}) => imported(saved('fibres.csv', text), options);
const traffic = (text: string | Uint8Array, options = {}) =>
  fibres(RING, { demands: saved('demands.csv', text), ...options });

describe('fibres', () => {
  it.each([
    ['from,to,length (m)\nA,B,1500', 1.5],
    ['from,to,miles\nA,B,100', 160.934],
    ['from,to,length\n,,[m]\nA,B,1500', 1.5],
    ['from,to,km\nA,B,800 m', 0.8],
    ['from;to;km\nA;B;336.951', 336.951],
    ['from,to,km\nA,B,1.234', 1.234],
    ['from;to;km\nA;B;1.200\nB;C;85', 1200],
    ['from;to;km\nA;B;1.234\nB;C;8,5', 1234],
    ['from;to;km\nA;B;1.234\nB;C;8.5', 1.234],
    ['A,B,70\nB,C,80', 70],
  ])('reads the length in %j', async (text, km) => {
    expect((await fibres(text)).fibres[0]).toBe(`A>B ${km}`);
  });

  it('names the flag that settles an ambiguous number', async () => {
    const text = 'from;to;km\nA;B;1.234';
    await expect(fibres(text)).rejects.toThrow(/fibres.csv: row 2: .*"1.234" is ambiguous.*--decimal/);
    expect((await fibres(text, { decimal: 'comma' })).fibres).toEqual(['A>B 1234']);
    expect((await fibres(text, { decimal: 'point' })).fibres).toEqual(['A>B 1.234']);
  });

  it('merges a table that lists every fibre both ways, and keeps parallel fibres apart', async () => {
    const twice = 'from,to,km\nA,B,5\nA,B,7\nB,A,7\nB,A,5\n';
    expect((await fibres(twice)).fibres).toEqual(['A>B 5', 'A>B 7']);
    expect((await fibres(twice, { fibreDirection: 'two-way' })).fibres).toHaveLength(4);
    const mixed = await fibres('from,to,km\nA,B,5\nB,A,5\nB,C,9\n');
    expect(mixed.fibres).toHaveLength(3);
    expect(mixed.notes).toMatch(/warning: .*--fibre-direction/);
  });

  it('takes missing lengths from coordinates, and finds sites by their codes', async () => {
    const nodes = saved('sites.csv', 'code,name,lat,lon\nN,North,"1°30\'N",1 W\nS,South,0.5 S,359\n');
    const { fibres: found, instance } = await fibres('from,to\nN,south\n', { nodes });
    expect(found).toEqual(['North>South 222.4']);
    expect(instance.nodes[2]).toMatchObject({ lon: -1, lat: -0.5 });
  });

  it('stays one layer where the table has capacities and prices', async () => {
    const { instance } = await fibres('from,to,capacity,cost\nA,B,40,"€1,500.50"\n', { uniform: 5 });
    expect(instance.layers).toHaveLength(1);
    expect(instance.links[0].designs).toEqual([{ id: 'module-40', cost: 1500.5 }]);
  });

  it('reads another code page on request', async () => {
    const file = saved('polish.csv', Buffer.from('from,to,km\n\xa3\xf3d\x9f,Opole,190\n', 'latin1'));
    expect((await imported(file, { encoding: 'windows-1250' })).sites).toEqual(['Łódź', 'Opole']);
    expect((await imported(file)).notes).toContain('--encoding');
  });

  it('takes any text as a name', async () => {
    const { sites } = await fibres('from,to,km\n__proto__,"Łódź → <1>, ""x""",3\n', { gravity: 1 });
    expect(sites).toEqual(['__proto__', 'Łódź → <1>, "x"']);
  });

  it('warns of a likely slip where no table of sites can tell', async () => {
    expect((await fibres(`${RING}Bregen,Oslo,3`)).notes).toMatch(/warning: .*row 5: .*"Bregen".*did you mean "Bergen"/);
    expect((await fibres('from,to,km\nSite 1,Site 2,3\nSite 2,Site 3,3')).notes).not.toContain('did you mean');
  });
});

describe('demands', () => {
  it('reads protection, layer and length limit', async () => {
    const text = 'from,to,Gbps,protection,layer,max km\nOslo,Bodø,200,none,WDM,\nOslo,Bergen,500 Mbit/s,,,900\n';
    expect((await traffic(text, { protection: '1+1' })).instance.demands).toEqual([
      { id: 'Oslo-Bodø', ends: ['Oslo/router', 'Bodø/router'], layer: 'wdm', amount: 2 },
      {
        id: 'Oslo-Bergen',
        ends: ['Oslo/router', 'Bergen/router'],
        layer: 'ip',
        amount: 1,
        protection: '1+1',
        maxKm: 900,
      },
    ]);
  });

  it('converts a named unit to the containers of the stack', async () => {
    expect((await traffic('from,to,Mbps\nOslo,Bodø,14', { stack: 'sdh' })).demands).toEqual(['Oslo>Bodø 7']);
    expect((await traffic('Traffic in Tbit/s\n,Bodø\nOslo,0.07')).demands).toEqual(['Oslo>Bodø 70']);
  });

  it('keeps both directions of a matrix that is not symmetric, unless told otherwise', async () => {
    const text = 'from/to,Oslo,Bodø,Total\nOslo,,30,30\nBodø,10,,10\nTotal,10,30,40';
    const kept = await traffic(text);
    expect([kept.instance.direction, kept.demands]).toEqual(['bidirected', ['Oslo>Bodø 30', 'Bodø>Oslo 10']]);
    expect(kept.notes).toMatch(/warning: .*--traffic-direction/);
    const larger = await traffic(text, { trafficDirection: 'larger' });
    expect([larger.instance.direction, larger.demands]).toEqual([undefined, ['Oslo>Bodø 30']]);
  });

  it('tells a matrix from a list where sites are called A and B, or 1 and 2', async () => {
    const read = async (net, text) => (await fibres(net, { demands: saved('demands.csv', text) })).demands;
    expect(await read('A,B,1', ',A,B\nA,,4\nB,4,')).toEqual(['A>B 4']);
    expect(await read('A,B,1', 'A,B,Gbps\nB,A,4')).toEqual(['B>A 4']);
    expect(await read('A,B,1', 'A,B,4\nA,B,5')).toEqual(['A>B 4', 'A>B 5']);
    expect(await read('1,2,9\n2,3,9', 'from,to,amount\n1,2,3\n1,3,2')).toEqual(['1>2 3', '1>3 2']);
    expect(await read('1,2,9\n2,3,9', ',1,2,3\n1,0,3,2\n2,3,0,0\n3,2,0,0')).toEqual(['1>2 3', '1>3 2']);
    expect(await read('1,2,9\n2,3,9', '1,2,7\n1,3,2\n2,3,1')).toEqual(['1>2 7', '1>3 2', '2>3 1']);
  });

  it('reads a matrix with "from" and "to" written above it', async () => {
    expect((await traffic('From,To,\n,Oslo,Bodø\nOslo,,7\nBodø,7,')).demands).toEqual(['Oslo>Bodø 7']);
  });

  it('scales traffic before rounding, and warns of a wrong unit', async () => {
    const text = 'from,to,amount\nOslo,Bodø,4000500';
    expect((await traffic(text)).notes).toMatch(/warning: .*--scale/);
    const scaled = await traffic(text, { scale: 0.001 });
    expect(scaled.demands).toEqual(['Oslo>Bodø 4001']);
    expect(scaled.notes).not.toContain('warning');
  });

  const errorCell = workbook({
    D: [
      ['from', 'to', 'Gbps'],
      ['Oslo', 'Bodø', { xml: ' t="e"><v>#REF!</v>' }],
    ],
  });
  const formula = workbook({
    D: [
      ['from', 'to', 'Gbps'],
      ['Oslo', 'Bodø', { xml: '><f>1+1</f><v></v>' }],
    ],
  });
  it.each([
    [
      'title\n\nfrom,to,amount\nOslo,Bergn,1\nOlso,Bodø,1',
      /row 4: .*"Bergn"; did you mean "Bergen"\?\n.*row 5: .*"Oslo"/,
    ],
    [',Oslo,Bergn\nOslo,,1\nBergen,1,', /row 1: .*did you mean "Bergen"/],
    [',Oslo,Bergen\nOslo,,1\nBergn,1,', /row 3: .*did you mean "Bergen"/],
    [',Oslo,Bergen\nOslo,,1,5', /row 2: "5" stands under no site/],
    [',Oslo,Bergen\nOslo,,1\nOSLO,,2', /row 3: the matrix names "Oslo" twice/],
    ['from,to,amount\nOslo,Bodø,-3', /row 2: the amount "-3" is negative/],
    ['from,to,amount\nOslo,Bodø,1,200', /row 2: there are more cells than headers/],
    ['from,to,amount\nOslo,,3', /row 2: the site under "to" is missing/],
    ['from,to,amount\n"Oslo,Bodø,3', /row 2: a quotation mark is not closed/],
    ['from,to,amount,protection\nOslo,Bodø,3,1:1', /row 2: the protection "1:1"/],
    ['from,to,amount,layer\nOslo,Bodø,3,odu2', /row 2: the stack ip-wdm takes demands in ip, wdm/],
    ['from,to,owner\nOslo,Bodø,us', /row 1: the column "amount" is missing.*"from", "to", "owner".*--column amount=/],
    ['here,there\nOslo,Bodø', /the columns "from" and "to" are missing.*"here", "there"/],
    [errorCell, /sheet D: row 2: the amount "#REF!" is not a number/],
    [formula, /sheet D: row 2: .*formula without a saved result/],
  ])('names the place and cause of a fault (%#)', async (text, message) => {
    await expect(traffic(text)).rejects.toThrow(message);
  });
});
