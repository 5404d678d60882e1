import type { GridView, SpectrumUse, Wave } from '@plynet/analysis';
import { formatTHz, frequencyAt, slotsText } from '@plynet/analysis/frequencies';
import { type Child, h, svg } from '../dom.ts';
import { data } from '../plan.ts';
import { nameOf, pick } from '../selection.ts';
import { legend } from './figures.ts';

/** The classes `mode-0` and up of spectrum.css. */
const COLOURS = 8;
/** A strip grows with the systems up to this many, and then its lanes get thinner. */
const FULL_LANES = 4;
const LANE_PIXELS = 16;

const { grids, waves } = data.spectrum;

export function gridOf(layer: number): GridView {
  return grids[data.layers[layer].grid ?? 0];
}

/** A grid on which every container takes one slot is spoken of in channels. */
export function slotWord({ layers }: GridView): string {
  return layers.some((layer) => data.layers[layer].width > 1) ? 'Slots' : 'Channels';
}

/** The slots of a path's containers, with their frequencies. */
export function channelList(layer: number, channels?: number[]): string | undefined {
  const { grid, width } = data.layers[layer];
  if (grid === undefined) return undefined;
  return channels?.map((channel) => slotsText(grids[grid], { channel, width })).join(', ');
}

function colourOf(layer: number): string {
  return `mode-${gridOf(layer).layers.indexOf(layer) % COLOURS}`;
}

export function modeLegend({ layers }: GridView): Child {
  return layers.length > 1 && legend(layers.map((layer) => [colourOf(layer), data.layers[layer].id]));
}

/** The frequencies at the two edges of a grid. */
export function bandText(grid: GridView): string | undefined {
  const [low, high] = [frequencyAt(grid, 0), frequencyAt(grid, grid.channels)];
  return low === undefined || high === undefined ? undefined : `${formatTHz(low)} to ${formatTHz(high)} THz`;
}

function block(wave: Wave, lane: number): SVGElement {
  const { channel, width, layer, owner } = wave;
  const label = `${nameOf(owner)}: ${data.layers[layer].id}, ${slotsText(gridOf(layer), wave)}`;
  const shape = { x: channel - 1, y: lane, width, height: 1 };
  return svg('rect', { ...shape, class: `wave ${colourOf(layer)}`, click: () => pick(owner) }, svg('title', {}, label));
}

/** A link's slots from left to right, in one lane for each system. A wave has its layer's colour, and can be picked. */
export function spectrumStrip({ grid, systems, lanes }: SpectrumUse): SVGElement {
  const { channels } = grids[grid];
  const height = Math.max(lanes.length, Math.min(systems, FULL_LANES));
  const frame = {
    class: 'strip',
    viewBox: `0 0 ${channels} ${height}`,
    preserveAspectRatio: 'none',
    style: `height:${LANE_PIXELS * Math.min(height, FULL_LANES)}px`,
    role: 'img',
    'aria-label': `${lanes.flat().length} waves on ${channels} slots`,
  };
  return svg(
    'svg',
    frame,
    Array.from({ length: height }, (_, y) => svg('rect', { class: 'free', y, width: channels, height: 1 })),
    lanes.map((lane, y) => lane.map((w) => block(waves[w], y))),
  );
}

/** The strips of one link, for the inspector. */
export function spectrumOn(link: number): Child {
  return data.spectrum.uses
    .filter((use) => use.link === link)
    .map((use) => {
      const grid = grids[use.grid];
      const title = h('h4', {}, `${slotWord(grid)} of ${grid.id} `, h('small', {}, bandText(grid)));
      return [title, spectrumStrip(use), modeLegend(grid)];
    });
}
