export type { Cure } from './cure.ts';
export * from './exposure.ts';
export * from './shared-sites.ts';
export * from './text.ts';
