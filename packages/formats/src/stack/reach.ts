import { ShortestPaths } from '@plynet/graph';
import { byId, InputError, type OsnrOptions } from '@plynet/model';
import { lineNoise } from '@plynet/oracles';
import { roundUp } from '@plynet/tolerances';
import { fibreGraph } from '../fibre-graph.ts';
import { IMPORT_LIMITS } from '../limits.ts';
import { labelOf, quote } from '../names.ts';
import type { Notes } from '../notes.ts';
import { roundTo } from '../rounding.ts';
import type { Fibre, SiteNetwork } from '../site-network.ts';
import { componentsOf } from '../traffic.ts';
import { type Mode, modesOf } from './modes.ts';
import type { Stack } from './schema.ts';

/** The oracle's options, where a mode states an OSNR. Its spans are those of the amplifiers, unless the stack says. */
export function osnrOf(stack: Stack): OsnrOptions | undefined {
  const thresholds = modesOf(stack).flatMap(({ id, osnr }) => (osnr === undefined ? [] : [[id, osnr] as const]));
  if (thresholds.length === 0) return undefined;
  const spans = stack.fibre.designs.flatMap((design) => design.amplifiers?.everyKm ?? []);
  return {
    thresholds: Object.fromEntries(thresholds),
    ...(spans.length > 0 && { spanKm: Math.max(...spans) }),
    ...stack.osnr,
  };
}

/**
 * A length that no wave of the mode passes on these fibres. For a mode with an OSNR it is that of a wave over the
 * quietest fibre again and again: the oracle decides below it, and bounds, which ask no oracle, can rely on it.
 */
export function reachOf(mode: Mode, stack: Stack, fibres: Fibre[]): number | undefined {
  if (mode.osnr === undefined) return mode.maxKm;
  const noise = lineNoise(osnrOf(stack) ?? {});
  // A wave over n fibres passes n + 1 nodes between its two ends.
  const leastPerKm = fibres.reduce(
    (least, { km = 0 }) => (km > 0 ? Math.min(least, (noise.ofLink(km) + noise.node) / km) : least),
    Infinity,
  );
  const byNoise = Math.max(0, roundUp((noise.budgetOf(mode.osnr) - noise.node) / leastPerKm));
  return Math.min(mode.maxKm ?? Infinity, byNoise);
}

/** Whether the shortest way between some two sites is longer than `limit`. */
export function isWiderThan(network: SiteNetwork, limit: number): boolean {
  const { graph, km } = fibreGraph(network);
  const paths = new ShortestPaths(graph);
  return network.sites.some((_, source) => {
    const reached = paths.grow(source, km);
    return paths.distance[paths.order[reached - 1]] > limit;
  });
}

/** The fibres that something of the stack can cross. Each other gets a warning, or an error where a demand needs it. */
export function crossableFibres(network: SiteNetwork, stack: Stack, notes: Notes): Fibre[] {
  const obstacleOf = obstacles(stack);
  const fibres = network.fibres.filter((fibre) => obstacleOf(fibre.km ?? 0) === undefined);
  if (fibres.length === network.fibres.length) return fibres;

  const kept = new Set(fibres);
  const [before, after] = [componentsOf(network), componentsOf({ ...network, fibres })];
  const parts = ({ ends }: { ends: [string, string] }): boolean =>
    before.get(ends[0]) === before.get(ends[1]) && after.get(ends[0]) !== after.get(ends[1]);
  const lost = network.fibres.filter((fibre) => !kept.has(fibre));
  const causeOf = (fibre: Fibre): string => {
    const km = fibre.km ?? 0;
    const name = `${fibre.place ? `${fibre.place}: ` : ''}fibre ${quote(labelOf(fibre))}`;
    return `${name} is ${roundTo(km, 1)} km long, and ${obstacleOf(km)}`;
  };
  const advice = 'split it at a site that can regenerate';

  const stranded = network.demands.find(parts);
  if (stranded && stack.transceivers) {
    const causes = lost.filter(parts).slice(0, IMPORT_LIMITS.faults);
    throw new InputError([
      ...causes.map((fibre) => `${causeOf(fibre)}; ${advice}`),
      `${stranded.place ? `${stranded.place}: ` : ''}demand ${quote(labelOf(stranded))} has no other way`,
    ]);
  }
  for (const fibre of lost.slice(0, IMPORT_LIMITS.faults)) {
    notes.add('warning', `${causeOf(fibre)}, so no plan can use it; ${advice}`);
  }
  if (lost.length > IMPORT_LIMITS.faults) {
    notes.add('warning', `${lost.length - IMPORT_LIMITS.faults} more fibres are too long for the stack ${stack.name}`);
  }
  return fibres;
}

/** Why nothing crosses a fibre of a length; undefined where something does. */
function obstacles(stack: Stack): (km: number) => string | undefined {
  const longestOf = (items: { maxKm?: number }[]): number =>
    items.reduce((longest, { maxKm = Infinity }) => Math.max(longest, maxKm), -Infinity);
  const layers = byId(stack.layers);
  const carriers: Pick<Mode, 'maxKm' | 'osnr'>[] = [
    ...stack.fibre.layers.flatMap((id) => layers.get(id) ?? []),
    ...modesOf(stack),
  ];
  const [longestDesign, longestReach] = [longestOf(stack.fibre.designs), longestOf(carriers)];
  const noise = lineNoise(osnrOf(stack) ?? {});
  const margin = stack.osnr?.margin ? `, less a margin of ${stack.osnr.margin} dB,` : '';
  const what = `${stack.transceivers ? 'mode' : 'layer'} of the stack ${stack.name}`;
  return (km) => {
    if (km > longestDesign) return `no link design of the stack ${stack.name} spans more than ${longestDesign} km`;
    if (km > longestReach) return `no ${what} reaches more than ${longestReach} km`;
    const gathered = noise.ofLink(km) + 2 * noise.node;
    const crosses = ({ maxKm = Infinity, osnr }: (typeof carriers)[number]): boolean =>
      km <= maxKm && (osnr === undefined || gathered <= noise.budgetOf(osnr));
    if (carriers.some(crosses)) return undefined;
    return `its OSNR of ${roundTo(-10 * Math.log10(gathered), 1)} dB${margin} is too low for each ${what} that reaches so far`;
  };
}
