import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { type Pool, sharedArray } from '@plynet/pool';
import type { Account } from './accounts.ts';
import { Flag, type Job, type Message, now, type Task, type Update } from './protocol.ts';

/** The run's end of one task: its port, its flags, and the means to end it. */
export class RunningTask {
  /** Of the stage that the task is in. */
  account?: Account;
  private accountSince = now();
  private readonly channel = new MessageChannel();
  private readonly flags = sharedArray(Int32Array, Object.keys(Flag).length);
  private readonly killer = new AbortController();
  private killAt: number;
  private lastCall = { count: 0, since: now() };

  /** `killAt`: when the task's thread is ended, if the task has not returned by then. */
  constructor(
    killAt: number,
    readonly job?: Job,
  ) {
    this.killAt = killAt;
  }

  /** Rejects where the task threw or its thread died. Every message that it sent is delivered first. */
  async run(
    pool: Pool<Task, void>,
    task: Omit<Task, 'port' | 'flags'>,
    onMessage: (message: Message) => void,
  ): Promise<void> {
    const { port1: port, port2 } = this.channel;
    port.on('message', onMessage);
    try {
      await pool.run({ ...task, port: port2, flags: this.flags }, { signal: this.killer.signal, transfer: [port2] });
    } catch (error) {
      if (!this.killer.signal.aborted) throw error;
    } finally {
      for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) onMessage(next.message);
      port.close();
      this.chargeTo(undefined);
    }
  }

  /** Closes the time of the stage before. The time that a thread takes to start goes to its first stage. */
  chargeTo(account: Account | undefined): void {
    if (this.account) {
      this.account.seconds += (now() - this.accountSince) / 1000;
      this.accountSince = now();
    }
    this.account = account;
  }

  post(update: Update): void {
    this.channel.port1.postMessage(update);
    Atomics.add(this.flags, Flag.updates, 1);
  }

  /** Asks the task to return, and gives it some milliseconds to hand in what it has. */
  stop(grace: number): void {
    Atomics.store(this.flags, Flag.stop, 1);
    this.killAt = Math.min(this.killAt, now() + grace);
    this.killIfOverdue();
  }

  get isOverdue(): boolean {
    return now() >= this.killAt;
  }

  killIfOverdue(): void {
    if (this.isOverdue) this.killer.abort();
  }

  /** The plugin that the task is waiting for, and the seconds for which this call has been seen to last. */
  waitingFor(): { plugin: number; seconds: number } | undefined {
    const plugin = Atomics.load(this.flags, Flag.plugin) - 1;
    const count = Atomics.load(this.flags, Flag.calls);
    if (plugin < 0 || count !== this.lastCall.count) this.lastCall = { count, since: now() };
    return plugin < 0 ? undefined : { plugin, seconds: (now() - this.lastCall.since) / 1000 };
  }
}
