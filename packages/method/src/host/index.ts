export * from './briefing.ts';
export * from './context.ts';
export * from './cost-step.ts';
export * from './plugin-calls.ts';
export * from './rejections.ts';
export * from './reviewer.ts';
export * from './run-alone.ts';
