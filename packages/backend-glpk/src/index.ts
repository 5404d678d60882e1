import { bridge } from '@plynet/bridge';
import type { Backend } from '@plynet/lp';
import { InputError } from '@plynet/model';
import { glpkSolver } from './solver.ts';

/** GLPK is under the GPL, version 3, so it is an optional package and loads only here. */
export default async function glpk(options: Record<string, unknown> = {}): Promise<Backend> {
  const [unknown] = Object.keys(options);
  if (unknown !== undefined) throw new InputError(`backend glpk: takes no options, but got "${unknown}"`);
  const module = await import('glpk.js/node').catch((error) => {
    if ((error.code ?? error.cause?.code) !== 'ERR_MODULE_NOT_FOUND') throw error;
    throw new InputError(
      'backend glpk: needs the package glpk.js, which is under the GPL-3.0. Install it with: npm install glpk.js',
    );
  });
  return bridge(await glpkSolver(module.default));
}
