import { formatNumber, type RoadmapSummary, roadmapVerdict, shareOf } from '@plynet/analysis';
import { periodLink } from './document.ts';
import { html, type Markup } from './markup.ts';

/** The roadmap as a whole, with a link to each period. */
export function roadmapSection(summary: RoadmapSummary): Markup {
  const { periods, words } = summary;
  const most = Math.max(...periods.map(({ spending }) => spending));
  const rows = periods.map(({ name, traffic, spending, discounted }, t) => {
    const bar = html`<span class="bar"><i class="new" style="width:${(100 * shareOf(spending, most)).toFixed(2)}%"></i></span>`;
    const figures = [traffic, spending, discounted].map(
      (value) => html`<td class="number">${formatNumber(value)}</td>`,
    );
    return html`<tr><th scope="row">${periodLink(t, name)}</th>${figures}<td class="wide-only">${bar}</td></tr>`;
  });
  const headings = [words.trafficHeading('Traffic'), words.moneyHeading('Spending'), 'Discounted'];
  return html`<p class="lead">${roadmapVerdict(summary).join(' ')}</p>
<div class="card"><table class="plain" id="periods"><thead><tr><th>Period</th>
${headings.map((heading) => html`<th class="number">${heading}</th>`)}<td class="wide-only"></td></tr></thead>
<tbody>${rows}</tbody></table></div>`;
}
