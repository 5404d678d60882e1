export { installed } from './installed.ts';
export { diving, rounding } from './methods.ts';
