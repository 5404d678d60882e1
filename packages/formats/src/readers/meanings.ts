import { plainNumber } from '../input/number.ts';
import { lengthAmong } from '../measures.ts';
import { wordKey } from '../names.ts';
import { isRiskName, readRisks } from '../risks.ts';
import { LENGTH } from '../units.ts';
import { type Attributes, isYes } from './attributes.ts';
import type { DraftLink, DraftNode, ReadContext } from './reader.ts';

/** Types of places where fibres are spliced or amplified, and no traffic ends. */
const JUNCTION_TYPE =
  /(junction|splice|joint|closure|waypoint|branchingunit|manhole|handhole|amplifier|^ila|^fused)(point|box|site|hut)?s?$/;

/** What the attributes of a graph's node or a map's point say of a site. */
export function siteFacts(node: Attributes): Pick<DraftNode, 'weight' | 'junction' | 'ducts'> {
  const population = plainNumber(node.get('population'));
  const type = wordKey(node.text('type', 'nodetype', 'sitetype', 'kind', 'role', 'folder') ?? '');
  return {
    weight: population >= 0 ? population : undefined,
    // The Topology Zoo calls a junction a hyperedge.
    junction: isYes(node.get('hyperedge', 'junction')) || JUNCTION_TYPE.test(type),
    ducts: risksOf(node),
  };
}

/** What the attributes of a graph's edge or a map's line say of a fibre. `lengthUnit` is the file's. */
export function fibreFacts(
  edge: Attributes,
  lengthUnit: string | undefined,
  context: ReadContext,
): Pick<DraftLink, 'km' | 'ducts'> {
  return { km: lengthAmong(edge.entries, lengthUnit, edge.place, context), ducts: risksOf(edge) };
}

/** The unit of length that the attributes of a whole graph or map state. */
export function lengthUnitOf(file: Attributes): string | undefined {
  const general = file.text('unit', 'units');
  const own = file.text('lengthunit', 'lengthunits', 'distanceunit', 'distanceunits', 'distunit');
  return own ?? (LENGTH.factorOf(general ?? '') ? general : undefined);
}

function risksOf({ entries }: Attributes): string[] {
  return readRisks([...entries].filter(([name]) => isRiskName(name)).map(([, value]) => value));
}
