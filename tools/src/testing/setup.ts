// Runs before each test file.
import { afterAll, afterEach } from 'vitest';
import { noteRejections, takeRejections } from './rejections.ts';

function failOnRejections(): void {
  const rejected = takeRejections();
  if (rejected.length === 0) return;
  throw new Error(`the verifier rejected ${rejected.length} of a method's plans, first: ${rejected[0].join('; ')}`);
}

const stopNoting = noteRejections();
afterEach(failOnRejections);
afterAll(() => {
  stopNoting();
  failOnRejections();
});
