import { amountsOf, mapAmounts, sizeOf } from '../amounts.ts';
import { mapAll } from '../faults.ts';
import { labelOf } from '../names.ts';
import type { DraftTraffic, ReadContext } from '../readers/reader.ts';
import type { SiteIndex } from '../site-index.ts';
import type { SiteDemand, Traffic } from '../site-network.ts';
import { mergeMirrors, mirrorsOf } from './mirrors.ts';

const kindOf = ({ layer, protection, restore, maxKm, gbps }: SiteDemand): string =>
  `${layer} ${protection} ${restore} ${maxKm} ${gbps}`;
const likeness = (demand: SiteDemand): string =>
  `${kindOf(demand)} ${amountsOf(demand).map(({ amount }) => amount.toPrecision(9))}`;

/** Puts demands on site names, drops those that need no capacity, and settles what A to B and B to A mean. */
export function trafficOf(draft: DraftTraffic, sites: SiteIndex, context: ReadContext): Traffic {
  return { ...directed(draft, sites, context), scenarios: draft.scenarios, periods: draft.periods };
}

function directed(draft: DraftTraffic, sites: SiteIndex, { notes, options }: ReadContext): Traffic {
  const demands = mapAll(draft.demands, (demand) => ({ ...demand, ends: sites.resolveEnds(demand) })).filter(
    (demand) => {
      const isLocal = demand.ends[0] === demand.ends[1];
      const isIdle = amountsOf(demand).every(({ amount }) => amount === 0);
      if (isIdle) notes.add('left out', 'demands of zero', labelOf(demand));
      else if (isLocal) notes.add('left out', 'demands from a site to itself', demand.ends[0]);
      return !isIdle && !isLocal;
    },
  );
  const { trafficDirection: stated } = options;
  if (stated === 'two-way' || demands.length === 0) return { demands };
  if (stated === 'one-way') return { demands, oneWay: true };

  const isSymmetric = mirrorsOf(demands, likeness).size === demands.length;
  const mirrors = mirrorsOf(demands, likeness, kindOf);
  if (stated === 'larger' || (isSymmetric && draft.convention !== 'list')) {
    const text = `demands in opposite directions, each pair into one two-way demand${isSymmetric ? '' : ' of the larger amount'}`;
    const merge = (forth: SiteDemand, back: SiteDemand): SiteDemand => {
      notes.add('merged', text, labelOf(forth));
      return mapAmounts(forth, (own, scenario) => {
        const other = scenario === undefined ? back : (back.scenarios?.get(scenario) ?? back);
        return sizeOf(other) > sizeOf(own) ? other : own;
      });
    };
    return { demands: mergeMirrors<SiteDemand>(demands, mirrors, merge) };
  }
  if (draft.convention === 'list' && mirrors.size > 0) {
    notes.add(
      isSymmetric ? 'warning' : 'assumed',
      'A to B and B to A are both listed, and count as two two-way demands; ' +
        '--traffic-direction larger counts a pair once, and one-way plans each direction on its own',
    );
  }
  if (draft.convention === 'list' || (draft.convention === 'matrix' && mirrors.size === 0)) return { demands };
  notes.add(
    draft.convention === 'matrix' ? 'warning' : 'assumed',
    'the traffic is not symmetric, so each demand flows one way (a bidirected instance); ' +
      '--traffic-direction larger takes the larger of each pair, and two-way adds them',
  );
  return { demands, oneWay: true };
}
