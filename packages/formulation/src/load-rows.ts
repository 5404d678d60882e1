import { atMost, type Problem, type Term } from '@plynet/lp';
import type { Network } from '@plynet/model';
import { capacityTerms, type HardwareColumns } from './hardware.ts';

/** The rows in which hardware limits what paths put on it. Each reads: load − what the hardware gives ≤ 0. */
export interface LoadRows {
  /** (10), by link: one row, or one for each direction where routes are bidirected. */
  links: number[][];
  /** By grid, then link: Σ width × containers ≤ channels × designs. -1 where the link has no layer of the grid. */
  channels: number[][];
  /** By node: the switching limit on flow or on paths, or -1. */
  switching: number[];
}

/** The names of the capacity rows of one link or grooming path. */
export function sidesOf(network: Network): string[] {
  return network.directions.capacityEachWay ? [' forward', ' backward'] : [''];
}

/** Adds the rows without any load: paths enter them as they are added. */
export function addLoadRows(problem: Problem, network: Network, hardware: HardwareColumns): LoadRows {
  const { links, grids, nodes } = network;
  return {
    links: links.map(({ id }, e) =>
      sidesOf(network).map((side) =>
        problem.addRow(atMost(capacityTerms(network, hardware, e, -1), 0), `capacity ${id}${side}`),
      ),
    ),
    channels: grids.map(({ id, channels, layers }) =>
      links.map((link, e) => {
        if (!layers.some((l) => link.supports[l])) return -1;
        const terms = hardware.linkDesigns[e].map((column): Term => [column, -channels]);
        return problem.addRow(atMost(terms, 0), `channels ${link.id} ${id}`);
      }),
    ),
    switching: nodes.map(({ id, switching, offers }, v) => {
      if (switching !== 'flow' && switching !== 'paths') return -1;
      const terms = offers.map((offer, d): Term => [hardware.nodeDesigns[v][d], -offer.switching]);
      return problem.addRow(atMost(terms, 0), `switching ${id}`);
    }),
  };
}
