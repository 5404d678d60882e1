export { layerGraphs } from './layer-graphs.ts';
export { type Commodity, NodeArcModel } from './node-arc-model.ts';
export { pointOf } from './point-of.ts';
export * from './scope.ts';
export { solutionAt } from './solution-at.ts';
export { bySource } from './sources.ts';
