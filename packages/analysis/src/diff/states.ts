import { hasStates, routedStates } from '@plynet/model';
import { stateText } from '../failures/state-name.ts';
import { utilisationOf } from '../failures/utilisation.ts';
import type { PlanView } from '../plan-view.ts';
import { type Both, both, type Change, changeOf, matches } from './change.ts';
import { shapes } from './shapes.ts';

/** Set where either plan has more than one state. */
export interface StatesDiff {
  /** Of the fullest hop that routes run on, in any state. */
  worstUtilisation?: Change;
  /** The states besides the normal one in which some demands have other routes, with the number of those. */
  states?: { state: string; demands: number }[];
}

export function diffStates(views: Both<PlanView>): StatesDiff {
  if (!views.some(({ network }) => hasStates(network))) return {};
  const known = new Map<string, number>();
  const routes = both(views, (view) => {
    const { network, solution } = view;
    const shapeOf = shapes(view, known);
    return [...routedStates(network, solution)].slice(1).map(({ scenario = -1, failure = -1, routes }) => ({
      state: stateText({ scenario: network.scenarios[scenario]?.id, failure: network.failures[failure] }),
      routes: () =>
        routes.map(({ demand, amount, hops, backup = [] }) => {
          const { id } = network.demands[demand];
          return { id, amount, key: `${hops.map(shapeOf)}|${backup.map(shapeOf)}|${id}` };
        }),
    }));
  });
  const states = matches(routes, ({ state }) => state).map(({ item, sides }) => {
    const changed = matches(
      both(sides, (side) => side.flatMap((state) => state.routes())),
      ({ key }) => key,
    ).filter(({ compare }) => compare(({ amount }) => amount).change !== 0);
    return { state: item.state, demands: new Set(changed.map((match) => match.item.id)).size };
  });
  const worst = (view: PlanView): number =>
    [...utilisationOf(view).values()].reduce((most, hop) => (hop.carriesRoutes ? Math.max(most, hop.worst) : most), 0);
  return {
    worstUtilisation: changeOf(both(views, worst)),
    states: states.filter(({ demands }) => demands > 0).sort((a, b) => b.demands - a.demands),
  };
}
