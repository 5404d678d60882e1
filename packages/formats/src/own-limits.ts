import { KM_PER_MS } from '@plynet/model';
import { exceeds, roundUp } from '@plynet/tolerances';
import { needsTwoWays, type RouteRules } from './detours.ts';
import { labelOf } from './names.ts';
import type { Notes } from './notes.ts';
import { roundTo } from './rounding.ts';
import type { SiteNetwork } from './site-network.ts';
import { Ways } from './ways.ts';

const UNMET = 'some demands have no way, or no two disjoint ways, within their own limit on length or latency';

/** Names each demand whose own limit no route meets, with the limit that would do. `stretchLimits` gives it that. */
export function checkOwnLimits(network: SiteNetwork, rules: RouteRules, notes: Notes): SiteNetwork {
  const isMeasured = network.fibres.every(({ km }) => km !== undefined);
  if (!isMeasured || network.demands.every(({ maxKm }) => maxKm === undefined)) return network;
  const ways = new Ways(network, rules.failures);
  const demands = network.demands.map((demand, k) => {
    const { maxKm } = demand;
    if (maxKm === undefined) return demand;
    const needed = needsTwoWays(demand, rules)
      ? ways.pairs.leastLonger(...ways.endsOf(demand), maxKm).longer
      : ways.shortest[k];
    if (needed === Infinity || !exceeds(needed, maxKm)) return demand;
    const km = roundUp(needed);
    const example = `${labelOf(demand)} needs ${km} km or ${roundTo(km / KM_PER_MS, 3)} ms, and has ${maxKm} km`;
    if (!rules.stretchLimits) {
      notes.addEach('warning', `no plan exists, as ${UNMET}; --stretch-limits gives them what they need`, example);
      return demand;
    }
    notes.addEach('warning', `${UNMET}, and get what they need`, example);
    return { ...demand, maxKm: km };
  });
  return { ...network, demands };
}
