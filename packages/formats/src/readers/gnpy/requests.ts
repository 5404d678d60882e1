import { InputError } from '@plynet/model';
import { mapAll } from '../../faults.ts';
import { isAbsent, plainNumber } from '../../input/number.ts';
import { readRate } from '../../measures.ts';
import { pairKey, quote } from '../../names.ts';
import { denoise } from '../../rounding.ts';
import type { SiteDemand } from '../../site-network.ts';
import type { ReadContext } from '../reader.ts';

const ONE_WAVE_GBPS = 100;

/** A path request, from JSON or from a row of the service sheet. */
export interface Request {
  id: string;
  ends: [string, string];
  bandwidth: unknown;
  bandwidthUnit: string;
  isBidirectional: boolean;
  hasRoute: boolean;
  place: string;
}

/** Requests, by id, whose paths must be disjoint. */
export interface DisjointSet {
  ids: string[];
  /** Whether they may share no site either. */
  ofNodes: boolean;
  place: string;
}

type RatedRequest = Request & { gbps: number };

export function demandsOfRequests(requests: Request[], disjoint: DisjointSet[], context: ReadContext): SiteDemand[] {
  const rated = mapAll(requests, (request) => ({ ...request, gbps: gbpsOf(request, context) }));
  const backups = backupsOf(rated, disjoint, context);
  const merged = new Set(backups.values());
  return rated
    .filter((request) => !merged.has(request))
    .flatMap((request) => {
      const { ends, gbps, place } = request;
      const id = `request-${request.id}`;
      if (request.hasRoute) context.notes.add('warning', 'explicit routes are left out, so a plan may take others', id);
      const forth: SiteDemand = { id, ends, amount: gbps, gbps: 1, place };
      if (backups.has(request)) forth.protection = '1+1';
      return request.isBidirectional ? [forth, { ...forth, id: `${id}-back`, ends: [ends[1], ends[0]] }] : [forth];
    });
}

function gbpsOf({ id, bandwidth, bandwidthUnit, place }: Request, context: ReadContext): number {
  if (isAbsent(bandwidth) || plainNumber(bandwidth) === 0) {
    context.notes.add('assumed', `${ONE_WAVE_GBPS} Gbit/s for requests without a path bandwidth`, `request-${id}`);
    return ONE_WAVE_GBPS;
  }
  const { amount, gbps = 1 } = readRate(bandwidth, bandwidthUnit, place, context);
  return denoise(amount * gbps);
}

/**
 * By request, the one that is its backup. Two like requests that must be disjoint are how GNPy writes 1+1. An
 * instance cannot keep any other two demands apart.
 */
function backupsOf(
  requests: RatedRequest[],
  disjoint: DisjointSet[],
  { notes }: ReadContext,
): Map<RatedRequest, RatedRequest> {
  const byId = new Map(requests.map((request) => [request.id, request]));
  const likeness = ({ ends, gbps, isBidirectional }: RatedRequest): string =>
    `${pairKey(isBidirectional ? ends.toSorted() : ends)} ${gbps} ${isBidirectional}`;
  const backups = new Map<RatedRequest, RatedRequest>();
  const partners = new Map<RatedRequest, RatedRequest>();
  mapAll(disjoint, ({ ids, ofNodes, place }) => {
    const members = [...new Set(ids)].map((id) => {
      const request = byId.get(id);
      if (!request) throw new InputError(`${place}: there is no request ${quote(id)} to be disjoint from`);
      return request;
    });
    if (members.length < 2) return;
    const [first, second] = members;
    const names = members.map(({ id }) => id).join(' and ');
    if (members.length === 2 && partners.get(first) === second) return;
    if (members.length > 2 || likeness(first) !== likeness(second) || partners.has(first) || partners.has(second)) {
      notes.add(
        'warning',
        'requests that must be disjoint may share fibres in a plan, unless they are two alike',
        names,
      );
      return;
    }
    backups.set(first, second);
    partners.set(first, second).set(second, first);
    notes.add('merged', 'two like requests that must be disjoint, into one demand under 1+1', names);
    if (ofNodes) {
      notes.add('warning', 'disjoint requests may pass the same site, unless --failures has nodes', names);
    }
  });
  return backups;
}
