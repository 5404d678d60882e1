import {
  type FailureAnalysis,
  type FailureName,
  failureNames,
  liesAt,
  type PlanView,
  reroutesOf,
  stateText,
} from '@plynet/analysis';
import { hasHeadroom, hasStates, indexById } from '@plynet/model';
import type { ReportData } from './report-data.ts';

export const DOUBLES_SHOWN = 500;

const keyOf = (name: FailureName): string => failureNames([name], '');

/** What the page shows of failures and of utilisation. */
export function failureData(
  view: PlanView,
  { single, double = [], singlePoints, exposed, utilisation = [] }: FailureAnalysis,
): Pick<ReportData, 'scenarios' | 'singleCount' | 'singlePoints' | 'exposed' | 'peaks'> {
  const { network, plan, sites } = view;
  const indices = new Map(network.failures.map((failure, s) => [keyOf(failure), s]));
  const indexOf = (name: FailureName): number => indices.get(keyOf(name)) as number;
  const scenarioOf = new Map(single.map(({ failures }, i) => [keyOf(failures[0]), i]));
  const demandOf = indexById(network.demands);
  const hopOf = indexById([...network.links, ...(plan.groomingPaths ?? [])]);
  const shown = [...single, ...double.slice(0, DOUBLES_SHOWN)];
  const reroutes = reroutesOf(
    view,
    shown.map(({ failures }) => failures.map(indexOf)),
  );
  const hasPeaks = hasStates(network) || hasHeadroom(network) || utilisation.some(({ metric }) => metric !== undefined);
  return {
    scenarios: shown.map(({ failures, ...outcome }, i) => {
      const parts = failures.map((name) => network.failures[indexOf(name)]);
      const [links, nodes] = [parts.flatMap((part) => part.links), parts.flatMap((part) => part.nodes)];
      return { ...outcome, name: failureNames(failures, ' + '), links, nodes, reroute: reroutes[i] };
    }),
    singleCount: single.length,
    singlePoints: singlePoints.map((point) => ({
      scenario: scenarioOf.get(keyOf(point)) as number,
      cutOff: point.cutOff,
    })),
    exposed: exposed.flatMap(({ demand: id, failures }) => {
      const demand = demandOf.get(id) as number;
      const { from, to } = network.demands[demand];
      const elsewhere = failures.filter(
        (name) => ![from, to].some((end) => liesAt(network, sites, sites[end], network.failures[indexOf(name)])),
      );
      return elsewhere.length > 0 ? { demand, failures: failureNames(elsewhere, ', ') } : [];
    }),
    peaks: utilisation
      .filter(({ carriesRoutes }) => hasPeaks && carriesRoutes)
      .map(({ id, normal, worst, state, metric }) => ({
        hop: hopOf.get(id) as number,
        normal,
        worst,
        state: stateText(state),
        scenario: state.failure && state.scenario === undefined ? scenarioOf.get(keyOf(state.failure)) : undefined,
        metric,
      })),
  };
}
