import { compile, parseInstance, planOf, Random } from '@plynet/model';
import { Annealer } from '../src/annealer.ts';

/** One layer `x`. A link's id is its two ends, and its value the price of a module of 10. */
export function meshOf(prices, demands, linkFields = {}, fields = {}) {
  const ids = Object.keys(prices);
  const data = {
    format: 'plynet-instance/1',
    name: 'mesh',
    layers: [{ id: 'x', unit: 1 }],
    linkDesigns: [{ id: 'module', capacity: 10 }],
    nodes: [...new Set(ids.join(''))].map((id) => ({ id, layers: ['x'] })),
    links: ids.map((id) => ({
      id,
      ends: [...id],
      layers: ['x'],
      designs: [{ id: 'module', cost: prices[id] }],
      ...linkFields,
    })),
    demands,
    ...fields,
  };
  return parseInstance(data, 'mesh');
}

/** Packets over waves on a ring of fibres `f0`, `f1`, …, with a demand between each two sites. */
export function ring(size, waveFields = {}, demandFields = {}) {
  const sites = Array.from({ length: size }, (_, i) => i);
  const data = {
    format: 'plynet-instance/1',
    name: 'ring',
    layers: [
      { id: 'packet', unit: 1, into: ['wave'] },
      { id: 'wave', unit: 20, ...waveFields },
    ],
    cards: [{ id: 'line', cost: 25, slotType: 'slot', ports: { port: 2 } }],
    nodeDesigns: [{ id: 'shelf', cost: 30, slots: { slot: 3 } }],
    linkDesigns: [
      { id: 'drop', cost: 8, capacity: 20, ports: { port: 1 } },
      { id: 'fibre', capacity: 400 },
    ],
    nodes: sites.flatMap((i) => [
      { id: `r${i}`, layers: ['packet', 'wave'], designs: ['shelf'] },
      { id: `o${i}`, layers: ['wave'], designs: ['shelf'] },
    ]),
    links: sites.flatMap((i) => [
      { id: `drop${i}`, ends: [`r${i}`, `o${i}`], layers: ['wave'], designs: ['drop'] },
      {
        id: `f${i}`,
        ends: [`o${i}`, `o${(i + 1) % size}`],
        km: 100,
        layers: ['wave'],
        designs: [{ id: 'fibre', cost: 10 + 3 * i }],
      },
    ]),
    demands: sites.flatMap((i) =>
      sites.slice(i + 1).map((j) => ({
        id: `d${i}-${j}`,
        ends: [`r${i}`, `r${j}`],
        layer: 'packet',
        amount: 1 + ((3 * i + 5 * j) % 9),
        ...demandFields,
      })),
    ),
  };
  return parseInstance(data, 'ring');
}

/** A cheap pluggable of short reach, and a transponder with a long and a fast mode. */
export const MODES = {
  plug: { unit: 40, maxKm: 250, port: 'small', cost: 4 },
  long: { unit: 40, maxKm: 1000, port: 'large', cost: 3 },
  fast: { unit: 80, maxKm: 350, port: 'large', cost: 5 },
};

/** Packets over the modes named. `fibres` has their km by their two sites, and `amounts` the traffic likewise. */
export function optical(modes, fibres, amounts, demandFields = {}) {
  const sites = [...new Set(Object.keys(fibres).join(''))];
  const data = {
    format: 'plynet-instance/1',
    name: 'optical',
    layers: [
      { id: 'packet', unit: 1, into: modes },
      ...modes.map((id) => ({ id, unit: MODES[id].unit, maxKm: MODES[id].maxKm })),
    ],
    cards: [
      { id: 'small', cost: 24, slotType: 'slot', ports: { small: 4 } },
      { id: 'large', cost: 30, slotType: 'slot', ports: { large: 2 } },
    ],
    nodeDesigns: [{ id: 'shelf', cost: 10, slots: { slot: 2 } }],
    linkDesigns: [
      ...modes.map((id) => ({ id, cost: MODES[id].cost, capacity: MODES[id].unit, ports: { [MODES[id].port]: 1 } })),
      { id: 'fibre', cost: 15, capacity: 4000 },
    ],
    nodes: sites.flatMap((site) => [
      { id: site, site, layers: ['packet', ...modes], designs: ['shelf'] },
      { id: `${site}/o`, site, layers: modes, designs: ['shelf'] },
    ]),
    links: [
      ...sites.flatMap((site) =>
        modes.map((id) => ({ id: `${site}/${id}`, ends: [site, `${site}/o`], layers: [id], designs: [id] })),
      ),
      ...Object.entries(fibres).map(([id, km]) => ({
        id,
        ends: [...id].map((site) => `${site}/o`),
        km,
        layers: modes,
        designs: ['fibre'],
      })),
    ],
    demands: Object.entries(amounts).map(([id, amount]) => ({
      id,
      ends: [...id],
      layer: 'packet',
      amount,
      ...demandFields,
    })),
    failures: { fibres: true },
  };
  return parseInstance(data, 'optical');
}

