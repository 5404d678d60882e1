import { checkShape } from '@plynet/model';
import { z } from 'zod';
import { holderOf } from '../../input/json.ts';
import type { SiteDemand } from '../../site-network.ts';
import { isYes } from '../attributes.ts';
import type { ReadContext, Reader } from '../reader.ts';
import { demandsOfRequests, type Request } from './requests.ts';
import { serviceSheetTraffic } from './service-sheet.ts';

const text = z.union([z.string(), z.number().transform(String)]);
const request = z.object({
  'request-id': text.nullish(),
  source: text,
  destination: text,
  bidirectional: z.unknown().optional(),
  'path-constraints': z
    .object({ 'te-bandwidth': z.object({ path_bandwidth: z.unknown().optional() }).nullish() })
    .nullish(),
  'explicit-route-objects': z.record(z.string(), z.unknown()).nullish(),
});
const vector = z.object({
  svec: z.object({ disjointness: z.string().nullish(), 'request-id-number': z.array(text) }),
});
const schema = z.object({ 'path-request': z.array(request), synchronization: z.array(vector).nullish() });

export const gnpyServices: Reader = {
  format: 'GNPy services',
  read({ file, json, sheets = [] }, context) {
    const isOneSheet = sheets.filter(({ rows }) => rows.length > 0).length === 1;
    const demands = isOneSheet ? serviceSheetTraffic(sheets, context)?.demands : serviceDemands(json, file, context);
    return demands && { nodes: [], links: [], demands, convention: 'one-way' };
  },
};

/** The path requests of a service file, or of the API's file. Undefined where it has no list of them. */
export function serviceDemands(json: unknown, file: string, context: ReadContext): SiteDemand[] | undefined {
  const services = holderOf(json, 'path-request');
  if (!services) return undefined;
  const data = checkShape(schema, services, file);
  const requests = data['path-request'].map(
    (request, i): Request => ({
      id: request['request-id'] ?? String(i),
      ends: [request.source, request.destination],
      bandwidth: request['path-constraints']?.['te-bandwidth']?.path_bandwidth,
      bandwidthUnit: 'bit/s',
      isBidirectional: isYes(request.bidirectional),
      hasRoute: Object.values(request['explicit-route-objects'] ?? {}).flat().length > 0,
      place: `${file}: path-request[${i}]`,
    }),
  );
  const disjoint = (data.synchronization ?? []).map(({ svec }, i) => ({
    ids: svec['request-id-number'],
    ofNodes: /node/.test(svec.disjointness ?? 'node'),
    place: `${file}: synchronization[${i}]`,
  }));
  return demandsOfRequests(requests, disjoint, context);
}
