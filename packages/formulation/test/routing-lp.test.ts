import { violation } from '@plynet/lp';
import { sum } from '@plynet/model';
import { describe, expect, test } from 'vitest';
import { PathSet, RoutingLp } from '../src/index.ts';
import { inRun, oneLayer } from './fixtures.ts';

/** Three link designs, one for each link, and then whether each link is used. */
const capacities = (...counts) => [...counts, ...counts.map((count) => Number(count > 0))];
const triangle = () => oneLayer({ AB: 1, AC: 1, CB: 1 }, [{ ends: 'AB', amount: 5 }]);
const withLp = (instance, work) =>
  inRun(instance, async (context) => {
    const lp = new RoutingLp(context, new PathSet(context.network));
    await work(lp);
    await lp.close();
  });

const FOREVER = { remaining: () => Infinity, shouldStop: () => false };

describe('RoutingLp', () => {
  test('gives a metric inequality that cuts off the capacities and keeps all that suffice', () =>
    withLp(triangle(), async (lp) => {
      const { status, cut, linkDuals } = await lp.check(capacities(2, 1, 9), FOREVER);
      expect(status).toBe('unroutable');
      expect([...linkDuals]).toEqual([0.5, 0.5, 0]);
      expect(violation(cut, capacities(2, 1, 9))).toBeCloseTo(1, 5);
      for (const direct of [0, 2, 5]) {
        const enough = capacities(direct, 5 - direct, 5 - direct);
        expect(violation(cut, enough)).toBeLessThanOrEqual(0);
        expect((await lp.check(enough, FOREVER)).status).toBe('routable');
      }
    }));

  test('bounds the routing cost of other capacities from below', () => {
    const instance = triangle();
    for (const link of instance.links) link.routingCost = 1;
    return withLp(instance, async (lp) => {
      const { value, constant, terms } = await lp.routingCost(capacities(2, 9, 9), FOREVER);
      expect(value).toBeCloseTo(2 + 2 * 3, 4);
      expect(constant + sum(terms.map(([j, slope]) => slope * capacities(4, 9, 9)[j]))).toBeCloseTo(4 + 2 * 1, 4);
    });
  });
});
