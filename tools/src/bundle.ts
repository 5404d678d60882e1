import { chmodSync, copyFileSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type Plugin } from 'esbuild';
import { PUBLIC_ENTRIES, packageNames, ROOT, sourceFiles } from './layout.ts';

/** The report's browser code is compiled now, so that the installed package needs no compiler. */
const compiledPage: Plugin = {
  name: 'compiled-page',
  setup(bundler) {
    bundler.onLoad({ filter: /report[\\/]src[\\/]page-assets\.ts$/ }, async ({ path }) => {
      const { pageAssets } = await import(pathToFileURL(path).href);
      return { contents: `export const pageAssets = () => (${JSON.stringify(pageAssets())});` };
    });
  },
};

/** Bundles the packages into one flat folder, so that each worker module lies beside the code that starts it. */
export async function bundle(outdir: string): Promise<void> {
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const workers = packageNames()
    .flatMap(sourceFiles)
    .filter((file) => file.endsWith('.worker.ts'));
  const entries = [join(ROOT, 'packages/plynet/src/cli.ts'), ...PUBLIC_ENTRIES, ...workers];
  await build({
    absWorkingDir: ROOT,
    entryPoints: entries.map((file) => ({ in: file, out: basename(file, '.ts') })),
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    external: Object.keys({ ...dependencies, ...optionalDependencies }),
    plugins: [compiledPage],
    logLevel: 'warning',
  });
  copyFileSync(join(ROOT, 'packages/pool/src/built-loader.cjs'), join(outdir, 'built-loader.cjs'));
  chmodSync(join(outdir, 'cli.js'), 0o755);
}
