import { InputError } from '@plynet/model';
import { mapAmounts } from '../amounts.ts';
import { mapAll } from '../faults.ts';
import type { Document } from '../input/document.ts';
import { labelOf, quote, tidy } from '../names.ts';
import type { Draft, DraftNode, ReadContext, SiteTable } from '../readers/reader.ts';
import { SiteIndex } from '../site-index.ts';
import type { SiteNetwork, Traffic } from '../site-network.ts';
import { componentsOf, gravityTraffic, hasWeights, uniformTraffic } from '../traffic.ts';
import { withSimpleCourses } from './courses.ts';
import { trafficOf } from './directions.ts';
import { fibresOf } from './fibres.ts';
import { withoutForbidden } from './forbidden.ts';
import { geographyOf, sitesOf, withLengths, withoutPlaceholders } from './geography.ts';
import { withoutJoints } from './junctions.ts';
import { inOneUnit } from './rates.ts';
import { withScenario } from './scenarios.ts';
import { withRiskNames } from './shared-risks.ts';
import { readTrafficFile } from './traffic-file.ts';

export interface NetworkRules {
  name: string;
  /** A stack needs a length for every fibre. */
  forStack: boolean;
  /** Links in opposite directions stay apart, and capacities keep their unit. */
  keepLinks: boolean;
  /** Its demands replace the draft's. */
  trafficFile?: Document;
  scenarioFiles: Document[];
}

/** From what a file says to sites, fibres and traffic, with a note of each decision. */
export function buildNetwork(read: Draft, rules: NetworkRules, context: ReadContext): SiteNetwork {
  const { notes } = context;
  const draft = withRiskNames(read, notes);
  const index = new SiteIndex(draft.nodes, 'ids', notes);
  const byName = new SiteIndex(draft.nodes, 'names', notes);
  const { nodes, geographic } = withSiteTable(namedNodes(draft, index, context), draft, byName, context);
  const links = fibresOf(draft.links, index, !rules.keepLinks, context);
  const geography = geographyOf(nodes, links, geographic);
  const topology = {
    name: rules.name,
    sites: sitesOf(nodes, geography, notes),
    fibres: withLengths(withoutPlaceholders(links, geography, context), geography, rules.forStack, notes),
  };

  if (rules.trafficFile && draft.demands.length > 0)
    notes.add('left out', "the network's own demands, for those of --demands");
  const base = rules.trafficFile
    ? trafficOf(readTrafficFile(rules.trafficFile, byName, context), byName, context)
    : trafficOf(draft, index, context);
  const traffic = rules.scenarioFiles.reduce((known, file) => withScenario(known, file, byName, context), base);
  const stated = withSimpleCourses(withoutJoints(withoutForbidden({ ...topology, ...traffic }, notes), notes));
  const network = withTrafficFlags(
    rules.forStack ? stated : inOneUnit(stated, draft.capacityGbps, rules.keepLinks, notes),
    context,
  );
  warnOfGaps(network, context);
  return network;
}

/** The nodes with their site names as ids. */
function namedNodes({ nodes }: Draft, index: SiteIndex, { notes }: ReadContext): DraftNode[] {
  const ids = new Set<string>();
  return mapAll([...nodes.entries()], ([v, node]) => {
    if (ids.has(node.id)) throw new InputError(`${node.place}: the node id ${quote(node.id)} is used twice`);
    ids.add(node.id);
    const id = index.names[v];
    if (id !== (tidy(node.label ?? '') || node.id))
      notes.add('assumed', 'nodes of the same name are different sites', id);
    return { ...node, id };
  });
}

/** A table of sites gives coordinates and weights to a network of any format. */
function withSiteTable(nodes: DraftNode[], draft: Draft, index: SiteIndex, { sites }: ReadContext): SiteTable {
  if (!sites || sites.nodes === draft.nodes) return { nodes, geographic: draft.geographic };
  const rows = new Map(
    mapAll(
      sites.nodes,
      (row) => [index.resolve(index.has(row.id) ? row.id : row.label || row.id, row.place), row] as const,
    ),
  );
  const locates = sites.nodes.some((row) => row.x !== undefined);
  // Positions in a drawing must not be mixed with the table's coordinates.
  const keepsOwn = !locates || geographyOf(nodes, [], draft.geographic).inDegrees;
  return {
    nodes: nodes.map((node) => {
      const row = rows.get(node.id);
      const { x, y } = (row?.x === undefined && keepsOwn ? node : row) ?? {};
      return { ...node, x, y, weight: row?.weight ?? node.weight, plant: row?.plant };
    }),
    geographic: locates ? sites.geographic : draft.geographic,
  };
}

function withTrafficFlags(network: SiteNetwork, { options, notes }: ReadContext): SiteNetwork {
  const { scale = 1, gravity, uniform } = options;
  if (scale !== 1) notes.add('assumed', `the traffic of the files is multiplied by ${scale}`);
  if (gravity) {
    notes.add(
      'assumed',
      `gravity traffic weighs a site by its ${hasWeights(network) ? 'population or weight' : 'fibres'}`,
    );
  }
  const made = [
    gravity ? gravityTraffic(network, gravity) : [],
    uniform ? uniformTraffic(network, uniform) : [],
  ].flat();
  const back: Traffic['demands'] = network.oneWay
    ? made.map((one) => ({ ...one, ends: [one.ends[1], one.ends[0]] }))
    : [];
  const scaled = network.demands.map((demand) =>
    mapAmounts(demand, ({ amount, gbps }) => ({ amount: amount * scale, gbps })),
  );
  return { ...network, demands: [scaled, made, back].flat() };
}

function warnOfGaps(network: SiteNetwork, { notes }: ReadContext): void {
  if (network.demands.length === 0) {
    notes.add(
      'warning',
      'the network has no demands; add some with --demands FILE, --gravity TOTAL or --uniform TOTAL',
    );
  }
  const component = componentsOf(network);
  const parts = new Set(component.values());
  for (const part of parts.size > 1 ? parts : []) {
    notes.add('warning', 'the network falls into parts that no fibre joins', `that of ${network.sites[part].name}`);
  }
  for (const demand of network.demands) {
    if (component.get(demand.ends[0]) === component.get(demand.ends[1])) continue;
    notes.add('warning', 'no plan exists, as no fibres join the ends of some demands', labelOf(demand));
  }
}
