import { localSearch } from '@plynet/local-search';
import { compile, type Instance, parseInstance } from '@plynet/model';
import { Dice, randomOptical, runMethod } from '@plynet/tools/testing';
import { describe, expect, it } from 'vitest';
import { relaxation } from '../src/index.ts';
import { coupledModel, groomingModel } from '../src/models.ts';
import { quickBounds } from '../src/quick-bound.ts';
import { ShareBounds } from '../src/share-bounds.ts';
import { twoLayers } from './networks.ts';
import { optimumOf, shareProven } from './optima.ts';

const withReach = (instance: Instance, maxKm: number): Instance => ({
  ...instance,
  layers: [instance.layers[0], { ...instance.layers[1], maxKm }],
});
const withLimits = (instance: Instance, limits): Instance => ({
  ...instance,
  demands: instance.demands.map((demand) => ({ ...demand, ...limits })),
});

/** What a poor plan has built becomes the existing routing. */
async function withExisting(instance: Instance, seed: number): Promise<Instance> {
  const { plan } = await runMethod(localSearch, instance, { iterations: 1, seed });
  if (!plan || instance.layers.some(({ channels }) => channels)) return instance;
  const dice = new Dice(seed);
  const routes = plan.routes?.filter(() => dice.chance(0.5));
  return parseInstance({ ...instance, existing: { groomingPaths: plan.groomingPaths, routes } });
}
/** Channels are the oracle's business, and no bound knows them. */
const drawn = (seed: number, sites: number): Instance => {
  const instance = randomOptical(seed, sites);
  return { ...instance, layers: instance.layers.map(({ grid, channels, width, ...layer }) => layer) };
};
const COUNT = Number(process.env.COUNT ?? 12);

describe('bounds under limits', { timeout: 120_000 }, () => {
  it('counts the hops that a reach forces', async () => {
    const { findings } = await runMethod(relaxation, withReach(twoLayers('AB BC CD DE EF', 'AF', 100), 200));
    expect(findings.groomingBound).toBe(30);
  });

  it('gives each demand of one hop a wave of its own', async () => {
    const line = withLimits(twoLayers('AB BC CD', 'AB AC AD BC BD CD', 10), { maxHops: 1 });
    expect((await runMethod(relaxation, line)).findings.groomingBound).toBe(60);
  });

  it('lights the fibres that a limit on km needs', async () => {
    const ring = withLimits(twoLayers('AB BC CD DA', 'AB BC CD DA', 10), { maxKm: 250 });
    expect((await runMethod(relaxation, ring)).findings.topologyBound).toBe(400);
    const skipped = await runMethod(relaxation, ring, { skipCuts: ['limited-connectivity'] });
    expect(skipped.findings.topologyBound).toBe(300);
  });

  it('does not take the thinnest topology together with the most direct waves', async () => {
    // Without a fourth fibre, the 300 between its ends take a second hop.
    const { bound, findings } = await runMethod(
      relaxation,
      withReach(twoLayers('AB BC CD DA', 'AB BC CD DA', 300), 200),
    );
    expect(findings).toMatchObject({ groomingBound: 120, topologyBound: 300 });
    expect(bound).toBe(450);
  });

  it('knows that two waves over one fibre carry one copy between them', async () => {
    const ring = withReach(twoLayers('AB BC CD DA', 'AB', 100, '1+1'), 200);
    expect((await runMethod(relaxation, ring)).findings.groomingBound).toBe(30);
  });

  it('pays for the existing routing in both shares', async () => {
    const groomingPaths = [
      { id: 'first', layer: 'wave', ends: ['A', 'C'], containers: 2, hops: ['A', 'CA', 'C'] },
      { id: 'second', layer: 'wave', ends: ['C', 'B'], containers: 1, hops: ['C', 'BC', 'B'] },
    ];
    const routes = [{ demand: 'AB', amount: 100, hops: ['first', 'second'] }];
    const instance = parseInstance({ ...twoLayers('AB BC CA', 'AB', 200), existing: { groomingPaths, routes } });
    expect(quickBounds(compile(instance))).toMatchObject({ grooming: 35, topology: 200 });
    expect((await runMethod(relaxation, instance)).findings).toMatchObject({ groomingBound: 40, topologyBound: 200 });
  });

  it('pays for whole equipment at the sites that one demand passes', async () => {
    const ring = twoLayers('AB BC CD DE EF FG GH HA', 'AE', 100);
    const instance = parseInstance({
      ...ring,
      cards: [{ id: 'degrees', cost: 7, slotType: 'slot', ports: { line: 4 } }],
      nodeDesigns: [{ id: 'shelf', cost: 50, slots: { slot: 8 } }],
      linkDesigns: [ring.linkDesigns?.[0], { id: 'fibre', cost: 100, capacity: 4000, ports: { line: 1 } }],
      nodes: ring.nodes.map((node) => (node.layers.length === 1 ? { ...node, designs: ['shelf'] } : node)),
    });
    const { findings } = await runMethod(relaxation, instance);
    expect(findings.groomingBound + findings.topologyBound).toBe(10 + 400 + 5 * 57);
  });
});

