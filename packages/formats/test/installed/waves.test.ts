import { expect, it } from 'vitest';
import { FIBRES, installedFrom } from './network.ts';

const HEADER = 'from,to,count,via,mode,channel';
const wavesOf = (rows, options = {}, tables = {}) => installedFrom({ waves: `${HEADER}\n${rows}`, ...tables }, options);

it('keeps a wave on the shortest way, with the hardware that it implies', async () => {
  const { waves, hardware } = await wavesOf('Ash,Cedar,2,,zr-400,');
  const hops = ['Ash/zr-400', 'F1', 'F2', 'Cedar/zr-400'];
  expect(waves).toEqual([
    { id: 'wave Ash-Cedar', layer: 'zr-400', ends: ['Ash/router', 'Cedar/router'], containers: 2, hops },
  ]);
  expect(hardware).toMatchObject({
    'Ash/router': '1 router-2-slot, 1 router-8x400g',
    'Ash/zr-400': '2 zr-400',
    'Birch/roadm': '1 roadm-small, 2 roadm-degree',
    F1: '1 line-system',
  });
  expect(Object.keys(hardware)).not.toContain('Birch/router');
});

it('warns of a capacity only where no mode says it', async () => {
  const notesOf = async (waves) => (await installedFrom({ waves })).notes;
  expect(await notesOf('from,to,via,mode,Capacity (Gbit/s)\nAsh,Birch,F1,zr-400,400')).not.toMatch(/will not heed/);
  expect(await notesOf('from,to,via,Capacity (Gbit/s)\nAsh,Birch,F1,400')).toMatch(/will not heed/);
});

it.each([
  [{ waves: 'from,to,mode,Number\nAsh,Birch,zr-400,3' }, /will not heed the column "Number"/],
  [{ waves: 'from,to,mode\nAsh,Birch,zr-400\nBirch,Ash,zr-400' }, /listed both ways/],
  [{ equipment: 'site,item,Installed\nAsh,zr-400,3' }, /will not heed the column "Installed"/],
  [{ prices: 'item,List price,Discount,Net price\nzr,10,20%,8' }, /not heed the columns "List price", "Discount"/],
])('warns of a count or a price that may be another in %j', async (tables, warning) => {
  expect((await installedFrom(tables)).notes).toMatch(warning);
});

it('takes a direct wave over the one fibre, although two are shorter', async () => {
  expect((await wavesOf('Ash,Cedar,1,direct,zr-200,')).waves[0].hops).toContain('F3');
});

it('does not count twice what the equipment lists too', async () => {
  const equipment = 'site,item,count\nAsh,zr-400,3\nAsh,router-8x400g,1\nAsh,router-8-slot,1';
  const { hardware } = await wavesOf('Ash,Birch,2,,zr-400,', {}, { equipment });
  expect(hardware).toMatchObject({ 'Ash/router': '1 router-8-slot, 1 router-8x400g', 'Ash/zr-400': '3 zr-400' });
});

it.each(['Cedar', 'ash > cedar > birch', 'Ash-Cedar-Birch', 'F3; F2', 'F3 F2', 'Ash-Cedar | Cedar-Birch'])(
  'goes via %s',
  async (via) => {
    const { waves } = await wavesOf(`Ash,Birch,1,${via},zr-300,`);
    expect(waves[0].hops.slice(1, -1)).toEqual(['F3', 'F2']);
  },
);

it.each([
  ['', 'zr-300', true],
  ['400G', 'transponder-400', false],
  ['600', 'transponder-600', false],
])('takes the mode %j as %s', async (mode, layer, isDoubtful) => {
  const { waves, notes } = await wavesOf(`Ash,Cedar,1,F3,${mode},`);
  expect([waves[0].layer, notes.includes('no single mode')]).toEqual([layer, isDoubtful]);
});

it.each([
  ['3', '13', [13, 19, 25]],
  ['2', '1; 31', [1, 31]],
  ['', '1 7', [1, 7]],
  ['1', '193.1', [142]],
  ['1', '193100 GHz', [142]],
  ['1', '1552.52', [142]],
  ['1', 'C31', [142]],
  ['1', '"191,3375 THz"', [1]],
])('reads the count %j on the channels %s', async (count, channels, slots) => {
  const { waves } = await wavesOf(`Ash,Birch,${count},,zr-400,${channels}`);
  expect(waves[0]).toMatchObject({ containers: slots.length, channels: slots });
});

it.each([
  ['ip-wdm', 'router'],
  ['otn', 'switch'],
  ['sdh', 'dxc'],
])('ends the waves of %s at the %s', async (stack, element) => {
  const { waves } = await wavesOf('Ash,Birch,1,,,4', { stack });
  expect(waves[0]).toMatchObject({ layer: 'wdm', ends: [`Ash/${element}`, `Birch/${element}`] });
});

it('lets a fibre with two systems carry a channel twice', async () => {
  const fibres = FIBRES.replace('km', 'km,Installed systems').replace('100', '100,2');
  const { waves } = await wavesOf('Ash,Birch,1,,zr-400,1\nAsh,Birch,1,,zr-400,1', {}, { fibres });
  expect(waves.map(({ channels }) => channels)).toEqual([[1], [1]]);
});

it.each([
  ['Ash,Birch,1,Dale,zr-200,', /waves.csv: row 2: no fibre joins "Ash" and "Dale"/],
  ['Ash,Dale,1,F1; F4,zr-200,', /row 2: the fibre "F4" does not go on from "Birch"/],
  ['Ash,Birch,1,Cedar; Dale; Cedar,zr-200,', /row 2: the wave passes a site twice/],
  ['Ash,Birch,1,Cedr,zr-200,', /row 2: there is no site "Cedr"; did you mean "Cedar"/],
  ['Ash,Cedar,1,F3,zr-400,', /row 2: the wave runs 700 km, beyond the 600 km that zr-400 reaches/],
  ['Ash,Cedar,1,,zr-500,', /row 2: there is no mode "zr-500"/],
  ['Ash,Cedar,1,,ip,', /row 2: no fibres carry such a wave/],
  ['Ash,Ash,1,,,', /row 2: both ends/],
  [
    'Ash,Birch,1,,zr-400,1\nAsh,Cedar,1,,transponder-600,6',
    /row 3: channel 6 of the fibre "F1" is taken by the wave at .*row 2/,
  ],
  ['Ash,Birch,1,,zr-400,380', /row 2: .*outside the slots 1 to 384/],
  ['Ash,Birch,3,,zr-400,1;7', /row 2: 3 waves do not go with the channels/],
  ['Ash,Birch,1,,zr-400,193.105', /row 2: .*does not start on a slot/],
])('refuses %j', async (rows, message) => {
  await expect(wavesOf(rows)).rejects.toThrow(message);
});
