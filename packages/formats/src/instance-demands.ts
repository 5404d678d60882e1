import { byId, didYouMean, InputError, type Instance } from '@plynet/model';
import { trafficOf } from './build/directions.ts';
import { readTrafficFile } from './build/traffic-file.ts';
import { type Demand, type DemandRules, instanceDemands } from './demands.ts';
import { FormerDemands } from './former-demands.ts';
import { openDocument } from './input/document.ts';
import { pairKey, quote, wordKey } from './names.ts';
import { type Note, Notes } from './notes.ts';
import type { ImportOptions } from './options.ts';
import { SiteIndex } from './site-index.ts';

type Node = Instance['nodes'][number];

/**
 * Reads new traffic for an instance, from any file that `--demands` takes. Ends are site names or node ids. A row with
 * the name of one of the instance's demands, or else with the ends of just one, keeps its id, layer, protection and limits.
 */
export async function readInstanceDemands(
  file: string,
  instance: Instance,
  options: Pick<ImportOptions, 'decimal' | 'encoding' | 'trafficDirection'> = {},
): Promise<{ demands: Demand[]; notes: Note[] }> {
  const notes = new Notes();
  const places = new Map<string, Node[]>();
  for (const node of instance.nodes) {
    if (node.site && !places.get(node.site)?.push(node)) places.set(node.site, [node]);
  }
  for (const node of instance.nodes) if (!places.has(node.id)) places.set(node.id, [node]);
  const sites = new SiteIndex(
    [...places.keys()].map((id) => ({ id })),
    'ids',
    notes,
  );

  const document = await openDocument(file, { options, notes });
  const draft = readTrafficFile(document, sites, { options, notes });
  const isUndirected = (instance.direction ?? 'undirected') === 'undirected';
  const fitting = isUndirected ? (draft.convention === 'list' ? 'two-way' : 'larger') : 'one-way';
  const traffic = trafficOf(draft, sites, {
    notes,
    options: { trafficDirection: options.trafficDirection ?? fitting },
  });
  const rules = { wholeAmounts: (instance.flow ?? 'integer') === 'integer', locate: locator(instance, places, notes) };
  const former = new FormerDemands(instance, notes);
  const rows = traffic.demands.map((row) => ({ ...row, layer: row.layer ?? former.named(row)?.layer }));
  const demands = former.merge(rows, instanceDemands(rows, rules, notes));
  return { demands, notes: notes.list() };
}

function locator(instance: Instance, places: Map<string, Node[]>, notes: Notes): DemandRules['locate'] {
  const layers = byId(instance.layers);
  const used = new Set(instance.demands.map((demand) => demand.layer));
  const finestFirst = instance.layers.toSorted((a, b) => a.unit - b.unit);
  const usual = finestFirst.find((layer) => used.has(layer.id)) ?? finestFirst[0];
  const served = new Set(instance.demands.flatMap(({ layer, ends }) => ends.map((end) => pairKey([layer, end]))));
  return ({ ends, layer: wanted, amount, gbps, place }) => {
    const layer = wanted === undefined ? usual : instance.layers.find(({ id }) => wordKey(id) === wordKey(wanted));
    if (!layer) {
      throw new InputError(
        `${place}: there is no layer ${quote(wanted ?? '')}${didYouMean(wanted ?? '', layers.keys())}`,
      );
    }
    const [from, to] = ends.map((site) => {
      const able = (places.get(site) ?? []).filter((node) => node.layers.includes(layer.id));
      // The element that takes this layer's demands already, or else the one that packs it into a coarser layer.
      const node =
        able.find(({ id }) => served.has(pairKey([layer.id, id]))) ??
        able.find((one) => one.layers.some((other) => layer.into?.includes(other))) ??
        able[0];
      if (!node) throw new InputError(`${place}: no node of ${quote(site)} supports the layer ${quote(layer.id)}`);
      return node.id;
    });
    if (gbps !== undefined && instance.trafficUnit !== 'Gbit/s')
      notes.add('assumed', "the instance's base unit is 1 Gbit/s");
    return { ends: [from, to], layer: layer.id, amount: gbps === undefined ? amount : (amount * gbps) / layer.unit };
  };
}
