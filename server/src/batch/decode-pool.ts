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

/** Starting a worker and warming it up costs about a third of this. */
const workWorthThreadsMs = 1_500;
const fullBacklog = 3;

/** Decodes many inputs on several threads, the calling one among them. Workers start once they would pay. */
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
      const decoded = await this.pool.deal(Math.min(fullBacklog, waiting / this.threads), {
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

  /** The first inputs pay for indexing and compiling, so the quickest of the last few is the guide. */
  private considerWorkers(latestMs: number, waiting: number): void {
    const { pool, threads, durations } = this;
    if (pool.workers.length > 0 || threads === 1 || durations.push(latestMs) < 3) return;
    if (Math.min(...durations.splice(0)) * waiting >= workWorthThreadsMs)
      pool.growTo(Math.min(threads - 1, waiting));
  }

  stop(): void {
    this.pool.stop();
  }
}
