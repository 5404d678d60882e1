import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { API_FILE, apiListing } from './api-listing.ts';
import { exampleFiles } from './example.ts';
import { ROOT } from './layout.ts';
import { schemaFiles } from './schemas.ts';

for (const [file, text] of [...schemaFiles(), [API_FILE, apiListing()], ...(await exampleFiles())]) {
  mkdirSync(dirname(join(ROOT, file)), { recursive: true });
  writeFileSync(join(ROOT, file), text);
  console.log(`Wrote ${file}`);
}
