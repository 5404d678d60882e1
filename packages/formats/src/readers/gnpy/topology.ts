import { checkShape, didYouMean, InputError } from '@plynet/model';
import { z } from 'zod';
import { mapAll } from '../../faults.ts';
import { holderOf } from '../../input/json.ts';
import { coordinate } from '../../input/number.ts';
import { readLength } from '../../measures.ts';
import { quote } from '../../names.ts';
import type { Notes } from '../../notes.ts';
import { SiteIndex } from '../../site-index.ts';
import type { SiteDemand } from '../../site-network.ts';
import type { DraftLink, DraftNode, ReadContext, Reader } from '../reader.ts';
import { serviceDemands } from './services.ts';

const DEFAULT_KM = 80;
const NEAR_ORIGIN_DEGREES = 10;

const uid = z.union([z.string().min(1), z.number().transform(String)]);
const value = z.unknown().optional();
// An unknown city is empty, null or, in YANG-style files, `[null]`.
const location = z.object({ city: uid.optional().catch(undefined), latitude: value, longitude: value });
const element = z.object({
  uid,
  type: z.string(),
  params: z.object({ length: value, length_units: z.string().nullish() }).nullish(),
  metadata: z.object({ location: location.nullish() }).nullish(),
});
const schema = z.object({
  network_name: z.string().nullish(),
  elements: z.array(element),
  connections: z.array(z.object({ from_node: uid, to_node: uid })),
});

type Element = z.output<typeof element> & { next: Set<Element>; place: string };

const isRoadm = ({ type }: Element): boolean => /roadm$/i.test(type);
const isFibre = ({ type }: Element): boolean => /fib(er|re)$/i.test(type);
const isTerminal = (element: Element): boolean => isRoadm(element) || /transceiver$/i.test(element.type);

export const gnpy: Reader = {
  format: 'GNPy',
  read({ file, json }, context) {
    const { notes } = context;
    const topology = holderOf(json, 'elements');
    if (!topology) return undefined;
    const data = checkShape(schema, topology, file);
    const elements = connect(data, file);
    const terminals = elements.filter(isTerminal);
    const passed = new Set<Element>();
    const chains = terminals.flatMap((from) => [...from.next].flatMap((first) => follow(from, first, passed, context)));

    // A transceiver belongs to the ROADM that it reaches without a fibre. Any other is a site of its own.
    const hostOf = new Map<Element, Element>();
    const links: DraftLink[] = [];
    for (const { from, to, km } of chains) {
      if (km === undefined && isRoadm(from) !== isRoadm(to))
        hostOf.set(isRoadm(to) ? from : to, isRoadm(to) ? to : from);
      else links.push({ ends: [from.uid, to.uid], km: km ?? 0, oneWay: true, place: from.place });
    }
    const sites = terminals.filter((one) => !hostOf.has(one));
    const cities = sites.flatMap((site) => site.metadata?.location?.city ?? []);
    const byCity = new Set(cities).size === cities.length;
    const nodes = new Map(sites.map((site) => [site, nodeOf(site, byCity)]));
    for (const [transceiver, roadm] of hostOf) nodes.get(roadm)?.aliases?.push(transceiver.uid);
    for (const element of elements) {
      if (isFibre(element) && !passed.has(element)) {
        notes.add('warning', 'fibres that no site leads to are left out', element.uid);
      }
    }
    if (passed.size > links.length)
      notes.add('merged', 'each chain of spans and amplifiers between two sites, into one link');
    return {
      name: data.network_name ?? undefined,
      nodes: withoutUnknownPlaces([...nodes.values()]),
      links,
      demands: ownDemands(serviceDemands(json, file, context) ?? [], [...nodes.values()], notes),
      convention: 'one-way',
    };
  },
};

function connect({ elements, connections }: z.output<typeof schema>, file: string): Element[] {
  const byUid = new Map<string, Element>();
  mapAll([...elements.entries()], ([i, element]) => {
    const place = `${file}: elements[${i}]`;
    if (byUid.has(element.uid)) throw new InputError(`${place}: the uid ${quote(element.uid)} is used twice`);
    byUid.set(element.uid, { ...element, next: new Set(), place });
  });
  mapAll([...connections.entries()], ([i, connection]) => {
    const [from, to] = [connection.from_node, connection.to_node].map((name) => {
      const found = byUid.get(name);
      if (found) return found;
      throw new InputError(`${file}: connections[${i}]: no element is ${quote(name)}${didYouMean(name, byUid.keys())}`);
    });
    from.next.add(to);
  });
  return [...byUid.values()];
}

/** Walks a chain of line elements to the next ROADM or transceiver. `km` is undefined where it has no fibre. */
function follow(
  from: Element,
  first: Element,
  passed: Set<Element>,
  context: ReadContext,
): { from: Element; to: Element; km?: number }[] {
  let km: number | undefined;
  let at = first;
  while (!isTerminal(at)) {
    if (passed.has(at) || at.next.size > 1) {
      throw new InputError(`${at.place}: lines join or branch at ${quote(at.uid)}, which is not a ROADM`);
    }
    passed.add(at);
    if (isFibre(at)) km = (km ?? 0) + lengthOf(at, context);
    if (at.next.size === 0) {
      context.notes.add('warning', 'chains that end at no site are left out', at.uid);
      return [];
    }
    [at] = at.next;
  }
  return [{ from, to: at, km }];
}

function lengthOf({ uid, params, place }: Element, context: ReadContext): number {
  // YANG-style files put the name of a module before an identity.
  const unit = params?.length_units?.replace(/^[\w-]+:/, '') ?? 'km';
  return readLength(params?.length, unit, place, context) ?? defaultLength(uid, context.notes);
}

export function defaultLength(fibre: string, notes: Notes): number {
  notes.add('warning', `fibres without a length are ${DEFAULT_KM} km long, as in GNPy`, fibre);
  return DEFAULT_KM;
}

function nodeOf({ uid, metadata, place }: Element, byCity: boolean): DraftNode {
  const { city, longitude, latitude } = metadata?.location ?? {};
  const name = uid.replace(/^(roadm|trx)[ _-]+/i, '');
  const [x, y] = [longitude, latitude].map((value) => coordinate(value, place));
  return { id: uid, label: (byCity && city) || name, aliases: [], x, y, place };
}

/** GNPy writes zeros for a place that it does not know. Its examples also draw networks around the origin. */
function withoutUnknownPlaces(nodes: DraftNode[]): DraftNode[] {
  const fromOrigin = ({ x = 0, y = 0 }: DraftNode): number => Math.hypot(x, y);
  if (nodes.some((node) => fromOrigin(node) > 0 && fromOrigin(node) < NEAR_ORIGIN_DEGREES)) return nodes;
  return nodes.map((node) => (fromOrigin(node) > 0 ? node : { ...node, x: undefined, y: undefined }));
}

/** The API's file may hold services for another topology than its own. */
function ownDemands(demands: SiteDemand[], nodes: DraftNode[], notes: Notes): SiteDemand[] {
  const sites = new SiteIndex(nodes);
  if (demands.length === 0 || demands.some(({ ends }) => ends.some((end) => sites.has(end)))) return demands;
  notes.add('warning', "the file's requests name none of its sites, and are left out");
  return [];
}