describe('bounds on detours', { timeout: 120_000 }, () => {
  const detail = { allPairs: false, mostPairs: 1500, withDetours: true };
  const rootOf = async (instance: Instance, modelOf, witness?) => {
    const run = async (context) => {
      const bounds = new ShareBounds(context);
      const solver = bounds.open(modelOf(context.network));
      await bounds.spend(1, solver, 'cut');
      await bounds.close();
      context.reportFinding('root', solver.bound);
    };
    return (await runMethod({ name: 'root', run }, instance, { witness })).findings.root;
  };
  const priced = (network) => coupledModel(network, { ...detail, allPairs: true, pricesPaths: true }, 0);

  /** A wave that reaches the next site costs 10, and one that reaches any costs 70. */
  function twoModes(fibres: string, demands: string, amount: number): Instance {
    const { layers, links, nodes, linkDesigns, ...rest } = withReach(twoLayers(fibres, demands, amount), 100);
    const withFar = (place) => ({ ...place, layers: [...place.layers, 'far'] });
    const farLink = (link) => ({ ...link, id: `far ${link.id}`, layers: ['far'], designs: ['far port'] });
    return {
      ...rest,
      layers: [{ ...layers[0], into: ['wave', 'far'] }, layers[1], { id: 'far', unit: 100 }],
      linkDesigns: [...linkDesigns, { id: 'far port', cost: 35, capacity: 100 }],
      nodes: nodes.map(withFar),
      links: links.flatMap((link) => (link.km ? withFar(link) : [link, farLink(link)])),
    };
  }

  it.each([0, 1500])('does not cross the map in two short hops, with %i pairs listed', async (mostPairs) => {
    const line = twoModes('AB BC CD DE EF', 'AF', 1000);
    const modelOf = (network) => groomingModel(network, { ...detail, mostPairs });
    expect(await rootOf(line, modelOf)).toBe(10 * 50);
  });

  it('prices paths of any length, and gives each of their hops a whole wave', async () => {
    expect(await rootOf(twoModes('AB BC CD DE EF', 'AF', 10), priced)).toBe(50 + 500);
  });

  it('gives new traffic only the room that the existing routes leave', async () => {
    const wave = (id: string) => ({ id, layer: 'wave', ends: [...id], containers: 1, hops: [id[0], id, id[1]] });
    const instance = parseInstance({
      ...twoLayers('AB BC CD', 'AB AD', 90),
      existing: {
        groomingPaths: ['AB', 'BC', 'CD'].map((id) => ({ ...wave(id), id: `wave ${id}` })),
        routes: [{ demand: 'AD', amount: 90, hops: ['wave AB', 'wave BC', 'wave CD'] }],
      },
    });
    // The wave from A to B has 10 to spare, so the 90 between them need a new one.
    expect(await rootOf(instance, (network) => groomingModel(network, detail))).toBe(40);
  });

  it.each([...Array(COUNT).keys()])('keeps the best plan of random network %i in every model', async (seed) => {
    const network = drawn(seed, 5);
    const instance = seed % 2 ? network : await withExisting(network, seed);
    const { plan } = await runMethod(localSearch, instance, { iterations: 300 });
    const unlisted = (network) => coupledModel(network, { ...detail, mostPairs: 1 }, 0);
    for (const modelOf of plan ? [priced, unlisted] : []) {
      expect(await rootOf(instance, modelOf, plan)).toBeLessThanOrEqual(plan.cost + 1e-6);
    }
  });
});

describe('on random optical networks', { timeout: 240_000 }, () => {
  it('stays just below the optimum of all listed paths', async () => {
    const shares = [];
    for (let seed = 0; seed < COUNT; seed++) {
      const instance = seed % 3 ? drawn(seed, 3) : await withExisting(drawn(seed, 3), seed);
      const plan = await optimumOf(instance);
      if (plan) shares.push(await shareProven(instance, plan));
    }
    expect(shares.length).toBeGreaterThan(COUNT / 2);
    expect(Math.min(...shares)).toBeGreaterThan(0.8);
  });
});
