import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '@plynet/model';
import { type Job, type JobsOptions, Queue } from 'bullmq';
import { ReplyError } from 'ioredis';
import type { Executor } from '../run/local.ts';
import type { Outcome } from '../run/protocol.ts';
import type { Run } from '../suite/suite.ts';
import { parseAddress } from './address.ts';
import { connect, refusal, unusable } from './connect.ts';
import { isEvicted, pack, QUEUE_NAME, unpackOutcome } from './job.ts';

const POLL_MS = 100;
/** How often the coordinator looks for jobs that Redis has lost. */
const AUDIT_MS = 5000;
/** Runs of one study that Redis holds at a time. It bounds the memory that a study takes there. */
const WINDOW = 1000;
const RETRIES: JobsOptions = { attempts: 3, backoff: { type: 'exponential', delay: 500 }, stackTraceLimit: 0 };

/**
 * Hands the runs to workers. A job's id is made of the study and the run's key, so that adding it again changes
 * nothing; and a finished job leaves Redis only after it is recorded. Either side may thus die at any point.
 */
export function queueExecutor(url: string, studyId: string, log: (line: string) => void): Executor {
  const address = parseAddress(url);
  return async (runs, record, signal = new AbortController().signal) => {
    const connection = await connect(address, log);
    // Nothing reads the event stream, where each event would keep a copy of its plan.
    const queue = new Queue<string, string>(QUEUE_NAME, { connection, streams: { events: { maxLen: 0 } } });
    queue.on('error', () => undefined);
    try {
      const study = new Study(queue, studyId, runs, record, signal, log);
      const ready = queue.waitUntilReady().catch((error) => Promise.reject(unusable(address, error)));
      // During an outage the study waits in a command, and cannot see the signal.
      const aborted = signal.aborted || once(signal, 'abort');
      await Promise.race([aborted, ready.then(() => study.run())]);
    } catch (error) {
      throw error instanceof ReplyError ? refusal(address, error) : error;
    } finally {
      connection.disconnect();
    }
  };
}

class Study {
  /** By job id. */
  private readonly unsent: Map<string, Run>;
  private readonly sent = new Map<string, Run>();
  private hasLostJobs = false;

  constructor(
    private readonly queue: Queue<string, string>,
    private readonly id: string,
    runs: readonly Run[],
    private readonly record: Parameters<Executor>[1],
    private readonly signal: AbortSignal,
    private readonly log: (line: string) => void,
  ) {
    this.unsent = new Map(runs.map((run) => [`${id}-${run.key}`, run]));
  }

  async run(): Promise<void> {
    await this.audit();
    if (this.unsent.size + this.sent.size > 0) this.log('Handing out the runs; `plynet worker` takes them');
    let audited = performance.now();
    while (this.unsent.size + this.sent.size > 0 && !this.signal.aborted) {
      await this.send();
      if ((await this.collect()) === 0) await sleep(POLL_MS);
      if (performance.now() - audited < AUDIT_MS) continue;
      await this.audit();
      audited = performance.now();
    }
  }

  /** Takes over the jobs of an earlier coordinator, drops those no longer wanted, and finds those that are lost. */
  private async audit(): Promise<void> {
    const held = new Set(await this.jobIds(['waiting', 'active', 'delayed', 'completed', 'failed']));
    for (const id of held) {
      move(id, this.unsent, this.sent);
      if (!this.sent.has(id)) await this.queue.remove(id);
    }
    for (const id of this.sent.keys()) if (!held.has(id)) await this.takeBack(id);
  }

  /** What is left of a lost job must go first, or Redis would take the new one for a repeat. */
  private async takeBack(id: string): Promise<void> {
    await this.queue.remove(id);
    move(id, this.sent, this.unsent);
    if (this.hasLostJobs) return;
    this.hasLostJobs = true;
    this.log(
      'Redis has lost runs, which are sent again. Unless it has restarted, set its maxmemory-policy to noeviction',
    );
  }

  private async send(): Promise<void> {
    for (const [jobId, { case: item, label, settings }] of this.unsent) {
      if (this.sent.size >= WINDOW) return;
      const name = `${item.name}, ${label}, seed ${settings.seed}`;
      await this.queue.add(name, pack({ instance: item.instance(), settings }), { ...RETRIES, jobId });
      move(jobId, this.unsent, this.sent);
    }
  }

  private async collect(): Promise<number> {
    const finished = await this.jobIds(['completed', 'failed']);
    for (const id of finished) {
      const run = this.sent.get(id);
      const job = await this.queue.getJob(id);
      if (this.signal.aborted) break;
      if (run && (!job?.finishedOn || isEvicted(job))) {
        await this.takeBack(id);
        continue;
      }
      if (run && job) this.record(run, outcomeOf(job));
      this.sent.delete(id);
      await this.queue.remove(id);
    }
    return finished.length;
  }

  private async jobIds(states: Parameters<Queue['getRanges']>[0]): Promise<string[]> {
    return (await this.queue.getRanges(states, 0, -1, true)).filter((id) => id.startsWith(`${this.id}-`));
  }
}

function move(id: string, from: Map<string, Run>, to: Map<string, Run>): void {
  const run = from.get(id);
  if (run) to.set(id, run);
  from.delete(id);
}

function outcomeOf(job: Job<string, string>): Outcome {
  try {
    if (!job.returnvalue) throw new Error(job.failedReason);
    return unpackOutcome(job.returnvalue);
  } catch (error) {
    return { end: 'crashed', messages: [messageOf(error)] };
  }
}
