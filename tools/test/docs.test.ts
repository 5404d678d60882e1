import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { execute, ROOT, scratch } from '../src/testing/index.ts';

const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);

/** A folder in which the package is installed, as the pages assume. */
function project() {
  const folder = scratch({ 'package.json': { type: 'module' } });
  cpSync(join(ROOT, 'examples'), join(folder, 'examples'), { recursive: true });
  mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  symlinkSync(ROOT, join(folder, 'node_modules/plynet'));
  symlinkSync(join(ROOT, 'dist/cli.js'), join(folder, 'node_modules/.bin/plynet'));
  return folder;
}

const NO_PLAN_IN_TIME = 4;

/** The pages' short time limits are for an idle machine. Where one runs out, the commands get ten times as long. */
async function runCommands(code, options) {
  const run = (script) => execute('bash', ['-euo', 'pipefail', '-c', script], options);
  const result = await run(code);
  return result.status === NO_PLAN_IN_TIME ? run(code.replace(/--time-limit \d+/g, '$&0')) : result;
}

describe.each(pages)('%s', (page) => {
  const text = readFileSync(join(ROOT, page), 'utf8');
  const blocks = [...text.matchAll(/^```(\w+)(?: file=(\S+))?\n([\s\S]*?)^```$/gm)];

  if (blocks.some(([, language]) => language === 'sh')) {
    test('its commands and code samples run', async () => {
      const cwd = project();
      const env = { ...process.env, PATH: join(cwd, 'node_modules/.bin') + delimiter + process.env.PATH };
      for (const [, language, file, code] of blocks) {
        if (file) writeFileSync(join(cwd, file), code);
        if (file || language !== 'sh') continue;
        const { status, stderr } = await runCommands(code, { cwd, env });
        expect(status, `${code}\n${stderr}`).toBe(0);
      }
    });
  }

  test('the files that it links or names exist', () => {
    const linked = [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, link]) => join(ROOT, dirname(page), link));
    const named = [...text.matchAll(/`((?:packages|tools|stacks|schemas|examples)\/[\w./-]+)`/g)].map(([, file]) =>
      join(ROOT, file),
    );
    expect([...linked, ...named].filter((file) => !existsSync(file))).toEqual([]);
  });
});
