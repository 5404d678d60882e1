import {
  counted,
  exposureLines,
  exposureOf,
  type FailureAnalysis,
  type FailureOptions,
  failureNames,
  failuresOf,
  formatShare,
  IN_FULL,
  type PlanView,
  sharedSiteLines,
  sharedSitesOf,
  shareOf,
  tidy,
  wordsOf,
} from '@plynet/analysis';
import { exceeds } from '@plynet/tolerances';

export function failuresFor(view: PlanView, options: FailureOptions): Promise<FailureAnalysis> {
  // Single failures take less time than a thread takes to start.
  return failuresOf(view, options.double ? options : { threads: 0 });
}

/** What can still go wrong with a plan, a sentence or two each, gravest first. */
export function riskLines(view: PlanView, failures: FailureAnalysis): string[] {
  const words = wordsOf(view.network.instance);
  const exposure = exposureOf(view.network);
  const { traffic, protectedTraffic, single } = failures;
  const unprotected = tidy(traffic - protectedTraffic);
  const losing = betweenSites(view, failures).filter(({ lost }) => lost > 0);
  const share = (amount: number): string => `${words.traffic(amount)} (${formatShare(shareOf(amount, traffic))})`;
  return [
    ...exposureLines({ ...exposure, atOwnEnds: 0 }, words, IN_FULL),
    single.length === 0 && 'The plan is made for no failures.',
    exceeds(unprotected, 0) && `${share(unprotected)} of the traffic is not protected.`,
    losing.length > 0
      ? `${counted(losing.length, 'cut')} of a fibre or duct would lose traffic, at worst ${share(losing[0].lost)} with ${failureNames(losing[0].failures, '')}.`
      : betweenSites(view, failures).length > 0 && 'No cut of a single fibre or duct loses traffic.',
    ...sharedSiteLines(sharedSitesOf(view, exposure), IN_FULL),
    ...exposureLines({ ...exposure, weakPoints: [] }, words),
  ].filter((line) => line !== false);
}

/** The single failures of fibres and ducts, worst first. */
function betweenSites({ network, sites }: PlanView, { single }: FailureAnalysis): FailureAnalysis['single'] {
  const cuts = network.failures.filter(({ links }) =>
    links.some((e) => sites[network.links[e].from] !== sites[network.links[e].to]),
  );
  const names = new Set(cuts.map((failure) => failureNames([failure], '')));
  return single.filter(({ failures }) => names.has(failureNames(failures, '')));
}
