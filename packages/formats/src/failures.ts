import type { Instance } from '@plynet/model';
import type { SiteNetwork } from './site-network.ts';

/** Each single link, and each duct that holds several or a site. `linkIds` is by fibre. */
export function ductFailures(
  { sites, fibres }: Pick<SiteNetwork, 'sites' | 'fibres'>,
  linkIds: string[],
  nodeIdsOf: (site: string) => string[],
): Pick<Instance, 'failures'> {
  const byDuct = new Map<string, { id: string; links: string[]; nodes?: string[] }>();
  const groupOf = (id: string): { links: string[]; nodes?: string[] } => {
    const group = byDuct.get(id) ?? { id, links: [] };
    byDuct.set(id, group);
    return group;
  };
  for (const [e, { ducts }] of fibres.entries()) {
    for (const duct of new Set(ducts)) groupOf(duct).links.push(linkIds[e]);
  }
  for (const { name, ducts } of sites) {
    for (const group of [...new Set(ducts)].map(groupOf)) {
      group.nodes ??= [];
      group.nodes.push(...nodeIdsOf(name));
    }
  }
  const groups = [...byDuct.values()].filter(({ links, nodes }) => links.length > 1 || nodes);
  return groups.length > 0 ? { failures: { links: true, groups } } : {};
}
