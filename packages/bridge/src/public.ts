/** What a backend outside this project needs. */
export { bridge } from './bridge.ts';
export type { Answer, Limits, LinearProgram, LpSolver } from './solver.ts';
export { type StandardProgram, standardForm } from './standard-form.ts';
