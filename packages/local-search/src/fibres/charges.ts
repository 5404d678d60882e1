import { sum } from '@plynet/model';
import { FIBRES } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';
import type { FibreWays } from './fibre-ways.ts';
import type { Flow } from './flows.ts';

/**
 * The layers whose containers share fibres. Undefined where there are none, where routes take fibres themselves, and
 * where fibres are bound by more than a reach.
 */
export function fibreModesOf(layout: Layout): number[] | undefined {
  const { layers, links, directions } = layout.network;
  const { commodities } = layout;
  if (directions.oneWayHops) return undefined;
  const modes = [...layers.keys()].filter((l) =>
    links.some((link, e) => link.supports[l] && layout.sharesModules(e, l)),
  );
  if (commodities.some(({ layer, maxKm }) => modes.includes(layer) || maxKm < Infinity)) return undefined;
  const isPlain = (l: number): boolean => (modes.includes(l) ? layers[l].maxHops : layers[l].maxKm) === Infinity;
  return modes.length > 0 && commodities.every(({ layer }) => layers[layer].carriers.every(isPlain))
    ? modes
    : undefined;
}

/**
 * Longer ways need dearer modes, or more hops. Returns what a km adds to a unit of traffic on average, and the mode
 * that suits the most traffic.
 */
export function priceOfDistance(
  layout: Layout,
  modes: number[],
  flows: Flow[],
  ways: FibreWays,
): { perKm: number; usualMode: number } {
  const { layers, links } = layout.network;
  if (modes.every((mode) => layers[mode].maxKm === Infinity)) return { perKm: 0, usualMode: modes[0] };
  const rates = modes.map((mode) => {
    const ports = [...links.keys()].filter((e) => links[e].supports[mode] && !layout.sharesModules(e, mode));
    return (2 * sum(ports.map((e) => layout.shareOf(e, mode)))) / Math.max(1, ports.length) / layers[mode].unit;
  });
  const ratesAt = (km: number): number[] =>
    modes.map((mode, i) => rates[i] * Math.max(1, Math.ceil(km / layers[mode].maxKm)));
  const lengths = Float64Array.from(links, ({ km }) => km);
  const volumes = modes.map(() => 0);
  let [rise, addedKm] = [0, 0];
  for (const { from, to, volume } of flows) {
    const km = layout.carriers.kmOf(ways.shortest(from, to, lengths) ?? []);
    const now = ratesAt(km);
    volumes[now.indexOf(Math.min(...now))] += volume;
    rise += volume * (Math.min(...ratesAt(FIBRES.stretch * km)) - Math.min(...now));
    addedKm += volume * (FIBRES.stretch - 1) * km;
  }
  return { perKm: addedKm > 0 ? rise / addedKm : 0, usualMode: modes[volumes.indexOf(Math.max(...volumes))] };
}
