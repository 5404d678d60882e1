import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

// Node's types leave out the WebAssembly global.
declare const WebAssembly: { Module: new (bytes: Uint8Array) => object };

const KEY = 'plynet: compiled HiGHS';

/**
 * The code of HiGHS, which threads that start after this call inherit. V8 never frees some 40 kB for each thread that
 * compiles WebAssembly itself, which adds up over many solves.
 */
export function compiledHighs(): object {
  if (!getEnvironmentData(KEY)) {
    const file = createRequire(import.meta.url).resolve('highs/runtime');
    setEnvironmentData(KEY, new WebAssembly.Module(readFileSync(file)));
  }
  return getEnvironmentData(KEY) as object;
}
