export * from './command.ts';
export * from './random-instance.ts';
export { takeRejections } from './rejections.ts';
export * from './ring.ts';
export * from './run-method.ts';
export * from './shared-data.ts';
