import { conformance } from '@plynet/lp/conformance';
import { expect, test, vi } from 'vitest';
import textbook from '../../../examples/backends/textbook.mjs';

vi.mock('plynet/backend', () => import('../src/public.ts'));

test('the outside backend, which has no duals, passes the suite in one call', async () => {
  await expect(conformance(textbook)).resolves.toBeUndefined();
});
