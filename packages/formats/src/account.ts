import { byId, type Instance, sum } from '@plynet/model';
import type { Note, Notes } from './notes.ts';
import { roundTo } from './rounding.ts';
import type { SiteNetwork } from './site-network.ts';
import type { Stack } from './stack/schema.ts';

/** What an import read, and all that it changed or decided on the way. */
export interface Account {
  format: string;
  /** Undefined for a one-layer instance. */
  stack?: string;
  sites: number;
  fibres: number;
  km: number;
  demands: number;
  /** In the instance's base unit. */
  traffic: number;
  /** Undefined where the unit is the file's own. */
  gbps?: number;
  notes: Note[];
}

/** A site whose traffic fills this many of the largest link design points to a wrong unit. */
const ABSURD_LINKS = 10;

export function accountOf(
  format: string,
  network: SiteNetwork,
  instance: Instance,
  notes: Notes,
  stack?: Stack,
): Account {
  const layers = byId(instance.layers);
  const loads = instance.demands.map(({ amount, layer }) => amount * (layers.get(layer)?.unit ?? 1));
  const traffic = sum(loads);
  if (stack) warnOfMagnitude(network, loads, largestLink(instance), stack, notes);
  return {
    format,
    stack: stack?.name,
    sites: network.sites.filter((site) => !site.junction).length,
    fibres: network.fibres.length,
    km: roundTo(sum(network.fibres.map((fibre) => fibre.km ?? 0)), 1),
    demands: loads.length,
    traffic: roundTo(traffic, 6),
    gbps: stack && roundTo(traffic * (stack.gbpsPerUnit ?? 1), 6),
    notes: notes.list(),
  };
}

/** The most traffic that one link design holds. Where layers have footprints, its capacity counts slots. */
function largestLink({ layers, links, linkDesigns }: Instance): number {
  const [units, designs] = [byId(layers), byId(linkDesigns)];
  let largest = 0;
  for (const { footprint = {}, designs: offers = [] } of links) {
    const densities = Object.entries(footprint).map(([layer, size]) => (units.get(layer)?.unit ?? size) / size);
    for (const offer of offers) {
      const capacity = designs.get(typeof offer === 'string' ? offer : offer.id)?.capacity ?? 0;
      largest = Math.max(largest, capacity * Math.max(1, ...densities));
    }
  }
  return largest;
}

function warnOfMagnitude(
  { sites, demands }: SiteNetwork,
  loads: number[],
  largest: number,
  stack: Stack,
  notes: Notes,
): void {
  const links = (2 * sum(loads)) / sites.length / largest;
  if (Number.isFinite(links) && links > ABSURD_LINKS) {
    notes.add(
      'warning',
      `an average site's traffic fills ${Math.round(links)} of the stack's largest link design, so the amounts may be ` +
        'in a smaller unit than the stack expects; --scale 0.001 turns Mbit/s into Gbit/s',
    );
  }
  const tiny = demands.filter(({ amount, gbps, layer }) => {
    return layer === undefined && amount * (gbps === undefined ? 1 : gbps / (stack.gbpsPerUnit ?? 1)) < 0.5;
  });
  if (tiny.length > demands.length / 2) {
    notes.add('warning', 'rounding up more than doubles most demands; --scale FACTOR multiplies the traffic first');
  }
}

/** The account without its warnings, which belong on standard error. */
export function accountText(account: Account): string {
  const { format, stack, sites, fibres, km, demands, traffic, gbps, notes } = account;
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
  const total = gbps === undefined ? `${traffic} units` : `${gbps} Gbit/s`;
  return [
    `Read ${format} into ${stack === undefined ? "one layer with the file's own capacities and prices" : `the stack ${stack}`}`,
    `${counted(sites, 'site')}, ${counted(fibres, 'fibre')}, ${km} km, ${counted(demands, 'demand')}, ${total} of traffic`,
    ...notes.filter(({ kind }) => kind !== 'warning').map(({ kind, text }) => `  ${kind}: ${text}`),
  ].join('\n');
}
