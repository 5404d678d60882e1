import { repriced, trimmedRouting } from '@plynet/analysis';
import { byId, compile, type Instance, mapEveryRoute, type Plan, type Reroute, routingOf } from '@plynet/model';
import type { Engine } from '../engine.ts';
import { containersNeeded } from '../needs.ts';
import { groupIdOf, type Overlay, overlayOf } from './overlay.ts';

type Routes = Pick<Plan, 'routes' | 'restoration' | 'scenarios'>;

/**
 * A plan for a period that is a part of a later plan, with as few of its containers and link designs as were found to
 * do. Its other hardware is still the later plan's. Routes have no channels yet.
 */
export async function stage(engine: Engine, period: Instance, later: Plan, seconds: number): Promise<Plan | undefined> {
  const overlay = overlayOf(period, later);
  const from = startOf(overlay, { ...later, ...trimmedRouting(period, later) });
  const found =
    period.demands.length > 0
      ? await engine.solve(overlay.instance, { seconds, from, isDerived: true, needsNoBound: true })
      : from;
  return found?.cost === undefined ? undefined : partOf(period, later, overlay, found);
}

/** All of the later plan as a plan of the overlay, where it carries the period's traffic. */
function startOf({ instance }: Overlay, later: Plan): Plan | undefined {
  const nodes = byId(instance.nodes);
  const groups = byId(instance.failures?.groups);
  const asGroup = ({ link, node, group, ...moves }: Reroute): Reroute[] => {
    const kind = link !== undefined ? 'link' : node !== undefined ? 'node' : 'group';
    const id = groupIdOf({ kind, id: link ?? node ?? group ?? '' });
    return groups.has(id) ? [{ group: id, ...moves }] : [];
  };
  const unlit = mapEveryRoute(later, ({ demand, amount, hops, backup }) => ({ demand, amount, hops, backup }));
  return repriced(instance, {
    format: later.format,
    nodes: later.nodes?.filter(({ id }) => nodes.has(id)),
    links: instance.links.map(({ id, designs = [] }) => ({
      id,
      designs: Object.fromEntries(
        designs.flatMap((offer) => (typeof offer === 'string' ? [] : [[offer.id, offer.max ?? 0]])),
      ),
    })),
    ...withFailures(unlit, asGroup),
  });
}

function partOf(period: Instance, later: Plan, { ownLinks }: Overlay, found: Plan): Plan {
  const network = compile(period);
  const failures = new Map(network.failures.map((failure) => [groupIdOf(failure), { [failure.kind]: failure.id }]));
  const routes = withFailures(found, ({ group = '', ...moves }) => [{ ...failures.get(group), ...moves }]);
  const { groomingPaths = [] } = later;
  const kept = byId(period.existing?.groomingPaths);
  const floors = groomingPaths.map(({ id }) => kept.get(id)?.containers ?? 0);
  const containers = containersNeeded(network, routingOf(network, { groomingPaths, ...routes }), floors);
  return {
    format: later.format,
    nodes: later.nodes,
    links: [
      ...(later.links ?? []).filter(({ id }) => !ownLinks.has(id)),
      ...(found.links ?? []).filter(({ id }) => ownLinks.has(id)),
    ],
    groomingPaths: groomingPaths.flatMap((path, q) => {
      if (containers[q] === 0 && !kept.has(path.id)) return [];
      const channels = path.channels && keptFirst(path.channels, kept.get(path.id)?.channels).slice(0, containers[q]);
      return { ...path, containers: containers[q], channels };
    }),
    ...routes,
  };
}

function withFailures({ routes, restoration, scenarios }: Routes, rename: (entry: Reroute) => Reroute[]): Routes {
  return {
    routes,
    restoration: restoration?.flatMap(rename),
    scenarios: scenarios?.map((scenario) => ({ ...scenario, restoration: scenario.restoration?.flatMap(rename) })),
  };
}

/** The channels that are installed come first, so that they stay in every period. */
function keptFirst(channels: number[], installed: number[] = []): number[] {
  const others = [...channels];
  for (const channel of installed) others.splice(others.indexOf(channel), 1);
  return [...installed, ...others];
}
