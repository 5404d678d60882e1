import { type InputError, messageOf } from '@plynet/model';
import { type Job, UnrecoverableError, WaitingError, Worker } from 'bullmq';
import type { Outcome, Task } from '../run/protocol.ts';
import { parseAddress } from './address.ts';
import { connect, isLastingRefusal, refusal, unusable } from './connect.ts';
import { isEvicted, pack, QUEUE_NAME, unpackTask } from './job.ts';

export interface WorkerOptions {
  /** Runs at a time. */
  parallel?: number;
  /** How long a worker may be silent before its runs go to another. */
  stalledSeconds?: number;
  log?(line: string): void;
}

export interface QueueWorker {
  /** Resolves if Redis refuses the worker for good, which has then closed itself. */
  refused: Promise<InputError>;
  /** Ends the runs in hand and gives them back to the queue. */
  close(): Promise<void>;
}

/** A run that takes down this many workers is a crash. */
const MAX_STALLS = 5;
const REPEAT_MS = 10_000;

/** Takes runs from the queue, of any study, until it is closed. */
export async function startWorker(
  url: string,
  perform: (task: Task, signal: AbortSignal) => Promise<Outcome>,
  { parallel = 1, stalledSeconds = 30, log = () => undefined }: WorkerOptions = {},
): Promise<QueueWorker> {
  const address = parseAddress(url);
  const connection = await connect(address, log);
  const closing = new AbortController();
  const handle = async (job: Job<string, string>, token?: string): Promise<string> => {
    const task = taskOf(job);
    log(`Started ${job.name}`);
    let outcome: Outcome;
    try {
      outcome = await perform(task, closing.signal);
    } catch (error) {
      if (!closing.signal.aborted) throw error;
      await job.moveToWait(token);
      throw new WaitingError();
    }
    // The queue tries a crashed run again, perhaps on a machine with more memory or with its backend.
    if (outcome.end === 'crashed') throw new Error(outcome.messages[0]);
    return pack(outcome);
  };
  const worker = new Worker(QUEUE_NAME, handle, {
    connection,
    concurrency: parallel,
    lockDuration: Math.ceil(stalledSeconds * 1000),
    stalledInterval: Math.ceil(stalledSeconds * 1000),
    maxStalledCount: MAX_STALLS,
    runRetryDelay: 1000,
    autorun: false,
  });
  worker.on('completed', (job) => log(`Finished ${job.name}`));
  worker.on('failed', (job, error) => log(`Failed ${job?.name ?? 'a run'}: ${address.explain(error)}`));
  const logOnce = withoutRepeats(log);
  let closed: Promise<void> | undefined;
  const close = (canGiveBack: boolean): Promise<void> => {
    closed ??= worker.close(!canGiveBack).finally(() => connection.disconnect());
    closing.abort();
    return closed;
  };
  const refused = new Promise<InputError>((resolve) => {
    const onError = (error: Error): void => {
      if (closed) return;
      // BullMQ repeats a refused command at once, and for ever.
      if (isLastingRefusal(error)) resolve(close(false).then(() => refusal(address, error)));
      // The connection reports an outage once, and not for each attempt to end it.
      else if (connection.status === 'ready') logOnce(address.explain(error));
    };
    worker.on('error', onError);
    connection.on('error', (error) => isLastingRefusal(error) && onError(error));
  });
  try {
    await worker.waitUntilReady();
  } catch (error) {
    await close(false);
    throw unusable(address, error);
  }
  worker.run().catch((error) => worker.emit('error', error));
  log(`Waiting for runs from ${address.shown}`);
  // Without Redis nothing can be given back, and the runs count as stalled.
  return { refused, close: () => close(connection.status === 'ready') };
}

/** Leaves out a line that is the same as the one before, until some time has passed. */
function withoutRepeats(log: (line: string) => void): (line: string) => void {
  let last = { line: '', at: 0 };
  return (line) => {
    if (line === last.line && performance.now() - last.at < REPEAT_MS) return;
    last = { line, at: performance.now() };
    log(line);
  };
}

function taskOf(job: Job<string, string>): Task {
  try {
    if (isEvicted(job)) throw new Error('Redis has lost its data');
    return unpackTask(job.data);
  } catch (error) {
    throw new UnrecoverableError(`the worker refused the job: ${messageOf(error)}`);
  }
}
