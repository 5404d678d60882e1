import { formatNumber, type Latency } from '@plynet/analysis';
import type { Tile } from './tiles.ts';

export function latencyTiles(latency: Latency | undefined): Tile[] {
  if (!latency) return [];
  const { meanMs, worstMs, meanDetour, worstDetour } = latency;
  const ms = (value: number): string => `${formatNumber(value)} ms`;
  const times = (value: number): string => `${formatNumber(value)} ×`;
  return [
    ['latency', 'Mean latency', ms(meanMs), `one way; at worst ${ms(worstMs.value)}`],
    ['detour', 'Mean detour', times(meanDetour), `the shortest way; at worst ${times(worstDetour.value)}`],
  ];
}
