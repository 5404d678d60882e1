import { createRequire } from 'node:module';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { fibresIn, trafficIn } from './planner.ts';

const { utils, write } = createRequire(import.meta.url)('@e965/xlsx');

describe('columns', () => {
  it.each(['Margin (dB)', 'Fibre count', 'Protection', 'Max channels', 'Cost', 'Slack (m)', 'Diverse from'])(
    'warns of the unused %s, until it is ignored',
    async (header) => {
      const text = `from,to,km,${header}\nA,B,9,2`;
      expect((await fibresIn(text)).warnings).toContain(`will not heed the column "${header}"`);
      expect((await fibresIn(text, { column: [`ignore=${header}`] })).warnings).toBe('');
    },
  );

  it('only notes a column of remarks, and one that is empty', async () => {
    const { warnings, notes } = await fibresIn('from,to,km,Owner,Max channels\nA,B,9,us,');
    expect(warnings).toBe('');
    expect(notes).toMatch(/left out: columns .*"Owner"; "Max channels"/);
  });

  it('warns of cells that give a column away, or stand under no header', async () => {
    expect((await trafficIn('from,to,Gbps,Kind\nAsh,Birch,1,1+1')).warnings).toContain('"Kind"');
    expect((await fibresIn('from;to;km\nA;B;9;D1')).warnings).toContain('"column 4"');
  });

  it('pairs the ends that are worded alike', async () => {
    expect((await fibresIn('Source,A end,Z end,km\nsurvey,A,B,9')).fibres).toEqual(['A>B 9']);
    expect((await fibresIn('Device A,Device B,Site A,Site B,km\nr1,r2,A,B,9')).fibres).toEqual(['A>B 9']);
  });

  it('shows the header in a refusal, and then takes --column for each table', async () => {
    const text = 'A title\nPoP,PoP,Strecke (m),Graben\nA,B,900,g\nB,C,800,g';
    await expect(fibresIn(text)).rejects.toThrow(
      /row 2: the columns "from" and "to" are missing.*"PoP", "PoP #2", "Strecke \(m\)", "Graben".*--column from=/,
    );
    const column = ['from=pop', 'to=PoP #2', 'length=Strecke (m)', 'duct=Graben', 'from=Hin', 'to=Her', 'amount=Last'];
    const result = await fibresIn(text, { column, demands: 'Hin,Her,Last\nA,C,5' });
    expect(result).toMatchObject({ fibres: ['A>B 0.9', 'B>C 0.8'], groups: ['g:2'], demands: ['A>C 5'], warnings: '' });
  });

  it.each([
    ['length=Lenght', /"length=Lenght" names no column.*\n.*has "from", "to", "km"/],
    ['lenth=km', /"lenth" is none of.*did you mean "length"/],
    ['km', /write the meaning and the header/],
  ])('refuses --column %s', async (flag, message) => {
    await expect(fibresIn('from,to,km\nA,B,9', { column: [flag] })).rejects.toThrow(message);
  });
});

describe('rows and tables', () => {
  const [FIBRES, SITES] = ['from,to,km\nA,B,80\nB,C,90\n', 'site,lon,lat\nA,8,50\nB,9,50\nC,10,50\n'];
  const [LIST, MATRIX] = ['from,to,Gbps\nA,C,7\n', ',A,B,C\nA,,,7\nB,0,,\nC,7,,\n'];

  it.each([
    `${FIBRES}\n${LIST}\n${SITES}`,
    `Sites\n${SITES}Traffic\n${LIST}Fibres\n${FIBRES}`,
    `${FIBRES}${SITES}\n${MATRIX}`,
    `${MATRIX}\n${SITES}\n${FIBRES}`,
    'from,to,km,,from,to,Gbps,,site,lon,lat\nA,B,80,,A,C,7,,A,8,50\nB,C,90,,,,,,B,9,50\n,,,,,,,,C,10,50',
    `A,B,80\nfrom,to,km\nB,C,90\n\n${LIST}\n${SITES}`,
  ])('reads all of %j', async (text) => {
    const result = await fibresIn(text);
    expect(result).toMatchObject({ fibres: ['A>B 80', 'B>C 90'], demands: ['A>C 7'], warnings: '' });
    expect(result.instance.nodes.at(-1)).toMatchObject({ lon: 10, lat: 50 });
  });

  it.each([
    [`${FIBRES}from,to,miles\nC,D,40`, /looks like fibres is not read: the table from row 4/],
    [`${FIBRES}\nPrices\nItem,Price\nCard,40`, /some are not read.*row 5 \("Prices"\)/],
    [`X,Y,70\n${FIBRES}`, /above the header look like data.*row 1 "X, Y, 70"/],
    [`${FIBRES}#C,D,70`, /are comments \(1: row 4\)/],
    [`${FIBRES}\n${MATRIX}\nLater\n${MATRIX}`, /looks like demands is not read/],
    [`${FIBRES}\nYear 1\n${LIST}\nYear 2\n${LIST}`, /several tables with one header/],
  ])('names what it leaves out of %j', async (text, warning) => {
    const { fibres, warnings } = await fibresIn(text);
    expect(fibres).toEqual(['A>B 80', 'B>C 90']);
    expect(warnings).toMatch(warning);
  });
});

describe.each(['xlsx', 'xls'])('a workbook as %s', (bookType) => {
  const book = (sheets) => {
    const workbook = utils.book_new();
    for (const [name, sheet] of Object.entries(sheets)) utils.book_append_sheet(workbook, sheet, name);
    return write(workbook, { type: 'buffer', bookType });
  };
  const table = (...rows) => utils.aoa_to_sheet(rows);

  it('is read with its titles, merged cells and further sheets', async () => {
    const links = table(
      ['Backbone'],
      ['From', 'To', 'Length (m)', 'Duct'],
      ['Köln', 'B', 1500.5, 'west'],
      ['', 'C', 2000],
    );
    links['!merges'] = ['A3:A4', 'D3:D4'].map(utils.decode_range);
    const traffic = table(['From', 'To', 'Mbps'], ['B', 'C', 3000]);
    const result = await fibresIn(book({ Traffic: traffic, Links: links, 'Traffic 2030': traffic }));
    expect(result).toMatchObject({ fibres: ['Köln>B 1.5', 'Köln>C 2'], demands: ['B>C 3'], groups: ['west:2'] });
    expect(result.warnings).toMatch(/not read: the sheet "Traffic 2030"/);
  });

  it('takes no error for a number', async () => {
    const links = table(['From', 'To', 'km'], ['A', 'B', { t: 'e', v: 0x17 }]);
    await expect(fibresIn(book({ links }))).rejects.toThrow(/row 2: the length "#REF!"/);
  });
});

it.each([
  ['YAML', '# a lab\nnodes:\n  - name: a\nlinks:\n  - from: a\n    to: b\n'],
  ['RFC 8345', '{\n "ietf-network:networks": {}}'],
  ['RFC 8345', '<networks xmlns="urn:ietf:params:xml:ns:yang:ietf-network"/>'],
  ['shapefile', Buffer.from('0000270a00000000', 'hex')],
  ['shapefile', zipSync({ 'routes.shp': new Uint8Array(4) })],
  ['OpenDocument', zipSync({ 'content.xml': new Uint8Array(4) })],
  ['GeoPackage', 'SQLite format 3\0'],
  ['Graphviz', 'graph G {\n a -- b\n}'],
  ['compressed', Buffer.from('1f8b0800', 'hex')],
])('calls %s by its name, and lists what it reads', async (kind, content) => {
  await expect(fibresIn(content)).rejects.toThrow(new RegExp(`this is .*${kind}.*The import reads tables`));
});
