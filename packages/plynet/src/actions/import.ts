import { format, parse } from 'node:path';
import { accountText, type ImportOptions, importNetwork } from '@plynet/formats';
import { formatJson, writeWhole } from '@plynet/model';
import { warnOfExposure } from '../exposure-warnings.ts';
import { assertFormat, assertOutputs } from '../outputs.ts';

interface Flags extends ImportOptions {
  out: string;
  json?: boolean;
}

export async function importFile(file: string, { out, json, ...options }: Flags): Promise<void> {
  const { demands, scenario = [], nodes, equipment, waves, prices, model, stack } = options;
  const inputs = [file, demands, ...scenario, nodes, equipment, waves, prices, model, stack];
  assertFormat(out, 'json');
  assertOutputs([out], inputs);
  const { instance, periods = [], account } = await importNetwork(file, options);
  const periodFiles = periods.map(({ name }) => periodFile(out, name));
  assertOutputs([out, ...periodFiles], inputs);
  writeWhole(out, formatJson(instance));
  for (const [t, period] of periods.entries()) writeWhole(periodFiles[t], formatJson(period.instance));
  const written = periods.length > 0 ? `${out} for the first period, and for a roadmap ${periodFiles.join(' ')}` : out;
  console.log(json ? JSON.stringify(account, null, 2) : `${accountText(account)}\nWrote ${written}`);
  for (const { kind, text } of account.notes) if (kind === 'warning') console.error(`warning: ${text}`);
  warnOfExposure(instance);
}

/** `net.json` and 2027 make `net-2027.json`. */
function periodFile(out: string, period: string): string {
  const { dir, name, ext } = parse(out);
  return format({ dir, ext, name: `${name}-${period.replace(/[^\p{L}\p{N}]+/gu, '-')}` });
}
