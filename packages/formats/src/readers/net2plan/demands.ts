import { KM_PER_MS, LIMITS } from '@plynet/model';
import { mapAll } from '../../faults.ts';
import { plainNumber } from '../../input/number.ts';
import { findAll, requiredField, type XmlElement } from '../../input/xml.ts';
import { readRate } from '../../measures.ts';
import { quote } from '../../names.ts';
import type { Notes } from '../../notes.ts';
import { denoise } from '../../rounding.ts';
import type { Protection, SiteDemand } from '../../site-network.ts';
import type { ReadContext } from '../reader.ts';
import { attributeOf, customAttribute, idsOf, type Layer } from './layers.ts';

/** The demands of a layer. `kmPerMs` turns a limit on latency into one on length. */
export function demandsOf(layer: Layer, kmPerMs: number, context: ReadContext): SiteDemand[] {
  const stated = layer.element.attributes.get('demandTrafficUnitsName');
  // Net2Plan calls traffic of no particular unit Erlangs.
  const unit = /^erlangs?$/i.test(stated ?? '') ? undefined : stated;
  const backedUp = demandsWithBackups(layer);
  return mapAll([...layer.demands], ([id, demand]): SiteDemand => {
    const { place } = demand;
    const traffic = attributeOf(demand, 'offeredTraffic', 'offeredTrafficInErlangs');
    const milliseconds = plainNumber(demand.attributes.get('maximumAcceptableE2EWorstCaseLatencyInMs'));
    // No limit is written as -1, or as the largest double.
    const isLimited = milliseconds > 0 && milliseconds * kmPerMs < LIMITS.magnitude;
    const protection = protectionOf(demand, `demand ${id}`, context.notes);
    if (backedUp.has(id) && protection === undefined && context.options.protection === undefined) {
      const text =
        'demands have backup routes but no recovery type, and stay unprotected; --protection 1+1 protects them';
      context.notes.add('warning', text, `demand ${id}`);
    }
    if (findAll(demand, 'serviceChainResourceTypeOfSequence').length > 0) {
      context.notes.add('warning', 'service chains become plain demands, which pass no resources', `demand ${id}`);
    }
    return {
      ends: [requiredField(demand, 'ingressNodeId'), requiredField(demand, 'egressNodeId')],
      ...readRate(traffic, unit, place, context),
      protection,
      maxKm: isLimited ? denoise(milliseconds * kmPerMs) : undefined,
      place,
    };
  });
}

/** The speed on the slowest link, so that a path within the length is within the latency too. */
export function kmPerMsOf({ links }: Layer): number {
  const speeds = [...links.values()].map((link) => plainNumber(link.attributes.get('propagationSpeedInKmPerSecond')));
  const slowest = speeds.filter((speed) => speed > 0).reduce((a, b) => Math.min(a, b), Infinity);
  return Number.isFinite(slowest) ? slowest / 1000 : KM_PER_MS;
}

function protectionOf(demand: XmlElement, name: string, notes: Notes): Protection | undefined {
  // The IP over WDM library keeps this for a lightpath request.
  if (/^(true|1(\.0)?)$/i.test(customAttribute(demand, 'isToBe11Protected') ?? '')) return '1+1';
  const type = demand.attributes.get('intendedRecoveryType')?.trim().toUpperCase() || 'NOTSPECIFIED';
  // Net2Plan saves UNKNOWNTYPE for a demand from a file that had no type.
  if (type === 'NOTSPECIFIED' || type === 'UNKNOWNTYPE') return undefined;
  if (type === 'NONE') return 'none';
  if (type === 'PROTECTION_REVERT' || type === 'PROTECTION_NOREVERT') return '1+1';
  if (type === 'RESTORATION') return 'restoration';
  notes.add('warning', `the recovery type ${quote(type)} is unknown; --protection says what such demands get`, name);
  return undefined;
}

function demandsWithBackups({ element }: Layer): Set<string | undefined> {
  const hasBackup = (route: XmlElement): boolean =>
    idsOf(route, 'backupRoutes', 'backupSegmentList').length + findAll(route, 'protectionSegmentEntry').length > 0;
  const routes = findAll(element, 'route').filter(hasBackup);
  return new Set(routes.map((route) => route.attributes.get('demandId')));
}
