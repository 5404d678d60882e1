/** Lets a number of tasks go ahead at once, and the others in the order in which they came. */
export class Turns {
  private readonly most: number;
  private readonly waiting = new Set<() => void>();
  taken = 0;

  constructor(most: number) {
    this.most = most;
  }

  takeIfFree(): boolean {
    if (this.taken >= this.most) return false;
    this.taken++;
    return true;
  }

  /** Takes the next turn that is given back. An abort rejects, and takes none. */
  wait(signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const leave = (): void => {
        this.waiting.delete(proceed);
        reject(signal?.reason);
      };
      const proceed = (): void => {
        signal?.removeEventListener('abort', leave);
        resolve();
      };
      signal?.addEventListener('abort', leave, { once: true });
      this.waiting.add(proceed);
    });
  }

  giveBack(): void {
    const [next] = this.waiting;
    if (next) {
      this.waiting.delete(next);
      next();
    } else {
      this.taken--;
    }
  }
}
