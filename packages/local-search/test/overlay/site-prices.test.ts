import { compile, Random } from '@plynet/model';
import { expect, it } from 'vitest';
import { scopeOf } from '../../src/overlay/scope.ts';
import { SitePrices } from '../../src/overlay/site-prices.ts';
import { Layout } from '../../src/state/layout.ts';
import { MODES, withModes } from '../networks.ts';

/** The cards and shelves of `optical` for a site's two nodes, and its access links. */
function costOf({ plug, long, fast }) {
  const [small, large] = [Math.ceil(plug / 4), Math.ceil((long + fast) / 2)];
  const node = 24 * small + 30 * large + 10 * Math.ceil((small + large) / 2);
  return 2 * node + plug * MODES.plug.cost + long * MODES.long.cost + fast * MODES.fast.cost;
}

it('adds up to the cost of a site, for any counts of several modes', () => {
  const layout = new Layout(compile(withModes()));
  const prices = new SitePrices(layout, scopeOf(layout));
  const random = new Random(1);
  const counts = { plug: 0, long: 0, fast: 0 };
  let cost = 0;
  for (let step = 0; step < 200; step++) {
    const mode = 1 + random.below(3);
    const { id } = layout.network.layers[mode];
    const count = random.below(step < 190 ? 9 : 3000);
    cost += prices.change(0, mode, count - counts[id]);
    counts[id] = count;
    const more = costOf({ ...counts, plug: counts.plug + 1 });
    expect(prices.exchangePrice(0, -1, 1)).toBeCloseTo(more - costOf(counts));
    expect(cost).toBeCloseTo(costOf(counts));
  }
});
