import { InputError, messageOf } from '@plynet/model';
import { Unzip, UnzipInflate } from 'fflate';
import { IMPORT_LIMITS } from '../limits.ts';

/** Deflate expands at most about a thousandfold, so one step overshoots the limit by little. */
const STEP = 8192;

export interface Archive {
  /** Of all entries. */
  names: string[];
  /** The wanted entries, by name. */
  parts: Map<string, Buffer>;
}

/** Unpacks the `wanted` entries of a zip file. It counts the bytes that come out, since stated sizes may lie. */
export function unzip(bytes: Uint8Array, file: string, wanted: RegExp): Archive {
  const { unpackedBytes, archiveEntries } = IMPORT_LIMITS;
  const names: string[] = [];
  const parts = new Map<string, Buffer>();
  let total = 0;
  let unfinished = 0;
  const refuseBeyondLimit = (size: number): void => {
    if (size <= unpackedBytes) return;
    throw new InputError(`${file}: the file unpacks to more than the limit of ${unpackedBytes / 2 ** 20} MB`);
  };
  const archive = new Unzip((entry) => {
    const name = entry.name.replaceAll('\\', '/');
    if (names.push(name) > archiveEntries) {
      throw new InputError(`${file}: the file has more than the limit of ${archiveEntries} parts`);
    }
    if (!wanted.test(name)) return;
    refuseBeyondLimit(total + (entry.originalSize ?? 0));
    const chunks: Uint8Array[] = [];
    entry.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      total += chunk.length;
      refuseBeyondLimit(total);
      chunks.push(chunk);
      if (!isLast) return;
      parts.set(name, Buffer.concat(chunks));
      unfinished--;
    };
    unfinished++;
    entry.start();
  });
  archive.register(UnzipInflate);
  try {
    for (let at = 0; at < bytes.length; at += STEP) {
      archive.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${file}: the file is damaged: ${messageOf(error).slice(0, 200)}`);
  }
  if (unfinished > 0) throw new InputError(`${file}: the file is damaged: it is cut short`);
  return { names, parts };
}
