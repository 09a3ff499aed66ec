import { Cancelled } from './errors';

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new Cancelled();
}

/** Lets a long loop on the main thread give way to other requests every few milliseconds. */
export class Pacer {
  private since = performance.now();

  get isDue(): boolean {
    return performance.now() - this.since > 5;
  }

  async pause(): Promise<void> {
    await new Promise((resolve) => setImmediate(resolve));
    this.since = performance.now();
  }
}
