import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Instance, type Plan, readInstance, readPlan } from '@plynet/model';

/** Reference data that is not part of the project. It may lie beside the checkout; tests that read it skip without it. */
export function sharedPath(...parts: string[]): string {
  return join(fileURLToPath(new URL('../../../../shared', import.meta.url)), ...parts);
}

export const hasShared = existsSync(sharedPath('cases'));

/** Small instances with their proven optimal plans; none where the data is absent. */
export function sharedCases(folder = 'cases'): { name: string; instance: Instance; plan: Plan }[] {
  return (hasShared ? readdirSync(sharedPath(folder)) : [])
    .filter((file) => file.endsWith('.plan.json'))
    .map((file) => {
      const name = file.replace('.plan.json', '');
      return {
        name,
        instance: readInstance(sharedPath(folder, `${name}.json`)),
        plan: readPlan(sharedPath(folder, file)),
      };
    });
}

export function sharedInstance(name: string): Instance {
  return readInstance(sharedPath('instances', `${name}.json`));
}
