import type { Instance } from '@plynet/model';
import type { SiteNetwork } from './site-network.ts';

export const FAILURE_KINDS = ['fibres', 'links', 'nodes'] as const;
export type FailureKind = (typeof FAILURE_KINDS)[number];

/** Whether each fibre fails alone. */
export function fibresFail(kinds: readonly FailureKind[]): boolean {
  return kinds.includes('fibres') || kinds.includes('links');
}

/** The single failures of the `kinds`, by default each link, and each duct that adds to them. `linkIds` is by fibre. */
export function failuresOf(
  { sites, fibres }: Pick<SiteNetwork, 'sites' | 'fibres'>,
  linkIds: string[],
  nodeIdsOf: (site: string) => string[],
  kinds?: readonly FailureKind[],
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
  const singles = kinds ?? ['links'];
  const groups = [...byDuct.values()].filter(({ links, nodes }) => links.length > 1 || nodes || !fibresFail(singles));
  if (!kinds && groups.length === 0) return {};
  const flags = Object.fromEntries(singles.map((kind) => [kind, true]));
  return { failures: { ...flags, ...(groups.length > 0 && { groups }) } };
}
