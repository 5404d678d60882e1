// Lets a pool run a TypeScript worker in a checkout, as the tests do. The built package does not use it.
import { Piscina } from 'piscina';
import { register } from 'tsx/esm/api';

register();
const worker = await import(Piscina.workerData.file).catch((error) => {
  // An error from the loader's thread only looks like one, and would lose its message on the way to the pool.
  throw new Error(error.message, { cause: error });
});
export default worker.default;
