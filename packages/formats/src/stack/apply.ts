import { byId, didYouMean, InputError, type Instance } from '@plynet/model';
import { defined } from '../defined.ts';
import { type DemandRules, instanceTraffic } from '../demands.ts';
import { limitDetours, type RouteRules } from '../detours.ts';
import { failuresOf } from '../failures.ts';
import { withHeadroom } from '../headroom.ts';
import { withFibrePlant } from '../installed/fibre-plant.ts';
import { labelOf, quote, UniqueNames, wordKey } from '../names.ts';
import { Notes } from '../notes.ts';
import { checkOwnLimits } from '../own-limits.ts';
import { denoise } from '../rounding.ts';
import type { SiteNetwork } from '../site-network.ts';
import { type ExpandedStack, expandStack } from './expand.ts';
import { fibreOffers } from './fibre-offers.ts';
import { crossableFibres, osnrOf } from './reach.ts';
import type { Stack } from './schema.ts';

export interface StackOptions extends RouteRules {
  /** Is told what was rounded, assumed or left out. */
  notes?: Notes;
}

type Link = Instance['links'][number];

const nodeId = (site: string, element: string): string => `${site}/${element}`;

/** Expands each site into the stack's elements, `SITE/ELEMENT`, and prices each fibre by its length. */
export function applyStack(given: SiteNetwork, stated: Stack, options: StackOptions = {}): Instance {
  const { protection, notes = new Notes() } = options;
  const rules: RouteRules = { ...stated.defaults, ...defined(options) };
  const crossable = { ...given, fibres: crossableFibres(given, stated, notes) };
  // A protected demand would have to survive over a fibre that it cannot cross. Stacks without modes keep such fibres.
  const network = stated.transceivers ? crossable : given;
  const stack = expandStack(stated, network, notes);
  const elementsAt = (junction?: boolean): Stack['elements'] =>
    stack.elements.filter(({ id }) => !junction || id === stack.fibre.element);
  const junctions = new Set(network.sites.filter((site) => site.junction).map((site) => site.name));

  const linkIds = new UniqueNames();
  const fibres = fibreLinks(network, stack, linkIds, notes);
  const demands = limitDetours(checkOwnLimits(crossable, rules, notes), rules, notes);
  const { layers, cards, nodeDesigns, linkDesigns, grooming } = stack;
  return defined({
    format: 'plynet-instance/1',
    name: network.name,
    currency: stack.currency,
    trafficUnit: stack.trafficUnit,
    direction: network.oneWay ? 'bidirected' : undefined,
    grooming,
    layers: layers.map((layer) =>
      layer.id === stack.traffic[0].layer ? withHeadroom(layer, rules.utilisation, notes) : layer,
    ),
    cards,
    nodeDesigns,
    linkDesigns,
    nodes: network.sites.flatMap(({ name, lon, lat, junction, use }) =>
      elementsAt(junction).map(({ id, ...element }) =>
        defined({
          id: nodeId(name, id),
          site: name,
          lon,
          lat,
          ...structuredClone(element),
          ...(use === 'required' && element.designs?.length && !element.minDesigns ? { minDesigns: 1 } : {}),
        }),
      ),
    ),
    links: [...siteLinks(network, stack, linkIds), ...fibres],
    ...instanceTraffic(
      { ...network, demands },
      { protection, wholeAmounts: true, locate: locator(stack, notes) },
      notes,
    ),
    ...failuresOf(
      network,
      fibres.map((link) => link.id),
      (site) => elementsAt(junctions.has(site)).map(({ id }) => nodeId(site, id)),
      rules.failures,
    ),
    osnr: osnrOf(stated),
  });
}

function siteLinks({ sites }: SiteNetwork, stack: ExpandedStack, ids: UniqueNames): Link[] {
  return sites
    .filter((site) => !site.junction)
    .flatMap((site) =>
      stack.siteLinks.map(
        ({ name, ends, ...link }): Link => ({
          id: ids.take(nodeId(site.name, name)),
          ends: [nodeId(site.name, ends[0]), nodeId(site.name, ends[1])],
          ...structuredClone(link),
        }),
      ),
    );
}

function fibreLinks(network: SiteNetwork, stack: Stack, ids: UniqueNames, notes: Notes): Link[] {
  const { element, designs: _designs, lease: _lease, layers, ...rest } = stack.fibre;
  const offersOn = fibreOffers(stack, notes);
  return network.fibres.map((fibre) => {
    const link: Link = defined({
      id: ids.take(labelOf(fibre)),
      ends: [nodeId(fibre.ends[0], element), nodeId(fibre.ends[1], element)],
      km: fibre.km,
      layers: [...layers],
      designs: offersOn(fibre),
      ...structuredClone(rest),
      course: fibre.course,
    });
    return withFibrePlant(link, fibre, notes);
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
