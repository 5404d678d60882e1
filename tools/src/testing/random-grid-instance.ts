import { type Instance, parseInstance } from '@plynet/model';
import { Dice } from './dice.ts';

/**
 * A tiny instance with two modes on one narrow grid. Its sites lie round a hub, so that paths meet pairwise and the
 * same adjacent slots on all links often cost more than enough slots on each. Some have no plan.
 */
export function randomGridInstance(seed: number): Instance {
  const dice = new Dice(seed);
  const widths = dice.pick([
    [1, 1],
    [1, 2],
    [2, 2],
    [2, 3],
    [2, 4],
  ]);
  const channels = widths[1] + widths[0] + dice.below(widths[0] + 1);
  const modes = ['narrow', 'wide'];
  const hasClient = dice.chance(0.3);
  const sites = ['A', 'B', 'C'];
  const pairs = ['AB', 'BC', 'CA'];
  const chords = pairs.filter(() => dice.chance(0.25));
  const maxDesigns = dice.chance(0.3) ? { maxDesigns: 1 } : {};
  const instance: Instance = {
    format: 'plynet-instance/1',
    name: `random-grid-${seed}`,
    flow: dice.pick(['integer', 'integer', 'fractional', 'single-path'] as const),
    direction: dice.pick(['undirected', 'undirected', 'bidirected'] as const),
    layers: [
      { id: 'client', unit: 1, into: modes, maxHops: 1 },
      ...modes.map((id, m) => ({ id, unit: 2 + m, grid: 'C', channels, width: widths[m] })),
    ],
    linkDesigns: [{ id: 'fibre', capacity: 100 }],
    nodes: [...sites.map((id) => ({ id, layers: ['client', ...modes] })), { id: 'H', layers: modes }],
    links: [...sites.map((site) => `${site}H`), ...chords].map((id) => ({
      id,
      ends: [id[0], id[1]],
      layers: modes,
      designs: [{ id: 'fibre', cost: (id[1] === 'H' ? 2 : 9) + dice.below(6) }],
      ...maxDesigns,
    })),
    demands: pairs.map((id) => {
      const layer = hasClient && dice.chance(0.6) ? 'client' : dice.pick(modes);
      const amount = layer === 'client' ? 1 + dice.below(4) : dice.pick([1, 1, 1, 2]);
      const protection = chords.length > 0 && dice.chance(0.3) ? dice.pick(['1+1', 'diversified'] as const) : 'none';
      return { id, ends: [id[0], id[1]], layer, amount, protection };
    }),
    failures: { fibres: true },
  };
  return parseInstance(instance, `random grid instance ${seed}`);
}
