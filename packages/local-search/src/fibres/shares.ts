import { FIBRES } from '../parameters.ts';
import type { Layout } from '../state/layout.ts';

/** The steps in which each link's capacity comes. Each list is by link. */
export interface Modules {
  /** Where no design can be added, all that the link has is one module. */
  size: Float64Array;
  /** The price of one, and how many it can have. */
  worth: Float64Array;
  most: Float64Array;
}

export function modulesOf({ equipment: { covers } }: Layout): Modules {
  const size = Float64Array.from(covers, ({ module, mostCapacity }) => module || mostCapacity);
  return {
    size,
    worth: Float64Array.from(covers, ({ rate, module }) => rate * module),
    most: Float64Array.from(covers, ({ mostCapacity }, e) => mostCapacity / size[e] || 0),
  };
}

/** By link: the share of a module that a container of a mode takes, by capacity or slots; Infinity where it cannot go. */
export function moduleShares(layout: Layout, mode: number): Float64Array {
  const { links, nodes, layers, grids } = layout.network;
  const { grid, width } = layers[mode];
  const ofSlots = grid === undefined ? 0 : width / (FIBRES.slotShare * grids[grid].channels);
  const modules = modulesOf(layout);
  return Float64Array.from(links, ({ from, to, supports, size }, e) => {
    const { module, mostCapacity, mostSystems } = layout.equipment.covers[e];
    if (!supports[mode] || !nodes[from].supports[mode] || !nodes[to].supports[mode]) return Infinity;
    if (mostCapacity < size[mode]) return Infinity;
    return Math.max(size[mode] / modules.size[e], module > 0 ? ofSlots : ofSlots / mostSystems);
  });
}
