import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SOLVING_LEVELS, strayLiterals } from './homes.ts';
import { ROOT } from './layout.ts';
import { levelFaults, readPackages } from './levels.ts';

const packages = readPackages();
const solvingFiles = packages
  .filter(({ level }) => SOLVING_LEVELS.includes(level))
  .flatMap(({ imports }) => [...imports.keys()]);
const faults = [
  ...levelFaults(packages),
  ...solvingFiles.flatMap((file) => strayLiterals(file, readFileSync(join(ROOT, file), 'utf8'))),
];
console.log(faults.length > 0 ? faults.join('\n') : 'All imports point down the levels, and all literals are at home.');
process.exitCode = faults.length > 0 ? 1 : 0;
