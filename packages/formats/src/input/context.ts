import type { ColumnFlags } from '../column-flags.ts';
import type { Notes } from '../notes.ts';
import type { ImportOptions } from '../options.ts';
import type { Sheet } from '../tables/sheet.ts';

/** The flags of an import, and the notes for its account. */
export interface InputContext {
  options: ImportOptions;
  notes: Notes;
  columns?: ColumnFlags;
  /** All tables of the import, any of which may show the decimal mark. */
  sheets?: Sheet[];
}
