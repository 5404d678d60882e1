import { statSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { assertWritable, InputError } from '@plynet/model';

function identityOf(file: string): string {
  try {
    const stats = statSync(file, { bigint: true });
    return stats.isFile() ? `${stats.dev} ${stats.ino}` : resolve(file);
  } catch {
    return resolve(file);
  }
}

/** Refuses, before any work is done, an output that cannot be written or that would replace an input or another output. */
export function assertOutputs(outputs: (string | undefined)[], inputs: (string | undefined)[]): void {
  const taken = new Set(inputs.filter((file) => file !== undefined).map(identityOf));
  for (const file of outputs) {
    if (file === undefined) continue;
    if (taken.has(identityOf(file))) {
      throw new InputError(
        `${file}: this command reads or writes that file already; choose another name for the output`,
      );
    }
    assertWritable(file);
    taken.add(identityOf(file));
  }
}

/** By format, the extensions that promise it. JSON is YAML too. */
const EXTENSIONS = {
  json: ['json', 'yaml', 'yml'],
  html: ['html', 'htm'],
  csv: ['csv'],
  xlsx: ['xlsx'],
};
/** Extensions that promise a format in which plynet writes no such file. */
const FOREIGN =
  'xls xlsm xlsb ods tsv pdf doc docx odt pptx png jpg jpeg svg xml zip gz md lp mps gml graphml kml geojson';

export type Format = keyof typeof EXTENSIONS;

/** The format that a name asks for, of those offered: the first unless its extension promises another. */
export function formatOf<Offered extends Format>(file: string, ...offered: Offered[]): Offered {
  const extension = extname(file).slice(1).toLowerCase();
  const format = offered.find((one) => EXTENSIONS[one].includes(extension));
  if (format) return format;
  if (![...Object.values(EXTENSIONS).flat(), ...FOREIGN.split(' ')].includes(extension)) return offered[0];
  const names = offered.map((one) => `.${one}`).join(' or ');
  throw new InputError(`${file}: this output cannot be written as .${extension}; let its name end in ${names}`);
}

/** Refuses a name whose extension would lie about what the file holds. */
export function assertFormat(file: string | undefined, format: Format): void {
  if (file !== undefined) formatOf(file, format);
}
