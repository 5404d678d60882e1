import { KIND_NAMES } from '../bill.ts';
import { counted, formatChange, formatNumber, formatShare } from '../numbers.ts';
import { paragraphs, textTable } from '../text-table.ts';
import type { Change } from './change.ts';
import type { Effect, PlanDiff } from './diff.ts';
import type { RouteChange } from './routing.ts';

const SIDES = ['A', 'B', 'Change'];

const columns = ({ a, b, change }: Change): (string | number)[] => [a, b, formatChange(change)];
const arrow = ({ a, b }: Change): string => `${formatNumber(a)} -> ${formatNumber(b)}`;

function headline({ a, b, change }: Change): string {
  if (change === 0) return `Both plans cost ${formatNumber(a)}.`;
  const share = a > 0 ? ` (${formatShare(Math.abs(change) / a)})` : '';
  const difference = `${formatNumber(Math.abs(change))}${share} ${change < 0 ? 'less' : 'more'}`;
  return `Plan A costs ${formatNumber(a)} and plan B ${formatNumber(b)}, which is ${difference}.`;
}

function effectText({ least, most, withinGaps }: Effect): string {
  if (least === undefined || most === undefined) {
    return 'Not both plans have a proven gap, so the difference may come from the search and not from the change.';
  }
  const range = least === most ? formatChange(most) : `between ${formatChange(least)} and ${formatChange(most)}`;
  const proven = `It is proven that the least possible cost changes by ${range}.`;
  return withinGaps
    ? `The difference is smaller than the two gaps, so it may come from the search and not from the change.\n${proven}`
    : proven;
}

function statesText({ worstUtilisation: worst, states = [] }: PlanDiff, top: number): string {
  if (!worst) return '';
  const rows = states.map(({ state, demands }) => [state, demands]);
  return paragraphs(
    `The worst utilisation in any state is ${formatShare(worst.a)} in plan A and ${formatShare(worst.b)} in plan B.`,
    textTable(['State', 'Demands with other routes'], rows, { top }) || 'The routes are the same in every other state.',
  );
}

/** The differences for a terminal, with the `top` rows of each table. */
export function diffText(diff: PlanDiff, top = Infinity): string {
  const { equipment, fibres, groomingPaths, routes } = diff;
  const costs = <T extends Change>(title: string, parts: T[], nameOf: (part: T) => string): string =>
    textTable(
      [title, ...SIDES],
      parts.map((part) => [nameOf(part), ...columns(part)]),
      { top },
    );
  const count = (wanted: RouteChange['how']): string => formatNumber(routes.filter(({ how }) => how === wanted).length);
  const comeAndGone = routes.some(({ how }) => how === 'new' || how === 'ended');
  return paragraphs(
    headline(diff.cost) + (diff.effect ? `\n${effectText(diff.effect)}` : ''),
    costs('Cost by kind', diff.byKind, ({ kind }) => KIND_NAMES[kind]),
    costs('Cost by layer', diff.byLayer, ({ layer }) => layer),
    costs('Cost by site', diff.bySite, ({ site }) => site),
    textTable(
      ['Equipment at', 'Element', 'Item', ...SIDES, 'Cost'],
      equipment.map(({ site, farSite, element, item, count, cost }) => {
        const place = farSite === undefined ? site : `${site} - ${farSite}`;
        return [place, element, item, ...columns(count), formatChange(cost.change)];
      }),
      { top, left: [0, 1, 2] },
    ) || 'The equipment is the same.',
    textTable(
      ['Fibre', 'Between', 'Capacity', 'Load'],
      fibres.map(({ id, sites, capacity, load }) => [id, sites.join(' - '), arrow(capacity), arrow(load)]),
      { top, left: [0, 1] },
    ) || 'The fibres and their loads are the same.',
    textTable(
      ['Grooming path', 'Layer', 'Containers'],
      groomingPaths.map(({ via, layer, containers }) => [via.join(' - '), layer, arrow(containers)]),
      { top, left: [0, 1] },
    ) || 'The grooming paths are the same.',
    `Of ${counted(routes.length + diff.demandsUnchanged, 'demand')}: ${count('rerouted')} rerouted, ` +
      `${count('regroomed')} regroomed on the same links, ` +
      (comeAndGone ? `${count('new')} new, ${count('ended')} ended, ` : '') +
      `${formatNumber(diff.demandsUnchanged)} unchanged.`,
    textTable(
      ['Demand', 'Is', 'Hops', 'km'],
      routes.map(({ demand, how, hops, km }) => [demand, how, arrow(hops), arrow(km)]),
      { top, left: [0, 1] },
    ),
    statesText(diff, top),
  );
}
