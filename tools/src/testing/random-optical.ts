import { type Instance, parseInstance } from '@plynet/model';
import { chordsOf, Dice, siteNames } from './dice.ts';

type Layer = Instance['layers'][number];
type Link = Instance['links'][number];

/** Faster modes are wider, and reach less far. */
const MODES = [
  { unit: 2, width: 2, reach: [8, 30], port: 'pluggable' },
  { unit: 3, width: 2, reach: [5, 12], port: 'pluggable' },
  { unit: 4, width: 3, reach: [4, 9], port: 'coherent' },
  { unit: 7, width: 4, reach: [2, 5], port: 'coherent' },
] as const;

/**
 * Routers over optical nodes on a ring with chords, with two or three transponder modes of limited reach. Some have a
 * shared grid, regenerators, limits on demands, or only fibres that fail; some have no plan.
 */
export function randomOptical(seed: number, siteCount = 3): Instance {
  const dice = new Dice(seed);
  const sites = siteNames(siteCount);
  const modes = dice.shuffle([...MODES]).slice(0, dice.between(2, 3));
  const slots = dice.between(6, 24);
  const hasGrid = dice.chance(0.5);
  const waves = modes.map(
    ({ unit, width, reach }): Layer => ({
      id: `w${unit}`,
      unit,
      maxKm: 100 * dice.between(reach[0], reach[1]),
      ...(hasGrid && { grid: 'C', channels: slots, width }),
    }),
  );
  const waveIds = waves.map(({ id }) => id);
  // A regenerated wave is a client of the plain one, and changes containers at an optical node.
  const regenerated: Layer[] = dice.chance(0.15) ? [{ id: 'regen', unit: waves[0].unit, into: [waveIds[0]] }] : [];
  const optical = [...regenerated.map(({ id }) => id), ...waveIds];
  const ip: Layer = { id: 'ip', unit: 1, into: optical, ...dice.sometimes(0.15, { maxHops: dice.between(2, 3) }) };

  const access = sites.flatMap((site) =>
    waveIds.map((id): Link => ({ id: `${site}/${id}`, ends: [site, `${site}'`], layers: [id], designs: [id] })),
  );
  const footprint = Object.fromEntries(modes.map(({ width }, m) => [waveIds[m], width]));
  const ring = sites.map((_, i): [number, number] => [i, (i + 1) % siteCount]);
  const fibres = [...ring, ...chordsOf(dice, siteCount)].map(([a, b], i): Link => {
    const km = 10 * dice.between(5, 35);
    const line = { id: 'line', cost: km / 10 + dice.between(0, 9), ...dice.sometimes(0.08, { min: 1 }) };
    return {
      id: `${sites[a]}${sites[b]}${i}`,
      ends: [`${sites[a]}'`, `${sites[b]}'`],
      km,
      layers: waveIds,
      footprint,
      designs: [line],
      ...dice.sometimes(0.15, { maxDesigns: dice.between(1, 2) }),
    };
  });

  const protections = dice.pick([['none'], ['none'], ['1+1'], ['none', 'diversified', '1+1']] as const);
  const hasLimits = dice.chance(0.4);
  const demands = Array.from({ length: dice.between(1, siteCount) }, (_, k): Instance['demands'][number] => {
    const [from, to] = dice.shuffle([...sites]);
    const limit = hasLimits ? dice.sometimes(0.6, { maxKm: 50 * siteCount * dice.between(3, 6) }) : {};
    return {
      id: `d${k}`,
      ends: [from, to],
      layer: 'ip',
      amount: dice.between(1, 9),
      protection: dice.pick(protections),
      ...limit,
    };
  });

  const instance: Instance = {
    format: 'plynet-instance/1',
    name: `optical-${seed}`,
    flow: dice.pick(['integer', 'integer', 'fractional', 'single-path'] as const),
    direction: dice.pick(['undirected', 'undirected', 'bidirected'] as const),
    layers: [ip, ...regenerated, ...waves],
    cards: [
      { id: 'pluggables', cost: dice.between(4, 12), slotType: 'slot', ports: { pluggable: dice.between(1, 4) } },
      { id: 'transponder', cost: dice.between(8, 20), slotType: 'slot', ports: { coherent: dice.between(1, 2) } },
      { id: 'degree', cost: dice.between(3, 15), slotType: 'slot', ports: { fibre: 1 } },
    ],
    nodeDesigns: [
      { id: 'small', cost: dice.between(5, 15), slots: { slot: dice.between(3, 4) } },
      { id: 'large', cost: dice.between(14, 30), slots: { slot: dice.between(7, 12) } },
    ],
    linkDesigns: [
      ...modes.map(({ unit, port }, m) => ({
        id: waveIds[m],
        cost: dice.between(1, 2 * unit),
        capacity: unit,
        ports: { [port]: 1 },
      })),
      { id: 'line', capacity: slots, ports: { fibre: 1 } },
    ],
    nodes: sites.flatMap((site) => [
      { id: site, site, layers: ['ip', ...optical], designs: ['small', 'large'] },
      { id: `${site}'`, site, layers: optical, designs: ['small', 'large'] },
    ]),
    links: [...access, ...fibres],
    demands,
    ...dice.sometimes(0.7, { failures: { fibres: true, nodes: dice.chance(0.2) } }),
  };
  return parseInstance(instance, `random optical instance ${seed}`);
}