/** A ring of four or five sites with a chord, and traffic between most of them. */
export function randomOptical(seed, modes, demandFields = {}) {
  const random = new Random(seed);
  const sites = [...'ABCDE'.slice(0, 4 + random.below(2))];
  const pairs = sites.flatMap((a, i) => sites.slice(i + 1).map((b) => a + b));
  const ringAndChord = [...sites.map((a, i) => a + sites[(i + 1) % sites.length]), 'AC'];
  const fibres = Object.fromEntries(ringAndChord.map((id) => [id, 60 + random.below(180)]));
  const amounts = Object.fromEntries(pairs.filter(() => random.next() < 0.8).map((id) => [id, 5 + random.below(60)]));
  return optical(modes, fibres, amounts, demandFields);
}

/** Sites on a ring with chords, and traffic between all of them. */
export function withModes(demandFields) {
  const sites = [...'ABCDEFGHIJKLMNOP'];
  const next = (i, step) => sites[i] + sites[(i + step) % sites.length];
  const fibres = sites.flatMap((_, i) => [[next(i, 1), 60 + 10 * (i % 5)], ...(i % 4 ? [] : [[next(i, 5), 300]])]);
  const amounts = sites.flatMap((a, i) => sites.slice(i + 1).map((b, j) => [a + b, 1 + ((7 * i + 11 * j) % 23)]));
  return optical(['plug', 'long', 'fast'], Object.fromEntries(fibres), Object.fromEntries(amounts), demandFields);
}

/** `ring` with a fibre `c0`, `c1`, … from each site to the next but one. */
export function chorded(size, demandFields = {}, fields = {}) {
  const instance = ring(size);
  const demands = instance.demands.map((demand) => ({ ...demand, ...demandFields }));
  const chords = Array.from({ length: size }, (_, i) => ({
    id: `c${i}`,
    ends: [`o${i}`, `o${(i + 2) % size}`],
    km: 170,
    layers: ['wave'],
    designs: [{ id: 'fibre', cost: 20 + ((7 * i) % 11) * 3 }],
  }));
  return parseInstance({ ...instance, links: [...instance.links, ...chords], demands, ...fields }, 'chorded');
}

/** The same instance with other fields on the design of each link that has a length. */
export function withFibres(instance, fields) {
  const links = instance.links.map((link) =>
    link.km ? { ...link, designs: [{ ...link.designs[0], ...fields }] } : link,
  );
  return parseInstance({ ...instance, links }, 'fibres');
}

/** The same with capacity in each direction, and another amount on the way back. */
export function eachWay(instance) {
  const back = instance.demands.map(({ id, ends, amount, ...demand }, k) => ({
    ...demand,
    id: `${id}-back`,
    ends: [ends[1], ends[0]],
    amount: Math.max(1, amount - (k % 4)),
  }));
  return { ...instance, direction: 'bidirected', demands: [...instance.demands, ...back] };
}

/** The same with more traffic, and with the routing of a first plan to keep. */
export function grown(instance, { keepsRoutes = true } = {}) {
  const network = compile(instance);
  const annealer = new Annealer(network, new Random(1));
  annealer.start({ groomingPaths: [], routes: [] }, () => false);
  const { groomingPaths, routes } = planOf(network, annealer.current().solution());
  const more = (amount, k) => (instance.flow === 'single-path' ? amount : amount + ((7 * k) % 45));
  const demands = instance.demands.map((demand, k) => ({ ...demand, amount: more(demand.amount, k) }));
  return { ...instance, demands, existing: keepsRoutes ? { groomingPaths, routes } : { groomingPaths } };
}
