import { type Method, type MethodContext, within } from '@plynet/method';
import { type Instance, isProtected } from '@plynet/model';
import { shrinkConflict } from './conflict.ts';
import { decide } from './decide.ts';
import { type Limit, lifted, limitsOf, withLimits } from './limits.ts';
import { named, quoted } from './words.ts';

type Demand = Instance['demands'][number];

const MOST_NAMED_LIMITS = 8;
const MOST_DOUBLINGS = 24;

/** For an instance that is proven infeasible: few demands and limits that conflict, and the least change that helps. */
export const explanation: Method = {
  name: 'explanation',
  async run(context) {
    const { instance } = context.network;
    const conflicts = (phase: MethodContext) => async (variant: Instance) =>
      (await decide(phase, variant)) === 'infeasible';
    const first = within(context, context.remaining() / 3);
    // The small demands are dropped first, so that few large ones remain.
    const bySize = instance.demands.toSorted((a, b) => a.amount - b.amount);
    const demands = await shrinkConflict(
      bySize,
      (part) => conflicts(first)(withDemands(instance, part)),
      first.shouldStop,
    );
    const isKept = new Set(demands);
    const core = withDemands(instance, demands);
    const all = limitsOf(instance).filter(
      ({ path }) => path[0] !== 'demands' || isKept.has(instance.demands[Number(path[1])]),
    );
    const only = (limits: Limit[]): Instance => {
      const stays = new Set(limits);
      const relaxed = withLimits(instance, lifted(all.filter((limit) => !stays.has(limit))));
      return withDemands(relaxed, demands);
    };
    const second = within(context, context.remaining() / 2);
    const limits = await shrinkConflict(all, (part) => conflicts(second)(only(part)), second.shouldStop);
    if (demands.length === instance.demands.length && limits.length === all.length && first.shouldStop()) return;

    const reasons = [conflictText(demands, limits)];
    for (const limit of limits.slice(0, MOST_NAMED_LIMITS)) {
      const advice = await adviceOn(context, limit, only(limits.filter((other) => other !== limit)));
      if (advice) reasons.push(advice);
    }
    if (reasons.length === 1) reasons.push(...(await otherAdvice(context, core)));
    context.reportInfeasible(reasons);
  },
};

function withDemands(instance: Instance, demands: Demand[]): Instance {
  const ids = new Set(demands.map(({ id }) => id));
  const existing = { ...instance.existing, routes: instance.existing?.routes?.filter(({ demand }) => ids.has(demand)) };
  const scenarios = instance.scenarios?.map(({ id, amounts }) => ({
    id,
    amounts: Object.fromEntries(Object.entries(amounts).filter(([demand]) => ids.has(demand))),
  }));
  return { ...instance, demands: instance.demands.filter(({ id }) => ids.has(id)), existing, scenarios };
}

function conflictText(demands: Demand[], limits: Limit[]): string {
  const who = demands.length > 0 ? named('demand', demands.toReversed()) : 'what is installed and routed already';
  const shown = limits.slice(0, MOST_NAMED_LIMITS).map(({ field, value, owner }) => `${field} ${value} of ${owner}`);
  const rest = limits.length > shown.length ? ` and ${limits.length - shown.length} more limits` : '';
  const why = limits.length > 0 ? `within ${shown.join(', ')}${rest}` : 'whatever the limits on designs, km and hops';
  return `conflict: ${who} cannot be ${demands.length > 0 ? 'carried' : 'kept'} ${why}`;
}

/** The least value of a limit that gives the whole instance a plan, or else that ends the conflict in `core`. */
async function adviceOn(context: MethodContext, limit: Limit, core: Instance): Promise<string | undefined> {
  const { instance } = context.network;
  const { owner, unit, field, value, path } = limit;
  const whole = await leastValue(context, limit, instance);
  // The core has fewer demands, so a demand's limit stands elsewhere in it.
  const index =
    path[0] === 'demands' ? core.demands.findIndex(({ id }) => id === instance.demands[Number(path[1])].id) : path[1];
  const needed = whole ?? (await leastValue(context, { ...limit, path: path.with(1, index) }, core));
  if (!needed) return undefined;
  const amount = `${needed.isLeast ? '' : 'at most '}${needed.value} ${unit}`;
  const effect = whole ? 'that change alone gives a plan' : 'that ends this conflict, and others may remain';
  return `needs ${amount} ${path[0] === 'demands' || path[0] === 'layers' ? 'for' : 'on'} ${owner}, ${field} is ${value}: ${effect}`;
}

/** By doubling and halving. `isLeast` says that one less is proven not to do. */
async function leastValue(
  context: MethodContext,
  limit: Limit,
  instance: Instance,
): Promise<{ value: number; isLeast: boolean } | undefined> {
  const answerAt = (value: number | undefined): ReturnType<typeof decide> =>
    decide(context, withLimits(instance, [[limit, value]]));
  if ((await answerAt(undefined)) !== 'feasible') return undefined;
  let low = Math.floor(limit.value);
  let high = Infinity;
  let isLeast = true;
  for (let step = 1; high - low > 1; step *= 2) {
    if (context.shouldStop() || (high === Infinity && step > 2 ** MOST_DOUBLINGS)) break;
    const value = high === Infinity ? low + step : Math.floor((low + high) / 2);
    const answer = await answerAt(value);
    if (answer === 'feasible') high = value;
    else {
      low = value;
      isLeast = answer === 'infeasible';
    }
  }
  return high < Infinity ? { value: high, isLeast: isLeast && high - low === 1 } : undefined;
}

/** Where no limit is at fault, the protection or the switching capacity may be. */
async function otherAdvice(context: MethodContext, core: Instance): Promise<string[]> {
  const guarded = core.demands.filter(({ amount, protection = 'none', restore }) =>
    isProtected({ amount, protection, restore }),
  );
  const unprotected = {
    ...core,
    existing: undefined,
    demands: core.demands.map(({ protection: _protection, restore: _restore, ...demand }) => demand),
  };
  if (guarded.length > 0 && (await decide(context, unprotected)) === 'feasible') {
    const ends = guarded[0].ends.map(quoted).join(' and ');
    return [
      `without protection for ${named('demand', guarded)} this conflict ends: the paths between ${ends} share a risk, or lack the capacity`,
    ];
  }
  const switches = core.nodeDesigns?.filter(({ switching }) => switching !== undefined) ?? [];
  const unswitched = { ...core, nodeDesigns: core.nodeDesigns?.map(({ switching: _switching, ...design }) => design) };
  if (switches.length === 0 || (await decide(context, unswitched)) !== 'feasible') return [];
  return [`more switching capacity in ${named('node design', switches)} ends this conflict`];
}
