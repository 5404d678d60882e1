import { amountsOf, mapAmounts } from '../amounts.ts';
import type { Notes } from '../notes.ts';
import { denoise } from '../rounding.ts';
import type { Fibre, SiteNetwork } from '../site-network.ts';

/**
 * Brings the capacities and the traffic of a one-layer problem into one unit: Gbit/s, or with `keepsUnit` that of the
 * capacities. Whichever of the two names no unit has the other's. `capacityGbps` is Gbit/s in one unit of capacity.
 */
export function inOneUnit(
  network: SiteNetwork,
  capacityGbps: number | undefined,
  keepsUnit: boolean,
  notes: Notes,
): SiteNetwork {
  const units = new Set(
    network.demands
      .flatMap(amountsOf)
      .filter(({ amount }) => amount > 0)
      .map(({ gbps }) => gbps),
  );
  if (capacityGbps === undefined && [...units].every((gbps) => gbps === undefined)) return network;
  const [onlyUnit] = units.size === 1 ? units : [];
  const capacityUnit = capacityGbps ?? onlyUnit ?? 1;
  if (capacityGbps === undefined) {
    const text = `the capacities name no unit, and are taken to be in ${unitName(capacityUnit)} like the traffic`;
    notes.add('warning', `${text}; a header such as "Capacity (Gbps)", or --scale, settles it`);
  } else if (units.has(undefined)) {
    const text = `amounts that name no unit are taken to be in ${unitName(capacityUnit)} like the capacities`;
    notes.add('warning', `${text}; --rate-unit names another`);
  }
  const base = keepsUnit ? capacityUnit : 1;
  notes.add('assumed', `the instance counts capacities and traffic in ${unitName(base)}`);
  return {
    ...network,
    fibres: capacityUnit === base ? network.fibres : network.fibres.map((fibre) => scaled(fibre, capacityUnit / base)),
    demands: network.demands.map((demand) =>
      mapAmounts(demand, ({ amount, gbps = capacityUnit }) => ({ amount: amount * (gbps / base) })),
    ),
  };
}

const UNIT_NAMES = ['bit/s', 'kbit/s', 'Mbit/s', 'Gbit/s', 'Tbit/s'];

function unitName(gbps: number): string {
  return UNIT_NAMES[denoise(Math.log10(gbps) / 3 + 3)] ?? `units of ${gbps} Gbit/s`;
}

function scaled(fibre: Fibre, factor: number): Fibre {
  if (!fibre.tariff) return fibre;
  const modules = fibre.tariff.modules.map(({ capacity, cost }) => ({ capacity: denoise(capacity * factor), cost }));
  return { ...fibre, tariff: { ...fibre.tariff, modules } };
}
