import type { Backends } from '@plynet/lp';
import type { MethodContext } from '../method.ts';
import { contextAlone } from './run-alone.ts';

/** What a `SolvingThread` needs to know of a method's context, as plain data. */
export type Briefing = Pick<MethodContext, 'network' | 'seed' | 'skipCuts' | 'witness'>;

export function briefingOf({ network, seed, skipCuts, witness }: MethodContext): Briefing {
  return { network, seed, skipCuts, witness };
}

/** A context on one thread, without plugins or an end. What it is told does not reach the run. */
export function briefedContext({ network, witness, ...settings }: Briefing, backends: Backends): MethodContext {
  const endless = { remaining: () => Infinity, shouldStop: () => false };
  return contextAlone(network, { ...settings, ...endless, backends, witness: witness?.plan }).context;
}
