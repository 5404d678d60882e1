import { InputError } from '@plynet/model';
import type { ColumnFlags } from '../column-flags.ts';
import { nameKey, quote } from '../names.ts';
import type { DraftNode, ReadContext, SiteTable } from '../readers/reader.ts';
import { coordinates } from './coordinates.ts';
import { bareLayout, findHeader, type Layout, missingColumns, noHeader, type TableKind } from './header.ts';
import { List } from './list.ts';
import { sitePlant, USE_ROLES } from './plant.ts';
import { placeOf, type Sheet } from './sheet.ts';

const SITES: TableKind = {
  name: 'a table of sites',
  roles: ['name', 'id', 'lon', 'lat', 'weight', ...USE_ROLES, 'power', 'rack'],
  required: ['name'],
};

export function locatedSitesLayout(sheet: Sheet, flags?: ColumnFlags): Layout | undefined {
  const layout = findHeader(sheet, { ...SITES, required: ['lon', 'lat'] }, flags);
  const { name, id, lon, lat } = layout?.columns ?? {};
  if (!layout || name || id) return layout;
  // Names under an empty or unknown header stand before the coordinates.
  if (lon?.index && lat?.index)
    return { ...layout, columns: { ...layout.columns, name: { index: 0, header: 'site' } } };
  return undefined;
}

export function readSites(sheet: Sheet, context: ReadContext): SiteTable {
  const { columns: flags } = context;
  const layout =
    locatedSitesLayout(sheet, flags) ??
    findHeader(sheet, SITES, flags) ??
    findHeader(sheet, { ...SITES, required: ['id'] }, flags) ??
    bareLayout(sheet, ['name'], ['lon', 'lat']);
  if (!layout) throw noHeader(sheet, SITES, flags);
  const { lon, lat } = layout.columns;
  if (!lon !== !lat) {
    throw missingColumns(placeOf(sheet, sheet.rows[layout.header]), layout.headers, [lon ? 'lat' : 'lon'], SITES.name);
  }
  const list = new List(sheet, layout, context);
  const geographic = /^x/i.test(layout.columns.lon?.header ?? '') ? undefined : true;
  const [lonOf, latOf] = (['lon', 'lat'] as const).map((axis) => coordinates(list, axis, geographic));
  const weightOf = list.numbers('weight', 'the weight');
  const plantOf = sitePlant(list);
  const known = new Map<string, DraftNode>();
  list.read((row, place) => {
    const [name, code] = [list.text(row, 'name'), list.text(row, 'id')];
    const id = code || name;
    if (id === '') throw new InputError(`${place}: the name of the site is missing`);
    const plant = { ...plantOf(row, place), code: code || undefined };
    const node = { id, plant, label: name, x: lonOf(row, place), y: latOf(row, place), weight: weightOf(row), place };
    const first = known.get(nameKey(id));
    if (!first) known.set(nameKey(id), node);
    else if (first.x === node.x && first.y === node.y) context.notes.add('merged', 'sites that are listed twice', id);
    else throw new InputError(`${place}: the site ${quote(id)} has other coordinates at ${first.place}`);
  });
  return { nodes: [...known.values()], geographic };
}
