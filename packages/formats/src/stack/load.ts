import { existsSync } from 'node:fs';
import { checkShape, didYouMean, InputError, readDataFile } from '@plynet/model';
import ipOptical from '../../../../stacks/ip-optical.json' with { type: 'json' };
import ipWdm from '../../../../stacks/ip-wdm.json' with { type: 'json' };
import otn from '../../../../stacks/otn.json' with { type: 'json' };
import sdh from '../../../../stacks/sdh.json' with { type: 'json' };
import { quote } from '../names.ts';
import { stackFaults } from './faults.ts';
import { type Stack, stackSchema } from './schema.ts';

const BUILT_IN = new Map<string, unknown>([ipOptical, ipWdm, otn, sdh].map((stack) => [stack.name, stack]));

/** A built-in stack by its name, or a stack file in JSON or YAML. */
export function loadStack(nameOrFile: string): Stack {
  const builtIn = BUILT_IN.get(nameOrFile.toLowerCase());
  if (!builtIn && !existsSync(nameOrFile)) {
    const names = [...BUILT_IN.keys()];
    throw new InputError(
      `--stack: ${quote(nameOrFile)} is neither a file nor one of ${names.join(', ')}${didYouMean(nameOrFile, names)}`,
    );
  }
  const stack = checkShape(stackSchema, builtIn ?? readDataFile(nameOrFile), nameOrFile);
  const faults = stackFaults(stack);
  if (faults.length > 0) throw new InputError(faults.map((fault) => `${nameOrFile}: ${fault}`));
  return stack;
}
