import { expect, it } from 'vitest';
import { imported, saved } from './helpers.ts';

// From A to B: 100 km directly, 300 km over C in the same duct, and 900 km over D.
const fibres = saved('ways.csv', 'from,to,km,duct\nA,B,100,x\nA,C,150,x\nC,B,150,\nA,D,450,\nD,B,450,');
const traffic = (rows) => saved('traffic.csv', `from,to,amount,protection,max km\n${rows}`);
const limits = async (rows, options, network = fibres) =>
  (await imported(network, { demands: traffic(rows), ...options })).instance.demands.map((demand) => demand.maxKm);

it('limits a demand to a factor of its shortest way and an allowance, or to its own limit', async () => {
  const rows = 'A,B,1,,\nC,D,1,,\nA,C,1,,200\nA,D,1,,5000';
  expect(await limits(rows, { stack: 'ip-optical' })).toEqual([550, 1300, 200, 1075]);
  expect(await limits(rows, { stack: 'ip-optical', maxDetour: 2 })).toEqual([600, 1600, 200, 1300]);
  expect(await limits(rows, { maxDetour: 1.5, detourAllowance: 0 })).toEqual([150, 900, 200, 675]);
  for (const options of [{}, { stack: 'ip-optical', maxDetour: 'none' }]) {
    expect(await limits(rows, options)).toEqual([undefined, undefined, 200, 5000]);
  }
});

it('leaves a protected demand two ways that share no duct, but never more than its own limit', async () => {
  const rows = 'A,B,1,1+1,\nA,B,1,diversified,\nA,B,1,,\nA,B,1,none,\nA,B,1,1+1,700';
  expect(await limits(rows, { stack: 'ip-optical', protection: '1+1' })).toEqual([900, 900, 900, 550, 700]);
});

it('avoids a transit site only where nodes fail, and no bridge', async () => {
  const eight = saved('eight.csv', 'from,to,km\nA,M,10\nA,M,20\nM,B,10\nM,B,20\nA,B,800\nB,Z,5');
  const options = { maxDetour: 1, detourAllowance: 0, protection: '1+1' };
  expect(await limits('A,Z,1,,', { ...options, failures: ['fibres'] }, eight)).toEqual([45]);
  expect(await limits('A,Z,1,,', { ...options, failures: ['fibres', 'nodes'] }, eight)).toEqual([805]);
});

it('sets no limit, and says so, where no two ways are disjoint', async () => {
  const tangled = saved('tangled.csv', 'from,to,km,duct\nA,B,10,x|y\nA,B,20,y|z\nA,B,30,z|x');
  const { instance, notes } = await imported(tangled, { demands: traffic('A,B,1,1+1,'), stack: 'ip-optical' });
  expect(instance.demands[0].maxKm).toBeUndefined();
  expect(notes).toMatch(/warning: protected demands have no limit on detours.*A-B/);
});

it('limits a one-layer problem too, and refuses what it cannot measure', async () => {
  const priced = saved('priced.csv', 'from,to,km,capacity,cost\nA,B,100,10,1');
  expect(await limits('A,B,1,,', { maxDetour: 2 }, priced)).toEqual([600]);
  const unmeasured = saved('unmeasured.csv', 'from,to,capacity,cost\nA,B,10,1');
  await expect(limits('A,B,1,,', { maxDetour: 2 }, unmeasured)).rejects.toThrow(/lengths, and A-B has none/);
  await expect(limits('A,B,1,,', { maxDetour: 0.5 })).rejects.toThrow(/at least 1/);
  await expect(limits('A,B,1,,', { detourAllowance: 5 })).rejects.toThrow(/needs --max-detour/);
});

it.each([
  [{}, { links: true }],
  [{ stack: 'ip-optical' }, { fibres: true }],
  [
    { stack: 'ip-optical', failures: ['links', 'nodes'] },
    { links: true, nodes: true },
  ],
])('with %j, ducts fail and so do %j', async (options, singles) => {
  const { instance } = await imported(fibres, options);
  expect(instance.failures).toEqual({ ...singles, groups: [{ id: 'x', links: ['A-B', 'A-C'] }] });
});

it('gives a restored demand no room for a second way, as its limit does not hold in a failure', async () => {
  expect(await limits('A,B,1,restoration,', { stack: 'ip-optical' })).toEqual([550]);
});

it('names the limit that would do where no route meets that of a demand, and grants it on request', async () => {
  const rows = 'A,B,1,,90\nA,B,1,1+1,700\nA,B,1,1+1,900\nA,B,1,restoration,100';
  const { notes } = await imported(fibres, { demands: traffic(rows) });
  expect(notes).toMatch(/no plan exists.*\(2: A-B needs 100 km or 0.5 ms, and has 90 km; A-B needs 900 km or 4.5 ms/);
  expect(await limits(rows, {})).toEqual([90, 700, 900, 100]);
  expect(await limits(rows, { stretchLimits: true })).toEqual([100, 900, 900, 100]);
});

it('accepts a limit that a pair meets which is not the shortest in total', async () => {
  const ladder = saved('ladder.csv', 'from,to,km\nA,M,10\nA,M,50\nM,B,10\nM,B,50');
  expect((await imported(ladder, { demands: traffic('A,B,1,1+1,60') })).notes).not.toMatch(/no plan exists/);
});
