import {
  counted,
  formatNumber,
  formatShare,
  inWords,
  KIND_NAMES,
  type Spending,
  type Summary,
  shareOf,
} from '@plynet/analysis';
import type { Plan } from '@plynet/model';
import { NOISE, roundUp, scaled } from '@plynet/tolerances';
import { latencyTiles } from './latency-tiles.ts';
import { lineChart } from './line-chart.ts';
import { type Content, html, Markup } from './markup.ts';

/** Rounded up, as "at most" must stay true. */
function gapText(gap: number): string {
  return `${formatNumber(roundUp(gap * 1e4) / 100)}%`;
}

function tile(name: string, label: string, value: string, note: string): Markup {
  return html`<div class="tile"><dt>${label}</dt><dd class="figure" id="${name}">${value}</dd><dd>${note}</dd></div>`;
}

/** Cost, bound and gap, in figures and in words. */
function headline({ lowerBound, status }: Plan, { cost, grooming, latency }: Summary): Markup {
  const total = formatNumber(cost.total);
  const tiles = [tile('cost', 'Cost', total, cost.sunk > 0 ? 'installed and new together' : 'of the whole network')];
  if (cost.sunk > 0) {
    tiles.push(tile('new', 'New spending', formatNumber(cost.new), `${formatNumber(cost.sunk)} is already installed`));
  }
  let words = 'The method that made it proves no lower bound, so a cheaper plan may exist.';
  if (lowerBound !== undefined) {
    const room = Math.max(0, cost.total - lowerBound);
    const [bound, gap] = [formatNumber(lowerBound), gapText(shareOf(room, cost.total))];
    tiles.push(tile('bound', 'Lower bound', bound, 'no plan can cost less'));
    tiles.push(tile('gap', 'Gap', gap, status === 'optimal' ? 'proven optimal' : 'the most that could be saved'));
    words =
      room < scaled(NOISE, cost.total)
        ? 'It is proven optimal: no plan costs less.'
        : `It is proven that no plan costs less than ${bound}, so at most ${formatNumber(room)} (${gap}) could be saved.`;
  }
  for (const [i, { layer, containers, fill }] of grooming.entries()) {
    tiles.push(tile(`fill-${i}`, `Fill of ${layer}`, formatShare(fill), `in ${counted(containers, 'container')}`));
  }
  tiles.push(...latencyTiles(latency).map((parts) => tile(...parts)));
  return html`<p class="lead">This plan carries all the traffic at a cost of <b>${total}</b>. ${words}</p>
<dl class="tiles">${tiles}</dl>`;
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

function breakdown({ cost, byLayer, byKind }: Summary): Content {
  if (byKind.length === 0) return false;
  const layers = byLayer.map((part): [string, Spending] => [part.layer || 'no layer', part]);
  const kinds = byKind.map((part): [string, Spending] => [KIND_NAMES[part.kind], part]);
  const key = html`<p class="legend"><span><i class="sunk"></i>installed</span><span><i class="new"></i>new</span></p>`;
  return html`<div class="card breakdown">${bars('by-layer', 'Cost by layer', layers, cost.total)}
${bars('by-kind', 'Cost by kind of equipment', kinds, cost.total)}${cost.sunk > 0 && key}</div>`;
}

function progress({ history = [] }: Plan): Content {
  const end = history.at(-1)?.seconds ?? 0;
  const series = (['cost', 'lowerBound'] as const).flatMap((key) => {
    const points = history.flatMap((sample): [number, number][] => {
      const value = sample[key];
      return value === undefined || (key === 'lowerBound' && value <= 0) ? [] : [[sample.seconds, value]];
    });
    const last = points.at(-1);
    const name = key === 'cost' ? 'Best plan' : 'Lower bound';
    return last ? { name, points: [...points, [end, last[1]] as const] } : [];
  });
  if (series.length === 0) return false;
  const title = 'Cost and bound during the run';
  const x = { label: 'Seconds', domain: [0, end || 1] as [number, number] };
  const chart = lineChart({ title, x, y: { label: 'Cost' }, series, step: true, width: 560, height: 210 });
  return html`<div class="card chart" id="history"><h3>${title}</h3>${new Markup(chart)}</div>`;
}

export function overview(plan: Plan, summary: Summary): Markup {
  return html`${headline(plan, summary)}<div class="cards">${breakdown(summary)}${progress(plan)}</div>`;
}

/** In place of all else, for a run that ended without a plan. */
export function noPlan(plan: Plan): Markup {
  const { status, reasons = [], lowerBound } = plan;
  const words =
    status === 'infeasible'
      ? 'It is proven that no plan meets all demands and limits.'
      : 'No plan was found within the limits of the run. One may still exist.';
  return html`<p class="lead">${words} ${!!lowerBound && `No plan can cost less than ${formatNumber(lowerBound)}.`}</p>
${reasons.length > 0 && html`<div class="card"><h3>Why</h3><ul>${reasons.map((text) => html`<li>${text}</li>`)}</ul></div>`}
<div class="cards">${progress(plan)}</div>`;
}

export function findings({ findings = {} }: Plan): Content {
  const rows = Object.entries(findings).map(
    ([name, value]) => html`<dt>${inWords(name)}</dt><dd>${formatNumber(value)}</dd>`,
  );
  return (
    rows.length > 0 && html`<details><summary>Figures from the run</summary><dl class="facts">${rows}</dl></details>`
  );
}
