import { type Hop, sum } from '@plynet/model';
import type { PlanView } from '../plan-view.ts';
import type { GridView, Slots } from './frequencies.ts';

/** One container of a layer with channels. */
export interface Wave extends Slots {
  layer: number;
  /** The grooming path that it belongs to, as a hop, or else the demand. */
  owner: { kind: 'hop' | 'demand'; index: number };
  isBackup?: boolean;
  hops: Hop[];
}

/** One grid on one link. */
export interface SpectrumUse {
  link: number;
  grid: number;
  /** How often the link can carry each slot: once for each design installed. */
  systems: number;
  /** For each system in use, its waves by index, in the order of their slots. A plan does not say which takes which. */
  lanes: number[][];
  /** The most adjacent slots that can take one more wave. */
  widestFree: number;
}

export interface Spectrum {
  grids: GridView[];
  /** In the order of their slots. */
  waves: Wave[];
  /** For each link that has a design and supports a layer of the grid. */
  uses: SpectrumUse[];
}

export function spectrumOf(view: PlanView): Spectrum {
  const { network, solution } = view;
  const waves = wavesOf(view).sort((a, b) => a.channel - b.channel);
  const uses = network.grids.flatMap(({ channels, layers }, grid) => {
    const onLink = network.links.map((): number[] => []);
    for (const [w, { layer, hops }] of waves.entries()) {
      if (layers.includes(layer)) for (const hop of hops) onLink[hop]?.push(w);
    }
    return network.links.flatMap(({ supports }, link) => {
      const systems = Math.floor(sum(solution.linkDesigns[link]));
      if (systems === 0 || !layers.some((layer) => supports[layer])) return [];
      const own = onLink[link].map((w) => waves[w]);
      return {
        link,
        grid,
        systems,
        lanes: lanesOf(waves, onLink[link]),
        widestFree: widestFree(own, channels, systems),
      };
    });
  });
  return { grids: gridsOf(view), waves, uses };
}

function gridsOf({ network }: PlanView): GridView[] {
  return network.grids.map((grid) => {
    const stated = (field: 'slotGHz' | 'startTHz'): number | undefined =>
      grid.layers.map((layer) => network.instance.layers[layer][field]).find((value) => value !== undefined);
    return { ...grid, slotGHz: stated('slotGHz'), startTHz: stated('startTHz') };
  });
}

function wavesOf({ network, solution, plan }: PlanView): Wave[] {
  const each = (channels: number[] | undefined, leg: Omit<Wave, keyof Slots>): Wave[] =>
    (channels ?? []).map((channel) => ({ ...leg, channel, width: network.layers[leg.layer].width }));
  const ofPaths = solution.groomingPaths.flatMap(({ layer, hops }, q) =>
    each(plan.groomingPaths?.[q].channels, { layer, hops, owner: { kind: 'hop', index: network.links.length + q } }),
  );
  const ofRoutes = solution.routes.flatMap(({ demand, hops, backup = [] }, r) => {
    const leg = { layer: network.demands[demand].layer, owner: { kind: 'demand', index: demand } } as const;
    const { channels, backupChannels } = plan.routes?.[r] ?? {};
    return [...each(channels, { ...leg, hops }), ...each(backupChannels, { ...leg, hops: backup, isBackup: true })];
  });
  return [...ofPaths, ...ofRoutes].filter(({ layer }) => network.layers[layer].grid !== undefined);
}

/** First fit in the order of the slots, which needs no more lanes than waves overlap in one slot. */
function lanesOf(waves: Wave[], chosen: number[]): number[][] {
  const lanes: number[][] = [];
  const endOf = (w: number): number => waves[w].channel + waves[w].width;
  for (const w of chosen) {
    const lane = lanes.find((other) => endOf(other[other.length - 1]) <= waves[w].channel);
    if (lane) lane.push(w);
    else lanes.push([w]);
  }
  return lanes;
}

function widestFree(waves: Slots[], channels: number, systems: number): number {
  const changes = waves.flatMap(({ channel, width }) => [
    { slot: channel, by: 1 },
    { slot: channel + width, by: -1 },
  ]);
  changes.sort((a, b) => a.slot - b.slot || a.by - b.by);
  let [widest, freeFrom, users] = [0, 1, 0];
  for (const { slot, by } of changes) {
    if (users >= systems) freeFrom = slot;
    widest = Math.max(widest, slot - freeFrom);
    users += by;
  }
  return Math.max(widest, channels + 1 - freeFrom);
}
