import {
  checkShape,
  didYouMean,
  InputError,
  type Instance,
  indexById,
  isDiversified,
  matricesOf,
  type Network,
  type Plan,
  type PluginFactory,
  type PluginTools,
  routingOf,
} from '@plynet/model';
import { z } from 'zod';
import { networkOf } from '../survey.ts';
import { type Flow, flowsOf, type Stretch } from './flow.ts';
import { pairsOf } from './pairs.ts';
import { connectionsOf } from './segments.ts';

const schema = z.strictObject({ demands: z.array(z.string()).optional() });

/** What a flow turns into, for the plan's annotations; undefined where it turns into nothing. */
type Conversion = (flow: Flow, tools: PluginTools, idsOf: (stretch: Stretch) => string[]) => object[] | undefined;

/** One demand under one traffic matrix. */
interface Converted {
  owner: { demand: string; scenario?: string };
  parts: ReturnType<Conversion>;
}

export const onePlusOne = fromDiversification('one-plus-one', 'split into disjoint pairs', (flow, tools, idsOf) =>
  pairsOf(flow, tools)?.map(({ amount, working, protection }) => ({
    amount,
    hops: idsOf(working),
    backup: idsOf(protection),
  })),
);

export const sncp = fromDiversification('sncp', 'form protected segments', (flow, tools, idsOf) =>
  connectionsOf(flow, tools)?.map(({ amount, segments }) => ({
    amount,
    segments: segments.map(({ working, protection }) => ({
      ends: [0, working.hops.length].map((at) => flow.network.nodes[working.walk.own[at]].id),
      hops: idsOf(working),
      backup: idsOf(protection),
    })),
  })),
);

/** An oracle that converts each diversified demand and annotates the plan with the result, or rejects the plan. */
function fromDiversification(name: string, aim: string, convert: Conversion): PluginFactory {
  return (options) => {
    const { demands } = checkShape(schema, options ?? {}, `plugin ${name}`);
    const converted = (plan: Plan, instance: Instance, tools: PluginTools): Converted[] => {
      const network = networkOf(instance);
      const routing = routingOf(network, plan);
      const hops = [...network.links, ...(plan.groomingPaths ?? [])];
      return matricesOf(network).flatMap((matrix, m) => {
        const routes = m === 0 ? routing.routes : (routing.scenarios?.[m - 1].routes ?? []);
        return flowsOf(matrix, { ...routing, routes }, chosen(name, network, demands)).map((flow) => ({
          owner: { demand: network.demands[flow.demand].id, ...(m > 0 && { scenario: network.scenarios[m - 1].id }) },
          parts: convert(flow, tools, (stretch) => stretch.hops.map((hop) => hops[hop].id)),
        }));
      });
    };
    return {
      name,
      repairPlan(plan, instance, tools) {
        const note = converted(plan, instance, tools).flatMap(({ owner, parts = [] }) =>
          parts.map((part) => ({ ...owner, ...part })),
        );
        return { ...plan, annotations: { ...plan.annotations, [name]: note } };
      },
      checkPlan: (plan, instance, tools) =>
        converted(plan, instance, tools)
          .filter(({ parts }) => !parts)
          .map(({ owner: { demand, scenario } }) => {
            const where = scenario === undefined ? '' : ` in scenario ${JSON.stringify(scenario)}`;
            return `the routes of demand ${JSON.stringify(demand)}${where} do not ${aim}`;
          }),
    };
  };
}

function chosen(name: string, { demands }: Network, ids: string[] | undefined): number[] {
  if (!ids) return [...demands.keys()].filter((k) => isDiversified(demands[k]));
  const index = indexById(demands);
  return ids.map((id) => {
    const k = index.get(id);
    if (k !== undefined && isDiversified(demands[k])) return k;
    const cause = k === undefined ? `is unknown${didYouMean(id, index.keys())}` : 'is not diversified';
    throw new InputError(`plugin ${name}: demands: ${JSON.stringify(id)} ${cause}`);
  });
}
