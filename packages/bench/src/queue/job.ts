import { gunzipSync, gzipSync } from 'node:zlib';
import { checkShape, LIMITS, parseInstance } from '@plynet/model';
import { z } from 'zod';
import type { Outcome, Task } from '../run/protocol.ts';
import { settingsSchema } from '../suite/schema.ts';

/** The number changes with the shape of a job, so that no worker takes a job that it cannot read. */
export const QUEUE_NAME = 'plynet-runs-1';

const taskSchema = z.strictObject({ instance: z.unknown(), settings: settingsSchema });
const outcomeSchema = z.object({
  end: z.enum(['done', 'crashed', 'overrun']),
  plan: z.unknown().optional(),
  seconds: z.number().optional(),
  peakBytes: z.number().optional(),
  messages: z.array(z.string()),
});

/** Compressed, since Redis holds every waiting instance in memory. */
export function pack(data: Task | Outcome): string {
  return gzipSync(JSON.stringify(data)).toString('base64');
}

function unpack(packed: string): unknown {
  return JSON.parse(gunzipSync(Buffer.from(packed, 'base64'), { maxOutputLength: LIMITS.fileBytes }).toString());
}

/** Redis evicts a job's data and keeps its id in the lists, from which BullMQ makes a job without any. */
export function isEvicted(job: { data: unknown }): boolean {
  return typeof job.data !== 'string';
}

export function unpackTask(packed: string): Task {
  const { instance, settings } = checkShape(taskSchema, unpack(packed), 'the job');
  return { instance: parseInstance(instance, "the job's instance"), settings };
}

export function unpackOutcome(packed: string): Outcome {
  return checkShape(outcomeSchema, unpack(packed), "the worker's answer");
}
