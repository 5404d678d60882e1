import { type Instance, parseInstance, Random } from '@plynet/model';

/** Links and demands named by the letters of their ends. A module has capacity 10 and costs 1. */
export function oneLayer(links: string[], demands: Record<string, number>): Instance {
  return parseInstance(
    {
      format: 'plynet-instance/1',
      name: 'letters',
      flow: 'fractional',
      layers: [{ id: 'flow', unit: 1 }],
      linkDesigns: [{ id: 'module', capacity: 10, cost: 1 }],
      nodes: [...new Set(links.join(''))].map((id) => ({ id, layers: ['flow'] })),
      links: links.map((id) => ({ id, ends: [...id], layers: ['flow'], designs: ['module'] })),
      demands: Object.entries(demands).map(([id, amount]) => ({ id, ends: [...id], layer: 'flow', amount })),
    },
    'letters',
  );
}

/** A ring with chords in one layer, with two module sizes. Odd seeds have setup and routing costs too. */
export function ringOf(size: number, seed: number, overrides: Partial<Instance> = {}): Instance {
  const random = new Random(seed);
  const nodes = Array.from({ length: size }, (_, v) => v);
  const pairs = nodes.flatMap((v) => (v % 2 ? [1] : [1, 2 + random.below(2)]).map((step) => [v, (v + step) % size]));
  const ends = overrides.direction === 'directed' ? pairs.flatMap((pair) => [pair, pair.toReversed()]) : pairs;
  const links = ends.map((pair, e) => {
    const price = 10 + random.below(10);
    const designs = [
      { id: 'thin', cost: price },
      { id: 'thick', cost: 2.5 * price },
    ];
    const extras = seed % 2 ? { setupCost: random.below(12), routingCost: random.below(3) / 4 } : {};
    return { id: `e${e}`, ends: pair.map((v) => `n${v}`), layers: ['flow'], designs, ...extras };
  });
  const demands = Array.from({ length: 2 * size }, (_, k) => {
    const [from, to] = random.shuffle([...nodes]);
    return { id: `d${k}`, ends: [`n${from}`, `n${to}`], layer: 'flow', amount: 1 + random.below(8) };
  });
  const linkDesigns = [
    { id: 'thin', capacity: 10 },
    { id: 'thick', capacity: 42 },
  ];
  const named = nodes.map((v) => ({ id: `n${v}`, layers: ['flow'] }));
  const name = `ring-${size}-${seed}`;
  return parseInstance(
    { ...oneLayer(['AB'], { AB: 1 }), name, linkDesigns, nodes: named, links, demands, ...overrides },
    name,
  );
}
