import { InputError } from '@plynet/model';
import { roundUp } from '@plynet/tolerances';
import type { FailureKind } from './failures.ts';
import type { Utilisation } from './headroom.ts';
import { labelOf } from './names.ts';
import type { Notes } from './notes.ts';
import type { Protection, SiteDemand, SiteNetwork } from './site-network.ts';
import { Ways } from './ways.ts';

/** 2 ms of light in fibre. */
const DEFAULT_ALLOWANCE_KM = 400;

/** What the routes of an import must meet. Flags win over a stack's defaults. */
export interface RouteRules {
  /** For demands that state none. */
  protection?: Protection;
  /** What fails, besides ducts. Each link unless given. */
  failures?: FailureKind[];
  /** Limits each demand to this factor of its shortest way, plus the allowance. */
  maxDetour?: number | 'none';
  /** In km. */
  detourAllowance?: number;
  /** Raises a demand's own limit on length or latency where no route meets it. */
  stretchLimits?: boolean;
  /** For the layer that takes traffic by default. */
  utilisation?: Utilisation;
}

/**
 * The demands, each with a `maxKm` that allows no more than the detour. A protected one is left its shortest disjoint
 * pair, and a stricter limit of a demand's own stays.
 */
export function limitDetours(network: SiteNetwork, rules: RouteRules, notes: Notes): SiteDemand[] {
  const { maxDetour: factor = 'none', detourAllowance: allowance = DEFAULT_ALLOWANCE_KM } = rules;
  if (factor === 'none' || network.demands.length === 0) return network.demands;
  if (!(factor >= 1 && allowance >= 0)) {
    throw new InputError(`a detour needs a factor of at least 1 and an allowance, not ${factor} and ${allowance} km`);
  }
  const unmeasured = network.fibres.find((fibre) => fibre.km === undefined);
  if (unmeasured) {
    throw new InputError(`a limit on detours needs the fibres' lengths, and ${labelOf(unmeasured)} has none`);
  }
  notes.add(
    'assumed',
    `no route is longer than ${factor} times its shortest way plus ${allowance} km; --max-detour none lifts the limit`,
  );

  const ways = new Ways(network, rules.failures);
  return network.demands.map((demand, k) => {
    const ownLimit = demand.maxKm ?? Infinity;
    const limit = roundUp(factor * ways.shortest[k] + allowance);
    if (limit >= ownLimit) return demand;
    if (!needsTwoWays(demand, rules)) return { ...demand, maxKm: limit };

    const pair = ways.pairs.shortest(...ways.endsOf(demand), limit);
    if (!pair) {
      notes.add(
        'warning',
        'protected demands have no limit on detours, as no two disjoint ways were found',
        labelOf(demand),
      );
      return demand;
    }
    const maxKm = Math.min(ownLimit, Math.max(limit, roundUp(pair.longer)));
    if (maxKm > limit) {
      const example = `${labelOf(demand)} ${maxKm} km`;
      notes.add('assumed', 'a longer limit where a protected demand needs it for two disjoint ways', example);
    }
    return { ...demand, maxKm };
  });
}

/** A restored demand has one way at a time, and its limit does not hold in a failure. */
export function needsTwoWays(demand: SiteDemand, rules: RouteRules): boolean {
  const protection = demand.protection ?? rules.protection;
  return protection === '1+1' || protection === 'diversified';
}
