import {
  type BillLine,
  billCsv,
  billOfMaterials,
  counted,
  type FailureOptions,
  failureVerdict,
  formatNumber,
  type PlanView,
  type RoadmapSummary,
  summaryOf,
  totalTraffic,
  viewOf,
  wordsOf,
} from '@plynet/analysis';
import { type Instance, type Plan, sum } from '@plynet/model';
import { collect } from './collect.ts';
import { documentOf, type Part } from './document.ts';
import { DOUBLES_SHOWN } from './failure-data.ts';
import { html, type Markup } from './markup.ts';
import { overview } from './overview.ts';
import { failuresFor, riskLines } from './risks.ts';
import { roadmapSection } from './roadmap-section.ts';
import { noPlan, search } from './search.ts';

export type ReportOptions = FailureOptions;

/** One HTML file that works offline, for a plan that holds or for a run that ended without one. */
export async function renderReport(instance: Instance, plan: Plan, options: ReportOptions = {}): Promise<string> {
  const head = {
    kind: 'Network plan',
    title: instance.name || 'Network',
    description: instance.description,
    footer: footerOf(instance),
  };
  if (plan.status === 'infeasible' || plan.status === 'unknown') {
    const sections = [{ id: 'overview', title: 'Overview', content: noPlan(plan) }];
    return documentOf({ ...head, facts: [counted(instance.demands.length, 'demand')], sections });
  }
  const view = viewOf(instance, plan);
  const bill = billOfMaterials(view);
  const { sections, data } = await partOf(view, bill, options);
  const last = { id: 'search', title: 'The search', content: search(plan, summaryOf(view, bill)) };
  return documentOf({ ...head, facts: factsOf(view), sections: [...sections, last], data });
}

/** The same for a roadmap that holds. The page steps through its periods. */
export async function renderRoadmap(summary: RoadmapSummary, options: ReportOptions = {}): Promise<string> {
  const [{ instance }] = summary.periods;
  const periods: Part[] = [];
  for (const { name, instance, plan, bill } of summary.periods) {
    periods.push(await partOf(viewOf(instance, plan), bill, options, name));
  }
  const names = summary.periods.map(({ name }) => name);
  return documentOf({
    kind: 'Network roadmap',
    title: commonStart(names) || names[0],
    description: instance.description,
    facts: [counted(periods.length, 'period')],
    sections: [{ id: 'roadmap', title: 'Roadmap', content: roadmapSection(summary) }],
    periods,
    footer: footerOf(instance),
  });
}

async function partOf(view: PlanView, bill: BillLine[], options: ReportOptions, period?: string): Promise<Part> {
  const failures = await failuresFor(view, options);
  const data = collect(view, bill, failures);
  const shortened = (failures.double?.length ?? 0) > DOUBLES_SHOWN;
  const verdict = html`<p class="lead">${failureVerdict(failures)}
${shortened && `The ${DOUBLES_SHOWN} worst double failures are listed.`}</p>`;
  const download = html`<a class="button download" download="bill-of-materials.csv"
 href="data:text/csv;base64,${Buffer.from(billCsv(bill)).toString('base64')}">Download as CSV</a>`;
  const lead = overview(view.plan, summaryOf(view, bill), bill, riskLines(view, failures));
  const sections = [
    { id: 'overview', title: 'Overview', heading: period, content: lead },
    { id: 'network', title: 'Network' },
    { id: 'materials', title: 'Bill of materials', content: download },
    { id: 'failures', title: 'Failures', content: verdict },
    ...(data.sites.some((site) => site.shelves.length > 0) ? [{ id: 'sites', title: 'Sites' }] : []),
    { id: 'routing', title: 'Routing' },
    ...(data.spectrum.uses.length > 0 ? [{ id: 'channels', title: 'Spectrum' }] : []),
  ];
  return { sections, data };
}

function footerOf({ currency, trafficUnit }: Instance): Markup {
  return html`<p>Costs are in ${currency ?? "the instance's own prices"}, and traffic is in ${trafficUnit ?? 'its base unit'}.
Made by plynet.</p>`;
}

function factsOf({ network, sites, capacity }: PlanView): string[] {
  const { instance, links, demands } = network;
  const fibres = [...links.entries()].filter(([, { from, to }]) => sites[from] !== sites[to]);
  const inUse = fibres.filter(([e]) => capacity[e] > 0);
  const km = Math.round(sum(inUse.map(([, link]) => link.km)));
  return [
    counted(new Set(sites).size, 'site'),
    `${formatNumber(inUse.length)} of ${counted(fibres.length, 'fibre')} in use`,
    ...(km > 0 ? [`${formatNumber(km)} km`] : []),
    counted(demands.length, 'demand'),
    `${wordsOf(instance).traffic(totalTraffic(instance))}${instance.trafficUnit ? '' : ' units'} of traffic`,
  ];
}

/** The words that the names of all periods begin with: "Core, period 1" and "Core, period 2" are of "Core". */
function commonStart(names: string[]): string {
  const words = names[0].split(' ');
  const shared = words.findIndex((word, i) => names.some((name) => name.split(' ')[i] !== word));
  return words
    .slice(0, shared < 0 ? undefined : shared)
    .join(' ')
    .replace(/[\s,:;-]*(period)?$/i, '');
}
