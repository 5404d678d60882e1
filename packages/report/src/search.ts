import { formatNumber, formatShare, inWords, type Summary, shareOf } from '@plynet/analysis';
import type { Plan } from '@plynet/model';
import { NOISE, roundUp, scaled } from '@plynet/tolerances';
import { lineChart } from './line-chart.ts';
import { type Content, html, Markup } from './markup.ts';
import { type Tile, tiles } from './tiles.ts';

/** Rounded up, as "at most" must stay true. */
export function gapText(gap: number): string {
  return `${formatNumber(roundUp(gap * 1e4) / 100)}%`;
}

/** How good the plan is proven to be, how full it is, and how the run went. */
export function search(plan: Plan, summary: Summary): Markup {
  const { grooming, words } = summary;
  const { lowerBound } = plan;
  const bound: Tile[] =
    lowerBound === undefined
      ? []
      : [['bound', words.moneyHeading('Lower bound'), formatNumber(lowerBound), 'no plan can cost less']];
  const fills = grooming.map(
    ({ layer, containers, fill }, i): Tile => [
      `fill-${i}`,
      `Fill of ${layer}`,
      formatShare(fill),
      `in ${words.containers(containers, layer)}`,
    ],
  );
  return html`<p class="lead">${proof(plan, summary)}</p>${tiles([...bound, ...fills])}
<div class="cards">${progress(plan)}</div>${findings(plan)}`;
}

function proof({ lowerBound }: Plan, { cost, words: { money } }: Summary): string {
  if (lowerBound === undefined)
    return 'The method that made this plan proves no lower bound, so a cheaper one may exist.';
  const room = Math.max(0, cost.total - lowerBound);
  if (room < scaled(NOISE, cost.total)) return 'It is proven optimal: no plan costs less.';
  const gap = gapText(shareOf(room, cost.total));
  return `It is proven that no plan costs less than ${money(lowerBound)}, so at most ${money(room)} (${gap}) could be saved.`;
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

/** In place of all else, for a run that ended without a plan. */
export function noPlan(plan: Plan): Markup {
  const { status, reasons = [], lowerBound } = plan;
  const words =
    status === 'infeasible'
      ? 'It is proven that no plan meets all demands and limits.'
      : 'No plan was found within the limits of the run. One may still exist.';
  return html`<p class="lead">${words} ${!!lowerBound && `No plan can cost less than ${formatNumber(lowerBound)}.`}</p>
${reasons.length > 0 && html`<div class="card"><h3>Why</h3><ul>${reasons.map((text) => html`<li>${text}</li>`)}</ul></div>`}
<div class="cards">${progress(plan)}</div>${findings(plan)}`;
}

function findings({ findings = {} }: Plan): Content {
  const rows = Object.entries(findings).map(
    ([name, value]) => html`<dt>${inWords(name)}</dt><dd>${formatNumber(value)}</dd>`,
  );
  return (
    rows.length > 0 && html`<details><summary>Figures from the run</summary><dl class="facts">${rows}</dl></details>`
  );
}
