import { atLeast, type Term } from '@plynet/lp';
import { sumOf, times } from '../terms.ts';
import { type Detour, detourTerms } from './detours.ts';
import type { LogicalNetwork } from './logical-network.ts';

/** Something for each hop, by `Sites.key`, and for each site that traffic can pass through. */
export interface ByPlace<Value> {
  onHop: Map<number, Value>;
  through: Map<number, Value>;
}

/**
 * Each hop of a layer holds its direct traffic and the paths that take it, and the transit of each site holds those
 * that pass through. `paths` are columns, to which the existing routes add. Returns the rows.
 */
export function addPathLoads(
  logical: LogicalNetwork,
  layer: number,
  detours: ReadonlyMap<number, Detour>,
  transit: ReadonlyMap<number, number>,
  paths?: ByPlace<number[]>,
): ByPlace<number> {
  const { problem } = logical;
  const kept = logical.kept[layer];
  const rows: ByPlace<number> = { onHop: new Map(), through: new Map() };
  for (const [key, detour] of detours) {
    const taken = [...detour.own, ...sumOf(paths?.onHop.get(key) ?? [])];
    const terms = [...logical.roomBetween(...detour.pair, layer), ...detourTerms(detour), ...times(-1, taken)];
    const need = detour.amount + (kept.onHop.get(key) ?? 0);
    if (terms.length > 0) rows.onHop.set(key, problem.addRow(atLeast(terms, need)));
  }
  for (const [site, column] of transit) {
    const terms: Term[] = [[column, 1], ...sumOf(paths?.through.get(site) ?? [], -1)];
    rows.through.set(site, problem.addRow(atLeast(terms, kept.through.get(site) ?? 0)));
  }
  return rows;
}
