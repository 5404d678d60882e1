import { describe, expect, it } from 'vitest';
import { fixture, imported, saved } from '../helpers.ts';

const NODES = ['a', 'b', 'c'].map((name, id) => `<node id="${id}" name="${name}"/>`).join('');
const link = (id, from, to, km, more = '') =>
  `<link id="${id}" originNodeId="${from}" destinationNodeId="${to}" lengthInKm="${km}" ${more}/>`;
const demand = (id, from, to, more = '') =>
  `<demand id="${id}" ingressNodeId="${from}" egressNodeId="${to}" offeredTraffic="${10 + id}" ${more}/>`;
const PATH = link(0, 0, 1, 70) + link(1, 1, 2, 90);
const read = (body, options = {}) => imported(saved('net.n2p', `<network>${NODES}${body}</network>`), options);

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

it.each([
  [
    '1',
    `<physicalTopology>${PATH.replace(/ id="."/g, '')}</physicalTopology><srgInfo><srg><linkEntry id="0"/><linkEntry id="1"/><nodeEntry id="1"/></srg></srgInfo>`,
  ],
  [
    '2 and 3',
    `<layer id="4">${PATH}</layer><srg id="0"><node id="1"/><link layerId="4" linkId="0"/><link layerId="4" linkId="1"/></srg>`,
  ],
  ['4', `<layer id="4">${PATH}</layer><srg id="0"><node id="1"/><link linkId="0"/><link linkId="1"/></srg>`],
  ['5 and 6', `<layer id="4">${PATH}</layer><srg id="0" nodes="1" links="0 1"/>`],
])('reads the risk groups of version %s, with their nodes', async (_, body) => {
  const { instance, sites } = await read(body, { stack: 'ip-wdm' });
  expect(sites).toEqual(['a', 'b', 'c']);
  expect(instance.failures.groups).toEqual([{ id: 'srg-0', links: ['a-b', 'b-c'], nodes: ['b/router', 'b/roadm'] }]);
});

describe('coupled layers', () => {
  it('of versions 2 and 3 have ids of their own', async () => {
    const { fibres, demands, instance, notes } = await read(
      `<layer id="7">${link(0, 0, 2, 160)}${link(1, 0, 1, 70)}${demand(0, 2, 0)}</layer><layer id="8">${PATH}${demand(0, 0, 2)}</layer>
      <layerCoupling lowerLayerId="8" lowerLayerDemandId="0" upperLayerId="7" upperLayerLinkId="0"/>
      <srg id="0"><link layerId="7" linkId="0"/><link layerId="7" linkId="1"/></srg>`,
    );
    expect({ fibres, demands }).toEqual({ fibres: ['a>b 70', 'b>c 90'], demands: ['c>a 10'] });
    expect(instance.failures?.groups).toBeUndefined();
    expect(notes).toContain('warning: shared-risk groups lose their links that are no fibres');
  });

  it('make no fibre of a bundle within one layer', async () => {
    const layer = `<layer id="9">${PATH}${link(2, 0, 2, 160)}${demand(3, 0, 2)}</layer>`;
    const bundled = await read(`${layer}<sameLayerCouplingDemand layerDemandId="3" layerLinkId="2"/>`);
    expect(bundled).toMatchObject({ fibres: ['a>b 70', 'b>c 90'], demands: [] });
  });
});

it('pairs the directions that the file pairs', async () => {
  const pairs = [link(0, 0, 1, 70, 'bidirectionalPairId="3"'), link(1, 0, 1, 90, 'bidirectionalPairId="2"')];
  const backs = [link(2, 1, 0, 70, 'bidirectionalPairId="1"'), link(3, 1, 0, 80, 'bidirectionalPairId="0"')];
  expect((await read(`<layer>${pairs}${backs}</layer>`)).fibres).toEqual(['a>b 80', 'a>b 90']);
});

it('reads recovery types, and latency limits at the speed of the links', async () => {
  const types = ['PROTECTION_REVERT', 'PROTECTION_NOREVERT', 'NONE', 'NOTSPECIFIED', 'RESTORATION'];
  const limits = ['2', '-1.0', '1.7976931348623157E308', '0', ''];
  const demands = types.map((type, k) =>
    demand(k, 0, 1, `intendedRecoveryType="${type}" maximumAcceptableE2EWorstCaseLatencyInMs="${limits[k]}"`),
  );
  const fibre = link(9, 0, 1, 70, 'propagationSpeedInKmPerSecond="150000"');
  const { instance } = await read(`<layer>${fibre}${demands}</layer>`, { protection: 'diversified' });
  expect(instance.demands.map(({ protection }) => protection)).toEqual([
    '1+1',
    '1+1',
    undefined,
    'diversified',
    'restoration',
  ]);
  expect(instance.demands.flatMap(({ maxKm }) => maxKm ?? [])).toEqual([300]);
});

it('refuses an unknown unit of traffic by name, unless the flag says what it is', async () => {
  const body = `<layer demandTrafficUnitsName="Trucks">${PATH}${demand(0, 0, 2)}</layer>`;
  await expect(read(body)).rejects.toThrow(/"Trucks" is no known unit.*--rate-unit/);
  expect((await read(body, { rateUnit: 'Tbit/s' })).demands).toEqual(['a>c 10000']);
});
