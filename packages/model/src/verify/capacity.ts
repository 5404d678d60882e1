import { type Audit, exceeds, figure, named, Tally } from './audit.ts';
import type { Equipment } from './hardware.ts';
import { type Carried, type Loads, loadsByHop } from './routing.ts';

/** Formulas (9) and (10), on loads that are already divided by their utilisation. */
export function checkCapacity(audit: Audit, loads: Loads, equipment: Equipment): void {
  for (const [hop, [along, against]] of loads) {
    const [link, server] = [audit.links.get(hop), audit.groomingPaths.get(hop)];
    const capacity =
      link || !server ? equipment.capacity.of(hop) : server.containers * (audit.layers.get(server.layer)?.unit ?? 0);
    const load = Math.max(along, against);
    if (!exceeds(load, capacity)) continue;
    const hasHeadroom = audit.instance.layers.some(({ utilisation = 1 }) => utilisation < 1);
    const need = hasHeadroom ? `needs ${figure(load)} with its headroom` : `carries ${figure(load)}`;
    audit.fail(
      'capacity',
      named(link ? 'link' : 'grooming path', hop),
      `${need}, over its capacity ${figure(capacity)}`,
    );
  }
}

export function routingCostOf(audit: Audit, paths: Carried[]): number {
  if (!audit.instance.links.some(({ routingCost }) => routingCost)) return 0;
  let cost = 0;
  for (const [hop, [along, against]] of loadsByHop(audit, paths, 'normal')) {
    const load = audit.instance.direction === 'bidirected' ? along + against : Math.max(along, against);
    cost += (audit.links.get(hop)?.routingCost ?? 0) * load;
  }
  return cost;
}

export function checkSwitching(audit: Audit, paths: Carried[], equipment: Equipment): void {
  if (equipment.switching.size === 0) return;
  const used = { capacity: new Tally(), flow: new Tally(), paths: new Tally() };
  for (const { id, ends } of audit.instance.links)
    for (const end of ends) used.capacity.add(end, equipment.capacity.of(id));
  for (const { trace, count, isRoute } of paths) {
    for (const id of trace.own) used.paths.add(id, count);
    for (const id of isRoute ? trace.nodes : []) used.flow.add(id, count * (audit.layers.get(trace.layer)?.unit ?? 0));
  }
  for (const [id, limit] of equipment.switching) {
    const measure = audit.nodes.get(id)?.switchingMeasure ?? 'capacity';
    const value = used[measure].of(id);
    if (exceeds(value, limit)) {
      audit.fail(
        'switching',
        named('node', id),
        `switches ${figure(value)} (${measure}), over its switching capacity ${limit}`,
      );
    }
  }
}
