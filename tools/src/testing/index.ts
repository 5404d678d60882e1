export * from './command.ts';
export { Dice } from './dice.ts';
export * from './one-layer.ts';
export * from './random-instance.ts';
export * from './random-optical.ts';
export { takeRejections } from './rejections.ts';
export * from './ring.ts';
export * from './run-method.ts';
export * from './shared-data.ts';
