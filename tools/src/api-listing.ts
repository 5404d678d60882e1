import { basename } from 'node:path';
import ts from 'typescript';
import { createProgram } from '../../packages/plynet/src/program.ts';
import { publicProgram } from './declarations.ts';
import { PUBLIC_ENTRIES } from './layout.ts';

export const API_FILE = 'packages/plynet/api.txt';
const DOCUMENTS = ['Instance', 'Plan'];

/** All that a release promises to programs: each export with its type, and each command with its flags. */
export function apiListing(): string {
  const lines = ['# The public API. A release may add to it. It never removes or changes what a program can rely on.'];
  const program = publicProgram();
  const checker = program.getTypeChecker();
  const show = (type: ts.Type, flags = ts.TypeFormatFlags.None): string =>
    checker
      .typeToString(
        type,
        undefined,
        ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope | flags,
      )
      .replaceAll(' | undefined', '');
  /** TypeScript spells out the types that come from schemas wherever they are used. These are their names. */
  const names = new Map<string, string>();
  for (const entry of PUBLIC_ENTRIES) {
    const name = basename(entry, '.ts');
    lines.push('', `## ${name === 'index' ? 'plynet' : `plynet/${name}`}`);
    const module = checker.getSymbolAtLocation(program.getSourceFile(entry) as ts.SourceFile) as ts.Symbol;
    for (const exported of checker.getExportsOfModule(module).sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      if (!(symbol.flags & ts.SymbolFlags.Type)) {
        const type = checker.getTypeOfSymbol(symbol);
        lines.push(
          `${exported.name}: ${
            type
              .getCallSignatures()
              .map((call) => checker.signatureToString(call, undefined, ts.TypeFormatFlags.NoTruncation))
              .join(' & ') || show(type)
          }`,
        );
        continue;
      }
      const type = checker.getDeclaredTypeOfSymbol(symbol);
      const members = type.flags & ts.TypeFlags.Object ? type.getProperties() : [];
      if (DOCUMENTS.includes(exported.name)) names.set(show(type), exported.name);
      const kind = symbol.flags & ts.SymbolFlags.Class ? 'class' : 'type';
      lines.push(
        `${kind} ${exported.name}${members.length > 0 ? '' : ` = ${show(type, ts.TypeFormatFlags.InTypeAlias)}`}`,
      );
      for (const member of members) {
        lines.push(
          `  ${member.name}${member.flags & ts.SymbolFlags.Optional ? '?' : ''}: ${show(checker.getTypeOfSymbol(member))}`,
        );
      }
    }
  }
  lines.push('', '## Commands');
  for (const command of createProgram().commands) {
    lines.push(`plynet ${command.name()} ${command.usage()}`);
    for (const { flags, argChoices } of command.options)
      lines.push(`  ${flags}${argChoices ? `: ${argChoices.join(' | ')}` : ''}`);
  }
  let listing = `${lines.join('\n')}\n`;
  for (const [spelledOut, name] of names) listing = listing.replaceAll(spelledOut, name);
  return listing;
}
