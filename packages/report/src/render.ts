import {
  billCsv,
  billOfMaterials,
  counted,
  type FailureAnalysis,
  type FailureOptions,
  failuresOf,
  failureVerdict,
  formatNumber,
  type PlanView,
  summaryOf,
  viewOf,
} from '@plynet/analysis';
import { type Instance, type Plan, sum } from '@plynet/model';
import { collect, DOUBLES_SHOWN } from './collect.ts';
import { documentOf } from './document.ts';
import { html } from './markup.ts';
import { findings, noPlan, overview } from './overview.ts';

export type ReportOptions = FailureOptions;

/** One HTML file that works offline, for a plan that holds or for a run that ended without one. */
export async function renderReport(instance: Instance, plan: Plan, options: ReportOptions = {}): Promise<string> {
  const head = { title: instance.name || 'Network', description: instance.description };
  if (plan.status === 'infeasible' || plan.status === 'unknown') {
    const sections = [{ id: 'overview', title: 'Overview', content: noPlan(plan) }];
    return documentOf({
      ...head,
      facts: [counted(instance.demands.length, 'demand')],
      sections,
      footer: findings(plan),
    });
  }
  const view = viewOf(instance, plan);
  const bill = billOfMaterials(view);
  // Single failures take less time than a thread takes to start.
  const failures = await failuresOf(view, options.double ? options : { threads: 0 });
  const data = collect(view, bill, failures);
  const shortened = (failures.double?.length ?? 0) > DOUBLES_SHOWN;
  const verdict = html`<p class="lead">${failureVerdict(failures)}
${survivesCuts(view, failures) && html`<b>No cut of a single fibre loses traffic.</b>`}
${shortened && `The ${DOUBLES_SHOWN} worst double failures are listed.`}</p>`;
  const download = html`<a class="button download" download="bill-of-materials.csv"
 href="data:text/csv;base64,${Buffer.from(billCsv(bill)).toString('base64')}">Download as CSV</a>`;
  return documentOf({
    ...head,
    facts: factsOf(view, failures.traffic),
    sections: [
      { id: 'overview', title: 'Overview', content: overview(plan, summaryOf(view, bill)) },
      { id: 'network', title: 'Network' },
      { id: 'routing', title: 'Routing' },
      ...(data.spectrum.uses.length > 0 ? [{ id: 'channels', title: 'Spectrum' }] : []),
      { id: 'failures', title: 'Failures', content: verdict },
      ...(data.sites.some((site) => site.shelves.length > 0) ? [{ id: 'sites', title: 'Sites' }] : []),
      { id: 'materials', title: 'Bill of materials', content: download },
    ],
    footer: html`${findings(plan)}<p>Costs are in the instance's currency; traffic, load and capacity are in its base
unit. Made by plynet.</p>`,
    data,
  });
}

/** Whether links fail one by one, and only those inside a site lose traffic. */
function survivesCuts({ network, sites }: PlanView, { singlePoints }: FailureAnalysis): boolean {
  const losing = new Set(singlePoints.filter(({ kind }) => kind === 'link').map(({ id }) => id));
  const isHarmless = network.links.every(({ id, from, to }) => sites[from] === sites[to] || !losing.has(id));
  return isHarmless && singlePoints.length > 0 && network.failures.some(({ kind }) => kind === 'link');
}

function factsOf({ network, sites, capacity }: PlanView, traffic: number): string[] {
  const fibres = [...network.links.entries()].filter(([, { from, to }]) => sites[from] !== sites[to]);
  const inUse = fibres.filter(([e]) => capacity[e] > 0);
  const km = Math.round(sum(inUse.map(([, link]) => link.km)));
  return [
    counted(new Set(sites).size, 'site'),
    `${formatNumber(inUse.length)} of ${counted(fibres.length, 'fibre')} in use`,
    ...(km > 0 ? [`${formatNumber(km)} km`] : []),
    counted(network.demands.length, 'demand'),
    `${formatNumber(traffic)} units of traffic`,
  ];
}
