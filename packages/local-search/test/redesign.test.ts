import { Random } from '@plynet/model';
import { runMethod } from '@plynet/tools/testing';
import { expect, it } from 'vitest';
import { localSearch } from '../src/index.ts';
import { chorded, eachWay, grown, withFibres } from './networks.ts';

function mixed(seed) {
  const random = new Random(seed);
  const flow = random.pick(['integer', 'fractional', 'single-path']);
  const failures = random.pick([{ links: true }, { links: true, nodes: true }]);
  const instance = chorded(9, {}, { flow, failures, direction: seed % 5 === 0 ? 'bidirected' : 'undirected' });
  const demands = instance.demands.map((demand) => ({
    ...demand,
    amount: random.below(flow === 'single-path' ? 20 : 30),
    protection: random.pick(flow === 'single-path' ? ['none', '1+1'] : ['none', '1+1', 'diversified']),
    ...random.pick([{}, {}, { maxHops: 2 }, seed % 3 === 0 ? { maxKm: 900 } : {}]),
  }));
  return withFibres({ ...instance, demands }, random.pick([{}, { max: 3 }, { min: 2, max: 2 }, { cost: 0 }]));
}

it.each([...Array(15).keys()])(
  'hands in only right plans on mixed instance %i',
  async (seed) => {
    const { plan, refused } = await runMethod(localSearch, mixed(seed), { iterations: 3000, seed });
    expect(refused).toEqual([]);
    expect(plan).toBeDefined();
  },
  60_000,
);

it.each([...Array(8).keys()])(
  'hands in only right plans beside an existing routing, seed %i',
  async (seed) => {
    const random = new Random(seed);
    const flow = random.pick(['integer', 'integer', 'fractional', 'single-path']);
    const base = chorded(9, { protection: random.pick(['none', '1+1']) }, { flow });
    const instance = grown(seed % 2 ? eachWay(base) : base, { keepsRoutes: seed % 4 < 3 });
    const { plan, refused } = await runMethod(localSearch, instance, { iterations: 2000, seed });
    expect(refused).toEqual([]);
    expect(plan).toBeDefined();
  },
  60_000,
);

it.each(['undirected', 'bidirected'])(
  'protects light %s traffic on fewer fibres than the moves alone do',
  async (direction) => {
    const instance = chorded(14, { protection: '1+1', amount: 1 }, { direction });
    const fibres = async (plugins) => {
      const { plan } = await runMethod(localSearch, instance, { iterations: 6000, plugins });
      return plan.links.filter(({ id }) => !id.startsWith('drop')).length;
    };
    // A rule on paths turns the coarse models off.
    expect(await fibres([])).toBeLessThan(await fibres([{ name: 'any', allowPath: () => true }]));
  },
  60_000,
);

it('repeats exactly with a seed and an iteration limit', async () => {
  const run = () => runMethod(localSearch, chorded(10, { protection: '1+1' }), { iterations: 3000, seed: 4 });
  expect((await run()).plan).toEqual((await run()).plan);
}, 60_000);
