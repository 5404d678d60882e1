import { byId } from '../counts.ts';
import { LIMITS } from '../limits.ts';
import type { Instance } from '../schema.ts';
import { Outages } from '../verify/outages.ts';
import { type Faults, quote } from './faults.ts';

/** Checks the fields of operating states against each other, in an instance whose shape and ids are right. */
export function addStateFaults(instance: Instance, faults: Faults): void {
  const { layers, demands, scenarios = [], flow = 'integer' } = instance;
  for (const [l, { utilisation = 1, utilisationInFailure = utilisation }] of layers.entries()) {
    if (utilisationInFailure >= utilisation) continue;
    const cause = `is ${utilisationInFailure}, below the layer's "utilisation" of ${utilisation}`;
    faults.add(['layers', l, 'utilisationInFailure'], cause);
  }
  for (const [k, { restore, protection = 'none' }] of demands.entries()) {
    if (restore === undefined || protection === 'restoration') continue;
    faults.add(['demands', k, 'restore'], `needs "protection": "restoration", not ${quote(protection)}`);
  }
  const [demandsById, layersById] = [byId(scenarios.length > 0 ? demands : []), byId(layers)];
  for (const [s, { amounts }] of scenarios.entries()) {
    for (const [id, amount] of Object.entries(amounts)) {
      if (Number.isInteger(amount)) continue;
      const hasChannels = layersById.get(demandsById.get(id)?.layer ?? '')?.channels !== undefined;
      const where = flow === 'integer' ? 'under integer flow' : hasChannels && 'in a layer with channels';
      if (where) faults.add(['scenarios', s, 'amounts', id], `must be whole ${where}, not ${amount}`);
    }
  }

  const hasRestoration = demands.some(({ protection }) => protection === 'restoration');
  const [matrices, states] = [1 + scenarios.length, 1 + (hasRestoration ? new Outages(instance).all.size : 0)];
  const routings = matrices * states * demands.length;
  if (routings <= LIMITS.demandStates) return;
  faults.add(
    [scenarios.length > 0 ? 'scenarios' : 'failures'],
    `traffic matrices × states of each × demands is ${matrices} × ${states} × ${demands.length} = ${routings}; ` +
      `the limit is ${LIMITS.demandStates}`,
  );
}
