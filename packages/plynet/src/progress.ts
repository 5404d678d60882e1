import { formatGap, formatNumber } from '@plynet/analysis';
import type { Progress } from './options.ts';

/** One live line on a terminal; elsewhere a plain line for what has changed, at most one a second. */
export class ProgressDisplay {
  private readonly stream: NodeJS.WriteStream;
  private readonly isLive: boolean;
  private readonly timer: NodeJS.Timeout;
  private latest?: Progress;
  private shown?: Progress;

  constructor(stream: NodeJS.WriteStream) {
    this.stream = stream;
    this.isLive = stream.isTTY === true && stream.columns !== 0;
    this.timer = setInterval(() => this.draw(), this.isLive ? 100 : 1000).unref();
  }

  update(progress: Progress): void {
    const isFirstPlan = this.latest?.cost === undefined && progress.cost !== undefined;
    this.latest = progress;
    if (isFirstPlan) this.draw();
  }

  warn(message: string): void {
    this.note(`warning: ${message}`);
  }

  note(line: string): void {
    this.stream.write(`${this.isLive ? '\r\x1b[K' : ''}${line}\n`);
  }

  finish(): void {
    clearInterval(this.timer);
    if (this.isLive) this.stream.write('\r\x1b[K');
    else this.draw();
  }

  private draw(): void {
    if (!this.isLive && this.latest === this.shown) return;
    this.shown = this.latest;
    const { cost, lowerBound, gap } = this.latest ?? {};
    const seconds = this.isLive ? process.uptime() : (this.latest?.seconds ?? 0);
    const show = (value: number | undefined, format: (value: number) => string): string =>
      value === undefined ? '-' : format(value);
    const line = `${seconds.toFixed(1).padStart(6)} s  cost ${show(cost, formatNumber)}  bound ${show(lowerBound, formatNumber)}  gap ${show(gap, formatGap)}`;
    this.stream.write(this.isLive ? `\r${line.slice(0, this.stream.columns - 1)}\x1b[K` : `${line}\n`);
  }
}
