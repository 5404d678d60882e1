export { nodeArcBound } from './node-arc/node-arc-bound.ts';
export { plainMip } from './node-arc/plain-mip.ts';
export { relaxation } from './relaxation.ts';
