import { parseInstance, verify } from '@plynet/model';
import { expect, it } from 'vitest';
import {
  changePrice,
  diffAcross,
  diffText,
  forbid,
  force,
  grow,
  repriced,
  salvaged,
  withTraffic,
} from '../../src/index.ts';
import { quickPlan, variedPlans } from '../plans.ts';
import { ring } from '../ring.ts';

it('changes a price in the catalogue, at one place, or of a part', () => {
  const { instance, plan } = ring();
  instance.links[0].designs = [{ id: 'fibre', cost: 13.5, parts: [{ id: 'amplifier', count: 2, cost: 3 }] }];
  const costAfter = (item, price, at = undefined) => {
    const changed = structuredClone(instance);
    changePrice(changed, { item, at, price }, '--price');
    return verify(parseInstance(changed), plan).cost - verify(instance, plan).cost;
  };
  expect(costAfter('card', () => 12)).toBe(9 * 2);
  expect(costAfter('fibre', (old) => 2 * old)).toBe(4 * 7.5);
  expect(costAfter('fibre', () => 10, 'BC')).toBe(2.5);
  expect(costAfter('amplifier', () => 4)).toBe(2);
  expect(costAfter('setup', () => 100, 'CD')).toBe(100);
  expect(() => costAfter('crad', () => 1)).toThrow('--price: "crad" is not in the catalogue; did you mean "card"?');
  expect(() => costAfter('amplifier', () => 1, 'BC')).toThrow('is not offered there');
  expect(() => costAfter('card', () => 1, 'A')).toThrow('one price everywhere');
});

it('forces a fibre, and forbids one with all that is installed over it', async () => {
  const { instance, plan } = ring();
  const kept = grow(instance, plan, { keepRouting: true }).instance;
  kept.failures = { links: true, groups: [{ id: 'duct', links: ['AB', 'BC'] }] };
  force(kept, 'AC', '--force');
  expect(forbid(kept, 'BC', '--forbid')).toBe('"BC" is out of the network, with 2 installed paths over it.');
  expect(kept.existing.routes).toEqual([plan.routes[1]]);
  expect((await quickPlan(parseInstance(kept))).links.map(({ id }) => id)).toContain('AC');
  expect(() => forbid(kept, 'B', '--forbid B')).toThrow('--forbid B: 1 demand ends there, such as "plain"');
  forbid(kept, 'D', '--forbid');
  expect(parseInstance(kept).links.map(({ id }) => id)).toEqual(['AB', 'AC']);
});

it('takes a fibre by its two sites, unless several join them', () => {
  const { instance } = ring();
  force(instance, 'C-A', '--force');
  expect(instance.links.filter(({ minDesigns }) => minDesigns).map(({ id }) => id)).toEqual(['AC']);
  changePrice(instance, { item: 'setup', at: 'A-B', price: () => 7 }, '--price');
  expect(instance.links[0]).toMatchObject({ id: 'AB', setupCost: 7 });
  instance.links.push({ ...instance.links[0], id: 'AB2' });
  expect(() => forbid(instance, 'A-B', '--forbid')).toThrow('name one of AB, AB2');
});

it('scales scenarios with the base traffic', () => {
  const instance = { ...ring().instance, scenarios: [{ id: 'peak', amounts: { plain: 45 } }] };
  expect(withTraffic(instance, { scale: 1.5 }, []).scenarios).toEqual([{ id: 'peak', amounts: { plain: 68 } }]);
  expect(withTraffic(instance, { demands: [instance.demands[0]] }, []).scenarios).toEqual([
    { id: 'peak', amounts: {} },
  ]);
});

it('salvages a plan for more traffic and a link less, so that the repair is a plan of the changed instance', async () => {
  let repaired = 0;
  for (const { name, instance, plan } of (await variedPlans(14)).slice(0, 12)) {
    const changed = structuredClone(withTraffic(instance, { scale: 1.2 }, []));
    forbid(changed, plan.links.at(-1)?.id ?? changed.links[0].id, '--forbid');
    const [kept] = salvaged(parseInstance(changed), plan);
    const repair = await quickPlan(parseInstance(kept, name));
    if (!repair) continue;
    expect(repriced(changed, repair), name).toBeDefined();
    repaired++;
  }
  expect(repaired).toBeGreaterThan(3);
});

it('compares plans of two instances, and says where the gaps are larger than the difference', () => {
  const { instance, plan } = ring();
  const changed = structuredClone(withTraffic(instance, { demands: [{ ...instance.demands[0], amount: 50 }] }, []));
  changed.links.reverse();
  changed.nodes.reverse();
  changePrice(changed, { item: 'card', price: () => 11 }, '--price');
  const later = repriced(changed, { ...plan, routes: [{ ...plan.routes[0], amount: 50 }] });
  const diffWith = (a, b) =>
    diffAcross(
      [instance, changed],
      [
        { ...plan, lowerBound: a },
        { ...later, lowerBound: b },
      ],
    );
  const diff = diffWith(315, 324);
  expect(diff).toMatchObject({
    cost: { change: 9 },
    effect: { least: 4, most: 14, withinGaps: true },
    groomingPaths: [],
    routes: [{ demand: 'plain', how: 'ended' }],
    demandsUnchanged: 1,
  });
  expect(diff.equipment.reduce((total, { cost }) => total + cost.change, 0)).toBe(9);
  expect(diffText(diff)).toContain('smaller than the two gaps');
  expect(diffText(diffWith(318, 327))).not.toContain('smaller than the two gaps');
  expect(diffText(diffWith(318, undefined))).toContain('Not both plans have a proven gap');
});
