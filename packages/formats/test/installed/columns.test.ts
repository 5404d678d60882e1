import { expect, it } from 'vitest';
import { installedFrom } from './network.ts';

const linksOf = async (header, cells, options = {}) => {
  const fibres = `id,from,to,km,${header}\n${cells.map((cell, i) => `F${i + 1},A,B,160,${cell}`).join('\n')}`;
  const result = await installedFrom({ fibres }, options);
  return { ...result, links: result.instance.links.filter(({ km }) => km) };
};

it.each([
  ['Must use,May not use', ['yes,', 'no,no', ',x']],
  ['Use', ['must', 'optional', 'no']],
  ['Status,Mandatory', ['Active,1', 'in service,0', 'Decommissioned,']],
])('forces and forbids fibres by %s', async (header, cells) => {
  const { links, notes } = await linksOf(header, cells);
  expect(links.map(({ id, minDesigns }) => [id, minDesigns])).toEqual([
    ['F1', 1],
    ['F2', undefined],
  ]);
  expect(notes).not.toMatch(/warning: (?!the network has no demands)/);
});

it('warns of a status that it does not know, and refuses a contradiction', async () => {
  expect((await linksOf('Status', ['planned'])).notes).toMatch(/warning: .*"planned" under "Status" may be used/);
  await expect(linksOf('Must use,Exclude', ['y,y'])).rejects.toThrow(/row 2: it must be used, and may not be used/);
  await expect(linksOf('Must use', ['perhaps'])).rejects.toThrow(
    /row 2: "perhaps" under "Must use" is neither yes nor no/,
  );
});

it('installs the systems of a fibre, with their ROADM degrees', async () => {
  const { hardware } = await linksOf('Installed systems', ['2', 'yes', '0', '']);
  expect(hardware).toMatchObject({
    F1: '2 line-system',
    F2: '1 line-system',
    'A/roadm': '1 roadm-small, 3 roadm-degree',
  });
  expect(Object.keys(hardware)).toHaveLength(4);
});

it.each([
  ['Loss (dB)', ['36', '50', '']],
  ['Attenuation (dB/km)', ['0.22', '0.3', '']],
])('adds amplifiers where %s needs them', async (header, cells) => {
  expect((await linksOf(header, cells)).links.map(({ designs }) => designs[0].parts[0].count)).toEqual([1, 2, 1]);
  expect((await linksOf(header, cells, { stack: 'otn' })).notes).toMatch(/warning: the fibres' loss is left out/);
});

it('warns where ownership and lease disagree', async () => {
  const { notes } = await linksOf('Owned,Lease', ['yes,0', 'no,100', 'no,', 'yes,5']);
  expect(notes).toMatch(/not owned have no lease \(1: row 4\)/);
  expect(notes).toMatch(/that are owned have a lease, which is paid \(1: row 5\)/);
});

const NODES = 'Site,Power limit (kW),Rack units,Use\nAsh,3,20,must\nBirch,800 W,,\nCedar,,,\nDale,,,no';

it('gives sites their limits, and forces and forbids them', async () => {
  const { instance, sites, fibres } = await installedFrom({ nodes: NODES });
  expect(instance.siteLimits).toEqual([
    { site: 'Ash', watts: 3000, rackUnits: 20 },
    { site: 'Birch', watts: 800 },
  ]);
  expect(instance.nodes.filter(({ minDesigns }) => minDesigns).map(({ id }) => id)).toEqual([
    'Ash/router',
    'Ash/roadm',
  ]);
  expect([sites.length, fibres.length]).toEqual([3, 3]);
  await expect(installedFrom({ nodes: NODES, demands: 'from,to,Gbps\nAsh,Dale,1' })).rejects.toThrow(
    /demands.csv: row 2: "Ash-Dale" ends at "Dale", which may not be used/,
  );
});

it('warns of limits that bind nothing, and of those that the installed network passes', async () => {
  expect((await installedFrom({ nodes: NODES }, { stack: 'otn' })).notes).toMatch(/limits on power bind nothing/);
  const { notes } = await installedFrom({ nodes: NODES, equipment: 'site,item\nBirch,router-8-slot' });
  expect(notes).toMatch(/no plan exists.*Birch takes 1400 W of 800/);
});
