import { parse } from 'node:path';
import { didYouMean, InputError, sum } from '@plynet/model';
import { sizeOf } from '../amounts.ts';
import { mapAll } from '../faults.ts';
import type { Document } from '../input/document.ts';
import { labelOf, nameKey, pairKey, quote, wordKey } from '../names.ts';
import type { DraftTraffic, ReadContext } from '../readers/reader.ts';
import type { SiteIndex } from '../site-index.ts';
import type { Amount, SiteDemand, Traffic } from '../site-network.ts';
import { trafficOf } from './directions.ts';
import { readTrafficFile } from './traffic-file.ts';

/**
 * Adds the traffic of a file as a scenario of its name. A list changes the demands that it names. A matrix has all the
 * traffic, so a pair that it leaves empty has none.
 */
export function withScenario<T extends Traffic>(
  base: T,
  document: Document,
  sites: SiteIndex,
  context: ReadContext,
): T {
  const { file } = document;
  const { name } = parse(file);
  const { scenarios = [], periods } = base;
  if (periods) throw new InputError(`${file}: a scenario cannot go with traffic that has a column for each period`);
  if (scenarios.includes(name)) throw new InputError(`${file}: there is a scenario ${quote(name)} already`);
  const draft = readTrafficFile(document, sites, context);
  if (draft.scenarios ?? draft.periods) {
    throw new InputError(`${file}: a scenario has one column of amounts; give a table with several to --demands`);
  }
  const demands = [...base.demands];
  const amounts = new Map<number, Amount>();
  const matches = matcher(base, context);
  mapAll(entriesOf(draft, base, sites, context), (entry) => {
    const found = matches(entry);
    if (found.length === 0) {
      context.notes.add('warning', `${file} has traffic between sites that have none in the base`, labelOf(entry));
      demands.push({ ...entry, amount: 0, scenarios: new Map([[name, entry]]) });
    }
    const total = sum(found.map((k) => sizeOf(demands[k])));
    for (const k of found) {
      const share = total > 0 ? sizeOf(demands[k]) / total : 1 / found.length;
      const before = amounts.has(k) ? sizeOf(amounts.get(k) as Amount) / (entry.gbps ?? 1) : 0;
      amounts.set(k, { amount: before + share * entry.amount, gbps: entry.gbps });
    }
  });
  for (const [k, demand] of base.demands.entries()) {
    const amount = amounts.get(k) ?? (draft.convention === 'list' || demand.layer ? undefined : { amount: 0 });
    if (amount) demands[k] = { ...demand, scenarios: new Map(demand.scenarios).set(name, amount) };
    else context.notes.add('assumed', `demands that ${file} does not name keep their amount`, labelOf(demand));
  }
  return { ...base, demands, scenarios: [...scenarios, name] };
}

/** In the directions of the base traffic. An entry of zero stays, as it says something here. */
function entriesOf(draft: DraftTraffic, base: Traffic, sites: SiteIndex, context: ReadContext): SiteDemand[] {
  const fitting = base.oneWay ? 'one-way' : draft.convention === 'list' ? 'two-way' : 'larger';
  const options = { trafficDirection: context.options.trafficDirection ?? fitting };
  const busy = draft.demands.filter(({ amount }) => amount > 0);
  const idle = draft.demands.filter(({ amount }) => amount === 0);
  return [
    ...trafficOf({ ...draft, demands: busy }, sites, { ...context, options }).demands,
    ...mapAll(idle, (entry) => ({ ...entry, ends: sites.resolveEnds(entry) })),
  ];
}

/** The base demands that an entry stands for: that of its name, or else all with its ends and layer. */
function matcher({ demands, oneWay }: Traffic, { notes }: ReadContext): (entry: SiteDemand) => number[] {
  const endsKey = ({ ends }: SiteDemand): string => pairKey(oneWay ? ends : ends.toSorted());
  const byEnds = new Map<string, number[]>();
  for (const [k, demand] of demands.entries())
    if (!byEnds.get(endsKey(demand))?.push(k)) byEnds.set(endsKey(demand), [k]);
  const ids = demands.flatMap(({ id }) => id ?? []);
  return (entry) => {
    const { id, layer, place } = entry;
    const between = byEnds.get(endsKey(entry)) ?? [];
    if (id !== undefined && ids.length > 0) {
      const named = between.filter((k) => nameKey(labelOf(demands[k])) === nameKey(id));
      if (named.length > 0) return named;
      const hint = ids.includes(id) ? '' : didYouMean(id, ids);
      throw new InputError(
        `${place}: the base traffic has no demand ${quote(id)} between ${entry.ends.join(' and ')}${hint}`,
      );
    }
    const inLayer = between.filter((k) => wordKey(demands[k].layer ?? '') === wordKey(layer ?? ''));
    const found = inLayer.length > 0 || layer !== undefined ? inLayer : between;
    if (found.length > 1) {
      notes.add('assumed', "a scenario's amount is shared in proportion by the demands with its ends", labelOf(entry));
    }
    return found;
  };
}
