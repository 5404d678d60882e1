import { watchRejections } from '@plynet/method/host';

const rejected: string[][] = [];

export function noteRejections(): () => void {
  return watchRejections((faults) => rejected.push(faults));
}

/** The faults of each plan that the verifier has rejected since the last call. A test that leaves any fails. */
export function takeRejections(): string[][] {
  return rejected.splice(0);
}
