import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { API_FILE, apiListing } from '../src/api-listing.ts';
import { exampleFiles } from '../src/example.ts';
import { ROOT } from '../src/layout.ts';
import { schemaFiles } from '../src/schemas.ts';

const stored = (file) => readFileSync(join(ROOT, file), 'utf8');

test.each([...schemaFiles()])('%s is what "npm run generate" writes', (file, text) => {
  expect(text).toBe(stored(file));
});

test('the examples are what their tables and their stack give; after a change, run "npm run generate"', async () => {
  for (const [file, text] of await exampleFiles()) expect(text).toBe(stored(file));
});

test('the public API is the listed one; after an addition, run "npm run generate"', () => {
  expect(apiListing()).toBe(stored(API_FILE));
});
