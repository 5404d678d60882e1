export { Prices } from './prices.ts';
export { sequential } from './sequential.ts';
