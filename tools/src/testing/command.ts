import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { announceRejection, REJECTION_WARNING } from '@plynet/method/host';
import { ROOT } from '../layout.ts';

export { ROOT };

export interface Finished {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Starts a program, and collects what it prints. */
export function execute(
  program: string,
  args: string[],
  options: SpawnOptions = {},
): Promise<Finished> & { child: ChildProcess } {
  // Nx forces colour, and Node warns of that wherever NO_COLOR is set too.
  const env = { ...(options.env ?? process.env), FORCE_COLOR: undefined };
  const child = spawn(program, args, { ...options, env, stdio: ['ignore', 'pipe', 'pipe'] });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream]?.setEncoding('utf8').on('data', (text: string) => {
      output[stream] += text;
    });
  }
  const finished = new Promise<Finished>((resolve, reject) => {
    child.on('error', reject).on('close', (status) => {
      const warnings = output.stderr.split('\n').filter((line) => line.includes(REJECTION_WARNING));
      if (warnings.length > 0) announceRejection(warnings);
      resolve({ status, ...output });
    });
  });
  return Object.assign(finished, { child });
}

const folders: string[] = [];
process.once('exit', () => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** A new folder with the given files in it, whose path has a space. Data other than text or bytes is written as JSON. */
export function scratch(files: Record<string, unknown> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'plynet test '));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(
      join(folder, name),
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
    );
  }
  return folder;
}

/** Runs the built command in a folder. */
export function plynet(folder: string, ...args: string[]): ReturnType<typeof execute> {
  return execute(process.execPath, [join(ROOT, 'dist/cli.js'), ...args], { cwd: folder });
}
