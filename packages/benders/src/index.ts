export { benders } from './benders.ts';
export { neighbourhoods } from './one-layer/neighbourhoods.ts';
