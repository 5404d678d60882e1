import { receiveMessageOnPort } from 'node:worker_threads';
import type { HardwareCut, SharedPath } from '@plynet/method';
import type { CostedPlan, RunLink } from '@plynet/method/host';
import { Flag, type Message, now, type Task, type Update } from './protocol.ts';

/** A task's end of its line to the run. It never waits for the event loop, which a method may not turn for minutes. */
export class PortLink implements RunLink {
  private readonly task: Task;
  private received = 0;
  private cost = Infinity;
  private bound = 0;
  private plan?: string | CostedPlan;
  private cuts: HardwareCut[] = [];
  private paths: SharedPath[] = [];

  constructor(task: Task) {
    this.task = task;
  }

  send(message: Message): void {
    this.task.port.postMessage(message);
  }

  remaining(): number {
    return Math.max(0, (this.task.deadline - now()) / 1000);
  }

  stopped(): boolean {
    this.receive();
    return Atomics.load(this.task.flags, Flag.stop) !== 0 || now() >= this.task.deadline;
  }

  bestCost(): number {
    return this.receive().cost;
  }

  bestBound(): number {
    return this.receive().bound;
  }

  bestPlan(): CostedPlan | undefined {
    const { plan } = this.receive();
    this.plan = typeof plan === 'string' ? (JSON.parse(plan) as CostedPlan) : plan;
    return this.plan;
  }

  takeCuts(): HardwareCut[] {
    return this.receive().cuts.splice(0);
  }

  takePaths(): SharedPath[] {
    return this.receive().paths.splice(0);
  }

  private receive(): this {
    while (this.received < Atomics.load(this.task.flags, Flag.updates)) {
      const update: Update | undefined = receiveMessageOnPort(this.task.port)?.message;
      if (!update) break;
      this.received++;
      this.cost = update.best?.cost ?? this.cost;
      this.plan = update.best?.plan ?? this.plan;
      this.bound = update.bound ?? this.bound;
      this.cuts = this.cuts.concat(update.cuts ?? []);
      this.paths = this.paths.concat(update.paths ?? []);
    }
    return this;
  }
}
