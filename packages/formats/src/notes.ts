const EXAMPLES = 3;
const MOST_EXAMPLES = 25;

export const NOTE_KINDS = ['merged', 'rounded', 'assumed', 'left out', 'warning'] as const;
export type NoteKind = (typeof NOTE_KINDS)[number];

export interface Note {
  kind: NoteKind;
  text: string;
}

/** Collects all that an import changes or decides. Cases of one kind make one note, however many there are. */
export class Notes {
  private readonly entries = new Map<string, Note & { count: number; examples: string[] }>();

  /** With an example, the note also counts its cases and shows the first few. */
  add(kind: NoteKind, text: string, example?: string, shown = EXAMPLES): void {
    const entry = this.entries.get(text) ?? { kind, text, count: 0, examples: [] };
    this.entries.set(text, entry);
    if (example !== undefined && entry.count++ < shown) entry.examples.push(example);
  }

  /** As `add`, where the user must act on each case, and so is shown a screenful. */
  addEach(kind: NoteKind, text: string, example: string): void {
    this.add(kind, text, example, MOST_EXAMPLES);
  }

  list(): Note[] {
    return [...this.entries.values()]
      .sort((a, b) => NOTE_KINDS.indexOf(a.kind) - NOTE_KINDS.indexOf(b.kind))
      .map(({ kind, text, count, examples }) => ({
        kind,
        text: count === 0 ? text : `${text} (${count}: ${examples.join('; ')}${count > examples.length ? '; …' : ''})`,
      }));
  }
}
