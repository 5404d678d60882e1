import { type Faults, isRecord, quote } from './faults.ts';

/** What describes the spectrum itself, and not one layer's use of it. */
const GRID_FIELDS = ['channels', 'slotGHz', 'startTHz'];
const NEED_CHANNELS = ['grid', 'width', 'slotGHz', 'startTHz'];

/** Checks the layers' spectrum fields against each other. It takes data of any shape. */
export function addGridFaults(layers: unknown, faults: Faults): void {
  if (!Array.isArray(layers)) return;
  for (const [l, layer] of layers.entries()) {
    if (!isRecord(layer)) continue;
    const { channels, grid, width } = layer;
    const stated = NEED_CHANNELS.find((field) => layer[field] !== undefined);
    if (channels === undefined && stated) {
      faults.add(['layers', l, stated], 'needs "channels" beside it: the number of slots in the grid');
    }
    if (typeof width === 'number' && typeof channels === 'number' && width > channels) {
      faults.add(['layers', l, 'width'], `is ${width} slots, and the grid has only ${channels} ("channels")`);
    }
    if (typeof grid !== 'string') continue;
    const sharing = layers.filter(isRecord).filter((other) => other.grid === grid);
    for (const field of GRID_FIELDS) {
      const first = sharing.find((other) => typeof other[field] === 'number');
      if (!first || typeof layer[field] !== 'number' || layer[field] === first[field]) continue;
      const other = `layer ${quote(first.id)} of the same grid ${quote(grid)} states ${first[field]}`;
      faults.add(['layers', l, field], `is ${layer[field]}, but ${other}; the layers of a grid must agree`);
    }
  }
}
