import { type GroomingPath, type Instance, sum } from '@plynet/model';
import { siteUse } from '@plynet/oracles';
import { exceeds } from '@plynet/tolerances';
import { defined } from '../defined.ts';
import type { Notes } from '../notes.ts';
import type { ReadContext } from '../readers/reader.ts';
import type { SiteNetwork } from '../site-network.ts';
import type { Stack } from '../stack/schema.ts';
import { checkChannels } from './channels.ts';
import { readEquipment } from './equipment.ts';
import { Implied } from './implied.ts';
import { Places } from './places.ts';
import { type InstalledSheets, listOf } from './sheets.ts';
import { Stock } from './stock.ts';
import type { Wave } from './wave.ts';
import { readWaves } from './waves.ts';

/** The instance with the listed equipment and waves installed, and with all that they need. */
export function withInstalled(
  instance: Instance,
  { sites, fibres }: SiteNetwork,
  { gbpsPerUnit = 1 }: Stack,
  sheets: InstalledSheets,
  context: ReadContext,
): Instance {
  if (!sheets.equipment && !sheets.waves && !fibres.some(({ systems }) => systems)) return instance;
  const { notes } = context;
  const places = new Places(
    instance,
    sites.flatMap(({ name, code }) => (code ? [[code, name] as const] : [])),
  );
  const stock = new Stock();
  if (sheets.equipment) readEquipment(listOf(sheets.equipment, 'equipment', context), places, stock);
  stock.include(instance);
  const waves = sheets.waves ? readWaves(listOf(sheets.waves, 'waves', context), places, gbpsPerUnit) : [];

  const implied = new Implied(instance, stock, notes);
  for (const node of instance.nodes) implied.houseListedCards(node);
  implied.carry(waves);
  checkChannels(
    waves,
    (link) => stock.at(link).designs.total,
    (link) => places.isFibre(link),
  );
  implied.equipNodes();
  for (const { site, used, unit, cut } of siteUse(instance, stock.asHardware(instance))) {
    if (!exceeds(used, cut.atMost)) continue;
    notes.addEach(
      'warning',
      "no plan exists, as what is installed passes a site's limit",
      `${site} takes ${used} ${unit} of ${cut.atMost}`,
    );
  }
  const existing = waves.length > 0 ? { groomingPaths: waves.map((wave) => groomingPathOf(wave, notes)) } : undefined;
  return defined({ ...stock.installedIn(instance), existing });
}

function groomingPathOf({ id, layer, ends, links, count, channels }: Wave, notes: Notes): GroomingPath {
  if (channels && layer.channels === undefined)
    notes.add('left out', `the channels of waves, as ${layer.id} assigns none`);
  const hops = links.map((link) => link.id);
  return defined({
    id,
    layer: layer.id,
    ends,
    containers: count,
    hops,
    channels: layer.channels ? channels : undefined,
  });
}

/** How many waves and pieces of hardware an instance has installed. Undefined where it has none. */
export function installedCounts(instance: Instance): { waves: number; items: number } | undefined {
  const stock = new Stock();
  stock.include(instance);
  const holdings = [...instance.nodes, ...instance.links].map((holder) => stock.at(holder));
  const items = sum(holdings.map(({ designs, cards }) => designs.total + cards.total));
  const waves = sum((instance.existing?.groomingPaths ?? []).map(({ containers }) => containers));
  return items > 0 ? { waves, items } : undefined;
}
