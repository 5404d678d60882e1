import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '@plynet/tools/testing';
import type { solve as solveType } from '../../packages/plynet/src/index.ts';

/** The library as its users have it. */
export const { solve }: { solve: typeof solveType } = await import(pathToFileURL(join(ROOT, 'dist/index.js')).href);
