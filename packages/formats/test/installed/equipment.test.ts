import { describe, expect, it } from 'vitest';
import { imported, saved, workbook } from '../helpers.ts';
import { installedFrom } from './network.ts';

describe('equipment', () => {
  it('goes to the element or fibre that takes it, with what it needs', async () => {
    const equipment = `Site;Fibre;Item;Qty
      ash;;Router-8x400G;2
      Ash;;router-8x400g;1
      Ash;;zr-400;2
      ;Birch - Ash;line-system;1
      ;F1;amplifier;1
      Total;;;7`;
    const { hardware, account } = await installedFrom({ equipment });
    expect(hardware).toEqual({
      'Ash/router': '1 router-8-slot, 3 router-8x400g',
      'Ash/roadm': '1 roadm-small, 1 add-drop-16, 1 roadm-degree',
      'Birch/roadm': '1 roadm-small, 1 roadm-degree',
      'Ash/zr-400': '2 zr-400',
      F1: '1 line-system',
    });
    expect(account.installed).toEqual({ waves: 0, items: 12 });
  });

  it.each([
    'Site or fibre,Item,Count\nF2,line-system,2',
    'A end,Z end,Equipment,Count\nCedar,Birch,line-system,2',
    'Link,Item\nF2,line-system\nF2,line-system',
  ])('finds the fibre in %j', async (equipment) => {
    expect((await installedFrom({ equipment })).hardware.F2).toBe('2 line-system');
  });

  it("goes by a site's code and an item's part number", async () => {
    const { hardware } = await installedFrom({
      nodes: 'code,site\nASH1,Ash\nB,Birch\nC,Cedar\nD,Dale',
      prices: 'item,price,part number\nrouter-2-slot,40,R-200',
      equipment: 'site,element,item,count\nASH1,router,r-200,2',
    });
    expect(hardware).toEqual({ 'Ash/router': '2 router-2-slot' });
  });

  it.each([
    ['Ash,router-8x40g,1', /equipment.csv: row 2: there is no item "router-8x40g"; did you mean "router-8x400g"/],
    ['Asch,router-8x400g,1', /row 2: there is no site "Asch"/],
    ['Ash,line-system,1', /row 2: "line-system" cannot be installed at "Ash"/],
    ['Ash,router-8x400g,1.5', /row 2: the count 1.5 is not whole/],
    [
      'Ash,router-8x400g,9',
      /row 2: the cards of "Ash\/router" take 9 slots of type router, and no chassis has more than 8/,
    ],
    ['Ash,router-2-slot,1\nAsh,router-8x400g,3', /row 3: .* take 3 slots of type router, and its chassis have 2/],
  ])('refuses %j', async (rows, message) => {
    await expect(installedFrom({ equipment: `site,item,count\n${rows}` })).rejects.toThrow(message);
  });

  it('needs a stack', async () => {
    const tables = { fibres: 'from,to,capacity,cost\nA,B,1,1', equipment: 'site,item\nA,x' };
    await expect(installedFrom(tables, { stack: undefined })).rejects.toThrow(/needs a --stack/);
  });
});

describe('prices', () => {
  const offerOn = ({ links }, id) => links.find((link) => link.id === id).designs[0];
  const design = ({ linkDesigns }, id) => linkDesigns.find((one) => one.id === id);

  it('replace those of cards, transceivers, modes and amplifiers, with what an order says of them', async () => {
    const prices = `Item,Part number,Description,Price (k€),Watts,Rack units
      roadm-degree,WSS-9,Degree,30,75,1U
      zr,ZR-1,,7,0.02 kW,
      zr-200,,,6,,
      amplifier,ILA-2,,11,,
      line-system,,,5,,`;
    const { instance, notes } = await installedFrom({ prices });
    expect(instance.currency).toBe('k€');
    expect(instance.cards.at(-1)).toMatchObject({
      cost: 30,
      partNumber: 'WSS-9',
      description: 'Degree',
      watts: 75,
      rackUnits: 1,
    });
    expect(design(instance, 'zr-400')).toMatchObject({ cost: 7, partNumber: 'ZR-1', watts: 20 });
    expect(design(instance, 'zr-200')).toMatchObject({ cost: 6, partNumber: 'ZR-1' });
    expect(offerOn(instance, 'F2')).toMatchObject({ cost: 49, parts: [{ count: 4, cost: 11, partNumber: 'ILA-2' }] });
    expect(notes).toMatch(/warning: items that .* does not price.*router-2-slot 45/);
  });

  it('in whole euros bring the rest of a stack in thousands, and its leases, to their unit', async () => {
    const fibres = 'from,to,km,lease\nA,B,50,60000';
    const { instance } = await installedFrom({ fibres, prices: 'item,price (EUR)\nzr,"7,500"\nroadm-degree,30000' });
    expect([design(instance, 'zr-400').cost, instance.cards[0].cost]).toEqual([7500, 104_000]);
    expect(offerOn(instance, 'A-B').cost).toBe(10_000 + 5 * 60_000);
  });

  it.each([
    ['laser,3', /prices.csv: row 2: there is no item .*"laser"/],
    ['zr,3\nZR,4', /row 3: "ZR" has another price in row 2/],
    ['zr,-3', /row 2: the price .*is negative/],
  ])('refuse %j', async (rows, message) => {
    await expect(installedFrom({ prices: `item,price\n${rows}` })).rejects.toThrow(message);
  });
});

it('reads the sheets of one workbook, and takes no waves for demands', async () => {
  const file = workbook({
    Waves: [
      ['From', 'To', 'Count', 'Mode'],
      ['A', 'B', 2, 'zr-400'],
    ],
    Fibres: [
      ['From', 'To', 'km'],
      ['A', 'B', 50],
    ],
    'Installed equipment': [
      ['Site', 'Item', 'Count'],
      ['A', 'router-8-slot', 1],
    ],
    Prices: [
      ['Item', 'Price'],
      ['zr', 9],
    ],
  });
  const { instance, account } = await imported(saved('all.xlsx', file), { stack: 'ip-optical' });
  expect(account).toMatchObject({ demands: 0, installed: { waves: 2 } });
  expect(instance.nodes[0].designs).toEqual(['router-2-slot', { id: 'router-8-slot', min: 1 }]);
  expect(instance.linkDesigns[1]).toMatchObject({ id: 'zr-400', cost: 9 });
  const flagged = await imported(saved('ab.csv', 'from,to,km\nA,B,50'), {
    stack: 'ip-optical',
    waves: saved('all.xlsx', file),
  });
  expect(flagged.instance.existing).toEqual(instance.existing);
});
