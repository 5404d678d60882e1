/** What a file to import may hold. Input past a limit is refused. */
export const IMPORT_LIMITS = {
  fileBytes: 64 * 2 ** 20,
  /** The parts of a zip file that are read, unpacked. */
  unpackedBytes: 64 * 2 ** 20,
  archiveEntries: 2000,
  rows: 1_048_576,
  columns: 16_384,
  /** Below or beside one another in one sheet. */
  tables: 100,
  rowCharacters: 1_000_000,
  /** Rows × columns up to the last value, over all sheets of a workbook. */
  cells: 10_000_000,
  nesting: 64,
  /** Faults that are listed before reading stops. */
  faults: 25,
} as const;
