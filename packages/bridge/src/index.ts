export { branchAndBound, offerRoundings } from './branch-and-bound.ts';
export * from './public.ts';
