import { createRequire } from 'node:module';
import type { Spares } from '@plynet/lp';
import type { Highs, InitOptions } from 'highs';
import { compiledHighs } from './compiled.ts';

type Instantiate = (imports: object, done: (instance: object) => void) => void;

// Node's types leave out the WebAssembly global.
declare const WebAssembly: { Instance: new (module: object, imports: object) => object };

const require = createRequire(import.meta.url);

/** A new instance of HiGHS with its own memory. */
export async function loadHighs(): Promise<Highs> {
  const module = compiledHighs();
  const load: (options: InitOptions & { instantiateWasm: Instantiate }) => Promise<Highs> = require('highs');
  return load({ instantiateWasm: (imports, done) => done(new WebAssembly.Instance(module, imports)) });
}

/** A trap or an abort, an exhausted stack or heap, or a C++ exception, which arrives as something other than an Error. */
export function isTrap(error: unknown): boolean {
  return !(error instanceof Error) || error.name === 'RuntimeError' || error instanceof RangeError;
}

export type Runtime = Spares<Highs>;
