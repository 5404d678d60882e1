import { byId, didYouMean, InputError, type Instance } from '@plynet/model';
import { defined } from '../defined.ts';
import { type DemandRules, instanceDemands } from '../demands.ts';
import { ductFailures } from '../failures.ts';
import { labelOf, quote, UniqueNames, wordKey } from '../names.ts';
import { Notes } from '../notes.ts';
import { denoise, roundTo } from '../rounding.ts';
import type { Protection, SiteNetwork } from '../site-network.ts';
import type { Stack } from './schema.ts';

export interface StackOptions {
  /** For demands that state none. */
  protection?: Protection;
  /** Is told what was rounded. */
  notes?: Notes;
}

type Link = Instance['links'][number];

const nodeId = (site: string, element: string): string => `${site}/${element}`;

/** Expands each site into the stack's elements, `SITE/ELEMENT`, and prices each fibre by its length. */
export function applyStack(network: SiteNetwork, stack: Stack, options: StackOptions = {}): Instance {
  const { protection, notes = new Notes() } = options;
  const linkIds = new UniqueNames();
  const fibres = fibreLinks(network, stack, linkIds);
  const siteLinks = network.sites.flatMap(({ name, junction }) =>
    (junction ? [] : (stack.siteLinks ?? [])).map(
      ({ ends, ...link }): Link => ({
        id: linkIds.take(nodeId(name, ends.join('-'))),
        ends: [nodeId(name, ends[0]), nodeId(name, ends[1])],
        ...structuredClone(link),
      }),
    ),
  );
  const { layers, cards, nodeDesigns, linkDesigns, grooming } = structuredClone(stack);
  return defined({
    format: 'plynet-instance/1',
    name: network.name,
    direction: network.oneWay ? 'bidirected' : undefined,
    grooming,
    layers,
    cards,
    nodeDesigns,
    linkDesigns,
    nodes: network.sites.flatMap(({ name, lon, lat, junction }) =>
      stack.elements
        .filter(({ id }) => !junction || id === stack.fibre.element)
        .map(({ id, ...element }) =>
          defined({ id: nodeId(name, id), site: name, lon, lat, ...structuredClone(element) }),
        ),
    ),
    links: [...siteLinks, ...fibres],
    demands: instanceDemands(network.demands, { protection, wholeAmounts: true, locate: locator(stack, notes) }, notes),
    ...ductFailures(
      network,
      fibres.map((link) => link.id),
      (site) => stack.elements.map(({ id }) => nodeId(site, id)),
    ),
  });
}

function fibreLinks(network: SiteNetwork, stack: Stack, ids: UniqueNames): Link[] {
  const { element, designs, layers, ...rest } = stack.fibre;
  const catalogue = byId(stack.linkDesigns);
  return network.fibres.map((fibre) => {
    const { ends, km = 0 } = fibre;
    return defined({
      id: ids.take(labelOf(fibre)),
      ends: [nodeId(ends[0], element), nodeId(ends[1], element)],
      km: fibre.km,
      layers: [...layers],
      designs: designs
        .filter(({ maxKm = Infinity }) => km <= maxKm)
        .map(({ id, costPerKm = 0 }) => ({ id, cost: roundTo((catalogue.get(id)?.cost ?? 0) + costPerKm * km, 2) })),
      ...rest,
      course: fibre.course,
    });
  });
}

function locator(stack: Stack, notes: Notes): DemandRules['locate'] {
  const layers = byId(stack.layers);
  const entries = new Map(stack.traffic.map((entry) => [wordKey(entry.layer), entry]));
  return (demand) => {
    const { layer: wanted, ends, amount, gbps, routingUnit = 1 } = demand;
    const entry = wanted === undefined ? stack.traffic[0] : entries.get(wordKey(wanted));
    if (!entry) {
      const known = stack.traffic.map(({ layer }) => layer);
      throw new InputError(
        `${demand.place ?? `demand ${labelOf(demand)}`}: the stack ${stack.name} takes demands in ` +
          `${known.join(', ')}, not in ${quote(wanted ?? '')}${didYouMean(wanted ?? '', known)}`,
      );
    }
    const containerGbps = (stack.gbpsPerUnit ?? 1) * (layers.get(entry.layer)?.unit ?? 1);
    const perUnit = gbps === undefined ? 1 : gbps / containerGbps;
    if (perUnit !== 1) {
      const factor = denoise(perUnit);
      notes.add(
        'assumed',
        `amounts are converted from the unit that the file names to ${entry.layer} containers, × ${factor}`,
      );
    } else if (gbps === undefined && entry !== stack.traffic[0]) {
      notes.add(
        'assumed',
        `amounts in layer ${entry.layer} count its containers, as the file names no unit such as Gbps`,
      );
    }
    return {
      ends: [nodeId(ends[0], entry.element), nodeId(ends[1], entry.element)],
      layer: entry.layer,
      amount: amount * routingUnit * perUnit,
    };
  };
}
