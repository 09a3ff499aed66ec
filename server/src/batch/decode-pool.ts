import { UserError } from '../base/errors';
import { Decoder } from '../engine/decode/decoder';
import type { SearchOptions } from '../engine/decode/search';
import type { Grammar } from '../engine/grammar/grammar';
import type { TestOutcome } from '../ide/testing/results';
import { packInput, type Input } from '../engine/input/input';
import { watchMemory } from '../host/threads/memory-guard';
import { translateJob } from '../engine/jobs';
import { Pool } from '../host/threads/pool';
import { WorkerEngine } from '../host/threads/worker-engine';

/** Workers start only if this much work remains. Starting and warming up one costs about a third of it. */
const minWorkForThreadsMs = 1_500;
const maxTasksPerWorker = 3;

/** Decodes many inputs on the calling thread, and also on workers once enough work remains to justify them. */
export class DecodePool {
  private readonly decoder: Decoder;
  private readonly pool = new Pool(() => new WorkerEngine({ sendsAhead: true }));
  private readonly durations: number[] = [];

  constructor(
    private readonly grammar: Grammar,
    private readonly threads: number,
    private readonly k: number,
    private readonly search: SearchOptions,
  ) {
    this.decoder = new Decoder(grammar);
  }

  /** `waiting` is how many more inputs are known to follow. */
  async decode(input: Input, waiting: number): Promise<TestOutcome> {
    const { grammar, k, search } = this;
    try {
      const decoded = await this.pool.deal(Math.min(maxTasksPerWorker, waiting / this.threads), {
        onWorker: (worker) => worker.run(translateJob, grammar, { input: packInput(input), k, search }),
        here: () => {
          const started = performance.now();
          const decoded = this.decoder.translate(input, k, watchMemory, search);
          this.considerWorkers(performance.now() - started, waiting);
          return decoded;
        },
      });
      return { decoded };
    } catch (error) {
      if (error instanceof UserError) return { error: error.message };
      throw error;
    }
  }

  /**
   * Estimates the remaining work from the fastest of each three inputs, since the first also pay for indexing and
   * compiling.
   */
  private considerWorkers(latestMs: number, waiting: number): void {
    const { pool, threads, durations } = this;
    if (pool.workers.length > 0 || threads === 1) return;
    durations.push(latestMs);
    if (durations.length < 3) return;
    if (Math.min(...durations.splice(0)) * waiting >= minWorkForThreadsMs)
      pool.growTo(Math.min(threads - 1, waiting));
  }

  stop(): void {
    this.pool.stop();
  }
}
