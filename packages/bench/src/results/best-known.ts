import { existsSync } from 'node:fs';
import { checkShape, readDataFile, writeWhole } from '@plynet/model';
import { NOISE } from '@plynet/tolerances';
import { z } from 'zod';
import type { Case } from '../suite/suite.ts';

const fileSchema = z.array(
  z.strictObject({
    instance: z.string(),
    fingerprint: z.string().optional(),
    cost: z.number().min(0),
    source: z.string().optional(),
  }),
);

type Entry = z.output<typeof fileSchema>[0];

/** The cheapest costs seen so far. An entry with a fingerprint holds for that content, and one without for its name. */
export class BestKnown {
  private entries: Entry[] = [];

  constructor(private readonly file?: string) {
    if (file && existsSync(file)) this.entries = checkShape(fileSchema, readDataFile(file), file);
  }

  cost(item: Case): number | undefined {
    const costs = this.entries.filter((entry) => holdsFor(entry, item)).map((entry) => entry.cost);
    return costs.length > 0 ? Math.min(...costs) : undefined;
  }

  /** Whether the cost is a new best. */
  offer(item: Case, cost: number, source: string): boolean {
    if (cost >= (this.cost(item) ?? Infinity) * (1 - NOISE)) return false;
    const others = this.entries.filter((entry) => !holdsFor(entry, item));
    this.entries = [...others, { instance: item.name, fingerprint: item.fingerprint, cost, source }];
    return true;
  }

  save(): void {
    const sorted = this.entries.toSorted((a, b) => a.instance.localeCompare(b.instance, 'en'));
    if (this.file) writeWhole(this.file, `${JSON.stringify(sorted, undefined, 2)}\n`);
  }
}

function holdsFor(entry: Entry, item: Case): boolean {
  return entry.fingerprint === undefined ? entry.instance === item.name : entry.fingerprint === item.fingerprint;
}
