import { type Hop, hasRestoration } from '@plynet/model';
import { exceeds } from '@plynet/tolerances';
import { shareOf } from '../numbers.ts';
import type { PlanView } from '../plan-view.ts';
import { Damages, scenarioData } from './scenarios.ts';
import { StateLoads } from './utilisation.ts';

/** Where the base traffic goes while some failures last. It is in rows, as a page holds many. */
export interface Reroute {
  damage: [demand: number, hit: number, lost: number][];
  /** The hops that carry more than with nothing down. */
  gains: [hop: Hop, more: number, utilisation: number][];
}

const brief = (value: number): number => Number(value.toPrecision(6));

/** For each set of failures; nothing without restoration. */
export function reroutesOf(view: PlanView, sets: number[][]): Reroute[] {
  if (!hasRestoration(view.network)) return [];
  const damages = new Damages(scenarioData(view));
  const loads = new StateLoads(view);
  const normal = loads.of(view.solution.routes, []);
  return sets.map((failures) => {
    const damage: Reroute['damage'] = [];
    const routes = damages.visit(failures, (k, hit, lost) => damage.push([k, brief(hit), brief(lost)])) ?? [];
    const before = failures.length > 1 ? view.load : normal;
    const gains = [...loads.of(routes, failures).entries()]
      .filter(([hop, load]) => exceeds(load, before[hop]))
      .map(([hop, load]): Reroute['gains'][number] => [
        hop,
        brief(load - before[hop]),
        brief(shareOf(load, view.capacity[hop])),
      ]);
    return { damage, gains };
  });
}
