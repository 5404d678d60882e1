import { byId, type Instance, sum } from '@plynet/model';
import { installedCounts } from './installed/install.ts';
import { quote } from './names.ts';
import type { Note, Notes } from './notes.ts';
import type { Period } from './periods.ts';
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
  /** The waves, and the chassis, cards and systems, that are there already. */
  installed?: { waves: number; items: number };
  /** The traffic of each scenario or period, in the unit of `gbps` or else of `traffic`. */
  matrices?: { name: string; traffic: number }[];
  /** The failure groups that were made of shared risks. */
  riskGroups: { name: string; fibres: number }[];
  /** Shared risks that only one fibre names, and that so make no group. */
  loneRisks: string[];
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
  periods?: Period[],
): Account {
  const loads = loadsOf(instance);
  const matrices =
    periods?.map(({ name, instance: own }) => ({ name, loads: loadsOf(own) })) ??
    instance.scenarios?.map(({ id, amounts }) => ({ name: id, loads: loadsOf(instance, amounts) }));
  const traffic = sum(loads);
  if (stack) warnOfMagnitude(network, loads, largestLink(instance), stack, notes);
  const risks = risksOf(network, instance);
  warnOfWholeGroups(risks.riskGroups, network, notes);
  return {
    format,
    stack: stack?.name,
    sites: network.sites.filter((site) => !site.junction).length,
    fibres: network.fibres.length,
    km: roundTo(sum(network.fibres.map((fibre) => fibre.km ?? 0)), 1),
    demands: loads.length,
    traffic: roundTo(traffic, 6),
    gbps: stack && roundTo(traffic * (stack.gbpsPerUnit ?? 1), 6),
    matrices: matrices?.map((one) => ({
      name: one.name,
      traffic: roundTo(sum(one.loads) * (stack?.gbpsPerUnit ?? 1), 6),
    })),
    installed: installedCounts(instance),
    ...risks,
    notes: notes.list(),
  };
}

/** By demand, in the base unit. */
function loadsOf({ layers, demands }: Instance, amounts: Record<string, number> = {}): number[] {
  const known = byId(layers);
  return demands.map(
    ({ id, amount, layer }) => (Object.hasOwn(amounts, id) ? amounts[id] : amount) * (known.get(layer)?.unit ?? 1),
  );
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

function risksOf({ fibres }: SiteNetwork, { failures }: Instance): Pick<Account, 'riskGroups' | 'loneRisks'> {
  const counts = new Map<string, number>();
  for (const name of fibres.flatMap(({ ducts }) => [...new Set(ducts)])) counts.set(name, (counts.get(name) ?? 0) + 1);
  const grouped = new Set(failures?.groups?.map(({ id }) => id));
  return {
    riskGroups: [...grouped].map((name) => ({ name, fibres: counts.get(name) ?? 0 })),
    loneRisks: [...counts].flatMap(([name, count]) => (count === 1 && !grouped.has(name) ? name : [])),
  };
}

/** Such a name is more likely a column's default than a duct. */
function warnOfWholeGroups(groups: Account['riskGroups'], { fibres }: SiteNetwork, notes: Notes): void {
  for (const { name } of groups.filter((group) => group.fibres === fibres.length && fibres.length > 2)) {
    notes.add('warning', `every fibre has the shared risk ${quote(name)}, so nothing can be protected against it`);
  }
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
        'in a smaller unit than the stack expects; --rate-unit Mbit/s or --scale 0.001 settles it',
    );
  }
  const tiny = demands.filter(({ amount, gbps, layer }) => {
    return layer === undefined && amount * (gbps === undefined ? 1 : gbps / (stack.gbpsPerUnit ?? 1)) < 0.5;
  });
  if (tiny.length > demands.length / 2) {
    notes.add('warning', 'rounding up more than doubles most demands; --scale FACTOR multiplies the traffic first');
  }
}

const MOST_LISTED = 30;

function listed(title: string, items: string[]): string[] {
  const more = items.length > MOST_LISTED ? `; and ${items.length - MOST_LISTED} more, which --json lists` : '';
  return items.length > 0 ? [`  ${title}: ${items.slice(0, MOST_LISTED).join('; ')}${more}`] : [];
}

/** The account without its warnings, which belong on standard error. */
export function accountText(account: Account): string {
  const { format, stack, sites, fibres, km, demands, traffic, gbps, riskGroups, loneRisks, notes } = account;
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
  const { installed } = account;
  const unit = gbps === undefined ? 'units' : 'Gbit/s';
  const total = `${gbps ?? traffic} ${unit}`;
  return [
    `Read ${format} into ${stack === undefined ? "one layer with the file's own capacities and prices" : `the stack ${stack}`}`,
    `${counted(sites, 'site')}, ${counted(fibres, 'fibre')}, ${km} km, ${counted(demands, 'demand')}, ${total} of traffic`,
    ...listed(
      'installed',
      installed ? [counted(installed.waves, 'wave'), `${counted(installed.items, 'piece')} of hardware`] : [],
    ),
    ...listed(
      'traffic in',
      (account.matrices ?? []).map((one) => `${one.name} ${one.traffic} ${unit}`),
    ),
    ...listed(
      'fail together',
      riskGroups.map((group) => `${group.name} (${counted(group.fibres, 'fibre')})`),
    ),
    ...listed('shared risks that only one fibre names', loneRisks),
    ...notes.filter(({ kind }) => kind !== 'warning').map(({ kind, text }) => `  ${kind}: ${text}`),
  ].join('\n');
}
