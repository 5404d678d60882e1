import { InputError } from '@plynet/model';
import { Redis, ReplyError } from 'ioredis';
import type { Address } from './address.ts';

const FIRST_CONTACT_MS = 5000;
const LONGEST_RETRY_MS = 2000;
const PASSING_REFUSALS = /^(LOADING|BUSY|TRYAGAIN|MASTERDOWN|CLUSTERDOWN|UNBLOCKED|ERR max number of clients)\b/;

/** Fails within seconds where Redis does not answer. Once connected, it outwaits any outage, and commands wait too. */
export async function connect(address: Address, log: (line: string) => void): Promise<Redis> {
  await probe(address);
  const redis = new Redis({
    ...address.options,
    maxRetriesPerRequest: null,
    retryStrategy: (attempt) => Math.min(100 * attempt, LONGEST_RETRY_MS),
  });
  let lost = false;
  redis.on('error', (error) => {
    if (!lost) log(`Lost Redis at ${address.shown} (${address.explain(error)}); waiting for it`);
    lost = true;
  });
  redis.on('ready', () => {
    if (lost) log(`Redis at ${address.shown} is back`);
    lost = false;
  });
  return redis;
}

/** These errors keep no cause: the client's holds the refused command, which may be the one with the password. */
export function unusable(address: Address, error: unknown): InputError {
  return new InputError(`--queue: cannot use Redis at ${address.shown}: ${address.explain(error)}`);
}

export function refusal(address: Address, error: unknown): InputError {
  return new InputError(`--queue: Redis at ${address.shown} refused a command: ${address.explain(error)}`);
}

/** Whether Redis has refused a command for a reason that waiting does not cure. */
export function isLastingRefusal(error: Error): boolean {
  return error instanceof ReplyError && !PASSING_REFUSALS.test(error.message);
}

async function probe(address: Address): Promise<void> {
  const redis = new Redis({
    ...address.options,
    retryStrategy: () => null,
    disconnectTimeout: 0,
    enableReadyCheck: false,
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error(`no answer in ${FIRST_CONTACT_MS / 1000} s`)), FIRST_CONTACT_MS);
      redis.on('error', reject);
      // BullMQ cannot work without this command.
      redis.info('server').then(resolve, reject);
    });
  } catch (error) {
    throw unusable(address, error);
  } finally {
    clearTimeout(timer);
    redis.disconnect();
  }
}
