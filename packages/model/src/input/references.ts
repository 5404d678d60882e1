import { exceeds } from '@plynet/tolerances';
import { sum } from '../counts.ts';
import { type Faults, isRecord, type Path, quote } from './faults.ts';

type Item = Record<string, unknown>;
type Known = Map<string, Item>;

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** Checks ids, and the rules between fields. It takes data of any shape, so that these faults come with the others. */
export function addReferenceFaults(data: Item, faults: Faults): void {
  const each = (path: Path, check: (item: Item, path: Path) => void): void => {
    for (const [i, item] of listOf(faults.valueAt(path)).entries()) if (isRecord(item)) check(item, [...path, i]);
  };
  const define = (...path: string[]): Known => {
    const known: Known = new Map();
    each(path, (item, at) => {
      if (typeof item.id !== 'string') return;
      if (known.has(item.id)) faults.add([...at, 'id'], `the id ${quote(item.id)} is repeated`);
      else known.set(item.id, item);
    });
    return known;
  };
  const names = {
    layer: define('layers'),
    card: define('cards'),
    'node design': define('nodeDesigns'),
    'link design': define('linkDesigns'),
    node: define('nodes'),
    link: define('links'),
    demand: define('demands'),
  };
  type Kind = keyof typeof names;
  const refer = (kind: Kind, id: unknown, path: Path): Item | undefined => {
    if (typeof id !== 'string' || id === '') return undefined;
    if (!names[kind].has(id)) faults.add(path, `unknown ${kind} ${quote(id)}${faults.suggest(id, names[kind].keys())}`);
    return names[kind].get(id);
  };
  const referAll = (kind: Kind, item: Item, path: Path, field: string): (Item | undefined)[] => {
    const value = item[field];
    if (isRecord(value)) return Object.keys(value).map((id) => refer(kind, id, [...path, field]));
    return listOf(value).map((id, i) => refer(kind, id, [...path, field, i]));
  };
  const referEnds = (item: Item, path: Path): (Item | undefined)[] => {
    const ends = referAll('node', item, path, 'ends');
    if (ends[0] && ends[0] === ends[1]) faults.add([...path, 'ends'], `both ends are ${quote(ends[0].id)}`);
    return ends;
  };
  const ordered = (item: Item, path: Path, low: string, high: string): void => {
    const [least, most] = [item[low], item[high]];
    if (typeof least !== 'number' || typeof most !== 'number' || least <= most) return;
    faults.add(path, `${low} is ${least}, above ${high} ${most}`);
  };
  const referDesigns = (kind: Kind, place: Item, path: Path): Item[] => {
    const offered = new Set<Item>();
    for (const [i, entry] of listOf(place.designs).entries()) {
      const at = [...path, 'designs', i];
      const design = refer(kind, isRecord(entry) ? entry.id : entry, at);
      if (isRecord(entry)) ordered(entry, at, 'min', 'max');
      if (isRecord(entry) && design) checkParts(entry, design, at, faults);
      if (design && offered.has(design)) faults.add(at, `the design ${quote(design.id)} is repeated`);
      if (design) offered.add(design);
    }
    ordered(place, path, 'minDesigns', 'maxDesigns');
    return [...offered];
  };

  each(['layers'], (layer, path) => referAll('layer', layer, path, 'into'));
  const cycle = cycleOf(names.layer);
  if (cycle) faults.add(['layers'], `the layers form a cycle: ${cycle.map(quote).join(' into ')}`);
  each(['nodes'], (node, path) => {
    referAll('layer', node, path, 'layers');
    referAll('card', node, path, 'cards');
    const limited = new Set(referDesigns('node design', node, path).map((design) => design.switching !== undefined));
    if (limited.size > 1) faults.add([...path, 'designs'], 'either all of these designs have "switching", or none');
  });
  each(['links'], (link, path) => {
    referEnds(link, path);
    referAll('layer', link, path, 'layers');
    referAll('layer', link, path, 'footprint');
    referDesigns('link design', link, path);
  });
  each(['demands'], (demand, path) => {
    const layer = refer('layer', demand.layer, [...path, 'layer']);
    for (const end of referEnds(demand, path)) {
      if (!layer || !Array.isArray(end?.layers) || end.layers.includes(layer.id)) continue;
      faults.add([...path, 'ends'], `node ${quote(end.id)} does not support the demand's layer ${quote(layer.id)}`);
    }
    if (!Number.isFinite(demand.amount) || Number.isInteger(demand.amount)) return;
    if ((data.flow ?? 'integer') === 'integer') {
      faults.add(
        [...path, 'amount'],
        `must be whole under integer flow, not ${demand.amount}; or set "flow" to "fractional"`,
      );
    } else if (layer?.channels !== undefined) {
      faults.add([...path, 'amount'], `must be whole in a layer with channels, not ${demand.amount}`);
    }
  });
  define('scenarios');
  each(['scenarios'], (scenario, path) => referAll('demand', scenario, path, 'amounts'));
  if (isRecord(data.osnr)) referAll('layer', data.osnr, ['osnr'], 'thresholds');
  const sites = new Set([...names.node].map(([id, { site = id }]) => String(site)));
  each(['siteLimits'], ({ site }, path) => {
    if (typeof site !== 'string' || sites.has(site)) return;
    faults.add([...path, 'site'], `unknown site ${quote(site)}${faults.suggest(site, sites)}`);
  });
  define('failures', 'groups');
  each(['failures', 'groups'], (group, path) => {
    referAll('link', group, path, 'links');
    referAll('node', group, path, 'nodes');
  });
  const kept = define('existing', 'groomingPaths');
  const referHops = (item: Item, path: Path, field: string): void => {
    for (const [i, hop] of listOf(item[field]).entries())
      if (!kept.has(hop as string)) refer('link', hop, [...path, field, i]);
  };
  each(['existing', 'groomingPaths'], (groomingPath, path) => {
    refer('layer', groomingPath.layer, [...path, 'layer']);
    referEnds(groomingPath, path);
    referHops(groomingPath, path, 'hops');
  });
  each(['existing', 'routes'], (route, path) => {
    refer('demand', route.demand, [...path, 'demand']);
    referHops(route, path, 'hops');
    referHops(route, path, 'backup');
  });
}

function checkParts(offer: Item, design: Item, path: Path, faults: Faults): void {
  const cost = Number(offer.cost ?? design.cost ?? 0);
  const parts = listOf(offer.parts).filter(isRecord);
  const included = sum(parts.map((part) => Number(part.count) * Number(part.cost)));
  if (exceeds(included, cost)) faults.add([...path, 'parts'], `cost ${included}, more than the design's ${cost}`);
}

function cycleOf(layers: Known): string[] | undefined {
  const cleared = new Set<string>();
  const follow = (id: string, trail: string[]): string[] | undefined => {
    if (trail.includes(id)) return [...trail.slice(trail.indexOf(id)), id];
    if (cleared.has(id)) return undefined;
    for (const next of listOf(layers.get(id)?.into)) {
      const cycle = typeof next === 'string' ? follow(next, [...trail, id]) : undefined;
      if (cycle) return cycle;
    }
    cleared.add(id);
    return undefined;
  };
  for (const id of layers.keys()) {
    const cycle = follow(id, []);
    if (cycle) return cycle;
  }
  return undefined;
}
