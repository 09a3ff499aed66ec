import { Pacer } from '../../base/pause';
import { Decoder } from '../../engine/decode/decoder';
import type { Grammar } from '../../engine/grammar/grammar';
import type { GrammarJob } from '../../engine/jobs';
import { watchMemory } from './memory-guard';
import { Pool } from './pool';
import { WorkerEngine } from './worker-engine';

/** Work that is over sooner than this is not worth a worker's start. */
const aloneMs = 300;

/** A pool whose jobs all use one grammar. Its workers live from batch to batch. */
export class GrammarPool extends Pool<WorkerEngine> {
  private readonly decoder: Decoder;
  private readonly started = performance.now();

  constructor(
    private readonly grammar: Grammar,
    private readonly threads: number,
  ) {
    super(() => new WorkerEngine({ sendsAhead: true }));
    this.decoder = new Decoder(grammar);
  }

  /** Runs a job once for each of `batch`. */
  async map<Args, Result>(
    job: GrammarJob<Args, Result>,
    batch: Args[],
    maxTasksPerWorker: number,
    onProgress?: (fraction: number) => void,
  ): Promise<Result[]> {
    const results: Promise<Result>[] = [];
    const pacer = new Pacer();
    let [done, hasFailed] = [0, false];
    for (const [at, args] of batch.entries()) {
      if (pacer.isDue) await pacer.pause();
      if (hasFailed) break;
      if (performance.now() - this.started >= aloneMs) this.growTo(Math.min(this.threads, batch.length) - 1);
      // Backlogs shorten towards the end, so that the threads finish together.
      const result = Promise.resolve(
        this.deal(Math.min(maxTasksPerWorker, (batch.length - at - 1) / this.threads), {
          onWorker: (worker) => worker.run(job, this.grammar, args),
          here: () => job.run(this.decoder, args, watchMemory),
        }),
      );
      result.then(
        () => onProgress?.(++done / batch.length),
        () => (hasFailed = true),
      );
      results.push(result);
    }
    return Promise.all(results);
  }
}
