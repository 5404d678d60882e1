import { nameKey, UniqueNames } from '../names.ts';
import type { Attributes } from '../readers/attributes.ts';
import { siteFacts } from '../readers/meanings.ts';
import type { DraftNode, ReadContext } from '../readers/reader.ts';
import { SiteIndex } from '../site-index.ts';
import type { Position } from '../site-network.ts';
import { type Feature, isPoint } from './feature.ts';

const NAMES = ['name', 'label', 'sitename', 'nodename', 'site', 'node', 'city', 'title', 'nom', 'nombre'];
const IDS = ['id', 'siteid', 'nodeid', 'code', 'sitecode', 'nodecode'];

export interface PlacedNode {
  node: DraftNode;
  position: Position;
}

export function placedAmong(nodes: Iterable<DraftNode>): PlacedNode[] {
  return [...nodes].flatMap((node) => {
    const position = positionOf(node);
    return position ? { node, position } : [];
  });
}

export function positionOf({ x, y }: DraftNode): Position | undefined {
  return x === undefined || y === undefined ? undefined : [x, y];
}

/** What a place without a name is called. */
export function nameOfPosition([lon, lat]: Position): string {
  return `${Math.abs(lat).toFixed(4)}${lat < 0 ? 'S' : 'N'} ${Math.abs(lon).toFixed(4)}${lon < 0 ? 'W' : 'E'}`;
}

/** The map's points, and the sites of `--nodes`. */
export function sitesOfMap(features: Feature[], { sites, notes }: ReadContext): DraftNode[] {
  const ids = new UniqueNames();
  const seen = new Set<string>();
  const nodes: DraftNode[] = [];
  for (const { attributes, points } of features.filter(isPoint)) {
    for (const position of points) {
      const node = nodeOf(attributes, position);
      const key = `${nameKey(node.label ?? '')} ${nameOfPosition(position)}`;
      if (seen.has(key)) notes.add('merged', 'points of one name on one spot', node.label);
      else nodes.push({ ...node, id: ids.take(node.id) });
      seen.add(key);
    }
  }
  const index = new SiteIndex(nodes);
  const byName = new Map(index.names.map((name, v) => [name, nodes[v]]));
  for (const row of sites?.nodes ?? []) {
    const name = [row.id, row.label ?? ''].find((one) => index.has(one));
    const node = name === undefined ? undefined : byName.get(index.resolve(name));
    if (!node) nodes.push({ ...row });
    else if (positionOf(row)) Object.assign(node, { x: row.x, y: row.y });
  }
  return nodes;
}

function nodeOf(attributes: Attributes, position: Position): DraftNode {
  const codes = IDS.flatMap((name) => attributes.text(name) ?? []);
  const label = attributes.text(...NAMES) ?? codes[0] ?? nameOfPosition(position);
  const [id = label, ...aliases] = codes;
  return { id, label, aliases, x: position[0], y: position[1], ...siteFacts(attributes), place: attributes.place };
}
