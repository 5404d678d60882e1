import type { Network } from '@plynet/model';
import { PATHS } from '../parameters.ts';
import { Payload } from './request.ts';

/** A way to nest new grooming paths: a layer, inside those of its ancestors. */
export interface Stack {
  index: number;
  layer: number;
  parent: Stack | undefined;
  children: Stack[];
  /** What travels in this layer during the current search. */
  payload: Payload;
}

/** The stacks below a path of one layer, parents first. */
export function stacksOf(network: Network, layer: number, isRoute: boolean): Stack[] {
  const { layers, nodes, flat } = network;
  const stacks: Stack[] = [{ index: 0, layer, parent: undefined, children: [], payload: new Payload() }];
  const joined = new Set<number>();
  for (const parent of stacks) {
    if (flat && (parent.parent || !isRoute)) break;
    for (const carrier of layers[parent.layer].carriers) {
      const pair = parent.layer * layers.length + carrier;
      if (stacks.length >= PATHS.mostStacks && joined.has(pair)) continue;
      if (nodes.filter(({ supports }) => supports[carrier] && (flat || supports[parent.layer])).length < 2) continue;
      const child = { index: stacks.length, layer: carrier, parent, children: [], payload: new Payload() };
      joined.add(pair);
      parent.children.push(child);
      stacks.push(child);
    }
  }
  return stacks;
}
