import { type Hop, sum } from '@plynet/model';
import { type PlanView, sitesAlong } from '../plan-view.ts';
import { type Both, both, type Change, changeOf, matches } from './change.ts';
import { shapes } from './shapes.ts';

export interface GroomingChange {
  layer: string;
  /** The sites of its physical walk. */
  via: string[];
  ids: { a: string[]; b: string[] };
  containers: Change;
}

export interface RouteChange {
  demand: string;
  /** `regroomed`: on the same links as before, in other containers. `new`, `ended`: in one instance only. */
  how: 'rerouted' | 'regroomed' | 'new' | 'ended';
  /** Means over its routes, by amount, without backups. */
  km: Change;
  hops: Change;
}

export interface RoutingDiff {
  groomingPaths: GroomingChange[];
  routes: RouteChange[];
  demandsUnchanged: number;
}

export function diffRouting(views: Both<PlanView>): RoutingDiff {
  const known = new Map<string, number>();
  const shapeOf = both(views, (view) => shapes(view, known));
  const paths = both(views, (view, side) =>
    view.solution.groomingPaths.map((path, q) => ({
      layer: view.network.layers[path.layer].id,
      containers: path.containers,
      id: view.plan.groomingPaths?.[q].id ?? '',
      shape: shapeOf[side](view.network.links.length + q),
      via: sitesAlong(view, view.walk(path.from, path.hops).nodes),
    })),
  );
  const groomingPaths = matches(paths, (path) => path.shape).map(({ item, sides, compare }): GroomingChange => {
    const [a, b] = both(sides, (list) => list.map((path) => path.id));
    return { layer: item.layer, via: item.via, ids: { a, b }, containers: compare((p) => p.containers) };
  });

  const routes = both(views, (view, side) =>
    view.solution.routes.map(({ demand, amount, hops, backup = [] }) => {
      const { id, from, amount: whole } = view.network.demands[demand];
      const walkOf = (leg: Hop[]): ReturnType<PlanView['walk']> => view.walk(from, leg);
      const working = walkOf(hops);
      const shape = `${hops.map(shapeOf[side])}|${backup.map(shapeOf[side])}`;
      const links = `${working.links.map(shapeOf[side])}|${walkOf(backup).links.map(shapeOf[side])}`;
      // By its share, so that more traffic on the same routes is no change.
      return { demand: id, amount: amount / (whole || 1), shape, links, km: working.km, hops: hops.length };
    }),
  );
  const changed = matches(routes, (route) => route.demand).flatMap(({ item, sides }): RouteChange[] => {
    const sameIn = (key: 'shape' | 'links'): boolean =>
      matches(sides, (route) => route[key]).every(({ compare }) => compare((route) => route.amount).change === 0);
    if (sameIn('shape')) return [];
    const mean = (key: 'km' | 'hops'): Change =>
      changeOf(both(sides, (list) => sum(list.map((r) => r.amount * r[key])) / (sum(list.map((r) => r.amount)) || 1)));
    const moved = sameIn('links') ? 'regroomed' : 'rerouted';
    const how = sides[0].length === 0 ? 'new' : sides[1].length === 0 ? 'ended' : moved;
    return [{ demand: item.demand, how, km: mean('km'), hops: mean('hops') }];
  });
  return {
    groomingPaths: groomingPaths.filter(({ containers }) => containers.change !== 0),
    routes: changed,
    demandsUnchanged:
      new Set(views.flatMap(({ network }) => network.demands.map(({ id }) => id))).size - changed.length,
  };
}
