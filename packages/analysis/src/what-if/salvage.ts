import { byId, type Instance, isDiversified, type Plan, verifyExisting } from '@plynet/model';
import { trimmedRouting } from '../growth/trimmed-routing.ts';
import { routingWithin } from './routing-within.ts';

/**
 * For the repair of a plan that no longer holds: the instance with as much of the plan to be kept as still fits it.
 * The first keeps grooming paths and routes, and the second only the paths, for where the routes stand in the way.
 */
export function salvaged(instance: Instance, plan: Plan): Instance[] {
  const { demands, links, existing } = instance;
  const keeping = (kept: Instance['existing']): Instance => ({ ...instance, existing: kept });
  const buildable = links.filter(({ maxDesigns }) => maxDesigns !== 0).map(({ id }) => id);
  const own = byId(existing?.groomingPaths);
  const offered = (plan.groomingPaths ?? []).filter(({ id }) => !own.has(id));
  const grown = (plan.groomingPaths ?? []).filter(({ id, hops, containers }) => {
    const installed = own.get(id);
    return installed && String(installed.hops) === String(hops) && containers > installed.containers;
  });
  const paths = [...new Map([...own, ...byId(grown)]).values(), ...offered];
  // Two halves of a diversified demand's routes need not fit together, and existing routes are there already.
  const bound = new Set(existing?.routes?.map((route) => route.demand));
  const free = new Set(
    demands
      .filter(({ id, protection = 'none' }) => !bound.has(id) && !isDiversified({ protection }))
      .map(({ id }) => id),
  );
  const routes = trimmedRouting(instance, plan).routes?.filter((route) => free.has(route.demand));
  const within = routingWithin({ groomingPaths: paths, routes }, new Set(buildable));

  const faults = verifyExisting(keeping(within));
  const isSound = (kind: string, id: string): boolean =>
    !faults.some(({ place }) => place.includes(`${kind} ${JSON.stringify(id)}`));
  const sound = routingWithin(
    {
      groomingPaths: within.groomingPaths.filter(({ id }) => isSound('grooming path', id)),
      routes: within.routes.filter(({ demand }) => isSound('demand', demand)),
    },
    new Set(buildable),
  );
  return [sound.routes, []]
    .map((kept) => keeping({ groomingPaths: sound.groomingPaths, routes: [...(existing?.routes ?? []), ...kept] }))
    .filter((candidate) => verifyExisting(candidate).length === 0);
}
