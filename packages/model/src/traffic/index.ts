export * from './directions.ts';
export * from './exposure.ts';
export * from './protection.ts';
export * from './states.ts';
