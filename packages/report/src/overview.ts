import {
  type BillLine,
  formatNumber,
  formatShare,
  gapOnNew,
  orderOf,
  type Spending,
  type Summary,
  shareOf,
  type Words,
} from '@plynet/analysis';
import { type Plan, sum } from '@plynet/model';
import { latencyTiles } from './latency-tiles.ts';
import { type Content, html, type Markup } from './markup.ts';
import { gapText } from './search.ts';
import { type Tile, tiles } from './tiles.ts';

const MOST_ITEMS = 12;
/** More risks than these are folded away. */
const MOST_RISKS = 6;

/** What to buy, what it costs, and the risks that remain. */
export function overview(plan: Plan, summary: Summary, bill: BillLine[], risks: string[]): Markup {
  return html`${lead(summary)}${tiles([...costTiles(plan, summary), ...latencyTiles(summary.latency)])}
<div class="cards">${order(bill, summary.words)}${riskList(risks)}</div>${breakdown(summary)}`;
}

function lead({ cost, words: { money } }: Summary): Markup {
  if (cost.sunk === 0)
    return html`<p class="lead">This plan carries all the traffic at a cost of <b>${money(cost.total)}</b>.</p>`;
  return html`<p class="lead">This plan carries all the traffic with <b>${money(cost.new)}</b> of new spending, on top of
the ${money(cost.sunk)} that is installed.</p>`;
}

function costTiles(plan: Plan, { cost, words }: Summary): Tile[] {
  const { lowerBound, status } = plan;
  const isGrowth = cost.sunk > 0;
  const all: Tile[] = isGrowth
    ? [['new', words.moneyHeading('New spending'), formatNumber(cost.new), 'what there is to order']]
    : [];
  all.push([
    'cost',
    words.moneyHeading('Cost'),
    formatNumber(cost.total),
    isGrowth ? 'installed and new together' : 'of the whole network',
  ]);
  if (lowerBound === undefined) return all;
  const room = Math.max(0, cost.total - lowerBound);
  const note = status === 'optimal' ? 'proven optimal' : `at most ${words.money(room)} could be saved`;
  if (isGrowth) all.push(['gap-new', 'Gap on new spending', gapText(gapOnNew(plan, cost) ?? 0), note]);
  all.push(['gap', 'Gap', gapText(shareOf(room, cost.total)), isGrowth ? 'the same, of the whole cost' : note]);
  return all;
}

function order(bill: BillLine[], words: Words): Markup {
  const items = orderOf(bill).filter(({ cost }) => cost !== 0);
  const rest = items.length > MOST_ITEMS ? items.splice(MOST_ITEMS - 1) : [];
  const row = (name: Content, count: string, cost: number): Markup =>
    html`<tr><th scope="row">${name}</th><td class="number">${count}</td><td class="number">${formatNumber(cost)}</td></tr>`;
  const rows = items.map(({ item, description, partNumber, count, cost }) => {
    const codes = [description && item, partNumber].filter(Boolean).join(', ');
    return row(html`${description ?? item} ${codes && html`<small>${codes}</small>`}`, formatNumber(count), cost);
  });
  const table = html`<table class="plain"><thead><tr><th>Item</th><th class="number">Count</th>
<th class="number">${words.moneyHeading('Cost')}</th></tr></thead><tbody>${rows}
${rest.length > 0 && row(`${rest.length} other items`, '', sum(rest.map(({ cost }) => cost)))}</tbody></table>`;
  return html`<div class="card" id="order"><h3>What to buy</h3>
${items.length > 0 ? table : html`<p>Nothing: what is installed is enough.</p>`}</div>`;
}

function riskList(risks: string[]): Markup {
  const list = (lines: string[]): Markup => html`<ul class="risks">${lines.map((line) => html`<li>${line}</li>`)}</ul>`;
  const more = risks.slice(MOST_RISKS);
  return html`<div class="card" id="risks"><h3>Risks that remain</h3>${list(risks.slice(0, MOST_RISKS))}
${more.length > 0 && html`<details><summary>${more.length} more</summary>${list(more)}</details>`}</div>`;
}

function bars(id: string, title: string, parts: [label: string, cost: Spending][], whole: number): Markup {
  const width = (cost: number): string => `width:${(100 * shareOf(cost, whole)).toFixed(2)}%`;
  const rows = parts.map(
    ([label, cost]) => html`<tr><th scope="row">${label}</th>
<td><span class="bar"><i class="sunk" style="${width(cost.sunk)}"></i><i class="new" style="${width(cost.new)}"></i></span></td>
<td class="number">${formatNumber(cost.total)}</td>
<td class="number muted">${formatShare(shareOf(cost.total, whole))}</td></tr>`,
  );
  return html`<table class="bars" id="${id}"><caption>${title}</caption>${rows}</table>`;
}

function breakdown({ cost, byLayer, byCategory }: Summary): Content {
  if (byCategory.length === 0) return false;
  const layers = byLayer.map((part): [string, Spending] => [part.layer || 'no layer', part]);
  const categories = byCategory.map((part): [string, Spending] => [part.category, part]);
  const key = html`<p class="legend"><span><i class="sunk"></i>installed</span><span><i class="new"></i>new</span></p>`;
  return html`<div class="card breakdown">${bars('by-kind', 'Cost by kind of equipment', categories, cost.total)}
${bars('by-layer', 'Cost by layer', layers, cost.total)}${cost.sunk > 0 && key}</div>`;
}
