import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['packages/*/test/**/*.test.ts', 'tools/test/**/*.test.ts', 'benchmarks/test/**/*.test.ts'],
    setupFiles: ['tools/src/testing/setup.ts'],
    // A guard against hangs only: no test measures time.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
