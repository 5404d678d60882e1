import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';
import { PUBLIC_ENTRIES, ROOT, sourceFiles } from './layout.ts';

export function publicProgram(): ts.Program {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.base.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
  const emit = { noEmit: false, declaration: true, emitDeclarationOnly: true, noCheck: true };
  // The compiler emits nothing for a file that it reaches only through node_modules, as it does the other packages.
  const roots = [...PUBLIC_ENTRIES, ...['model', 'lp', 'bridge', 'graph', 'tolerances'].flatMap(sourceFiles)];
  return ts.createProgram(roots, { ...options, ...emit, typeRoots: [join(ROOT, 'node_modules/@types')] });
}

/** Writes the type declarations that the public entries reach, with imports between packages made relative. */
export function writeDeclarations(outdir: string): void {
  const program = publicProgram();
  const pending = new Set(PUBLIC_ENTRIES);
  for (const file of pending) {
    let text = '';
    const { emitSkipped } = program.emit(program.getSourceFile(file), (_name, emitted) => {
      text = emitted;
    });
    if (emitSkipped || text === '') throw new Error(`no declarations could be made for ${file}`);
    const linked = text.replace(/(?<=(?:from |import\()['"])(?:\.|@plynet\/)[^'"]*/g, (specifier) => {
      const found = ts.resolveModuleName(specifier, file, program.getCompilerOptions(), ts.sys).resolvedModule;
      if (!found) throw new Error(`${file} imports ${specifier}, which does not resolve`);
      pending.add(resolve(found.resolvedFileName));
      return `./${relative(dirname(file), found.resolvedFileName).replaceAll(sep, '/').replace(/\.ts$/, '.js')}`;
    });
    const target = join(outdir, relative(join(ROOT, 'packages'), file).replace(/\.ts$/, '.d.ts'));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, linked);
  }
}
