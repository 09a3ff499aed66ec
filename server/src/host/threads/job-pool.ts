import { Pacer } from '../../base/pause';
import { Decoder } from '../../engine/decode/decoder';
import type { Grammar } from '../../engine/grammar/grammar';
import { jobs, type JobArguments, type JobName, type JobResult } from '../../ide/jobs';
import { watchMemory } from './memory-guard';
import { WorkerEngine } from './worker-engine';

/** Work that is over sooner than this is not worth a worker's start. */
const aloneMs = 300;

/** Runs batches of jobs on one grammar. The calling thread takes part, and workers live from batch to batch. */
export class JobPool {
  private readonly decoder: Decoder;
  private readonly helpers: WorkerEngine[] = [];
  private readonly started = performance.now();

  constructor(
    private readonly grammar: Grammar,
    private readonly threads: number,
  ) {
    this.decoder = new Decoder(grammar);
  }

  /** A worker holds up to `backlog` jobs, so that it need not wait while the calling thread is busy. */
  async map<Name extends JobName>(
    name: Name,
    tasks: JobArguments<Name>[],
    backlog: number,
    onProgress?: (fraction: number) => void,
  ): Promise<JobResult<Name>[]> {
    const { grammar, helpers } = this;
    const results = new Array<JobResult<Name>>(tasks.length);
    const lanes: Promise<void>[] = [];
    const pacer = new Pacer();
    let [next, done] = [0, 0];
    const drain = async (run: (task: JobArguments<Name>) => Promise<JobResult<Name>>) => {
      try {
        while (next < tasks.length) {
          const at = next++;
          results[at] = await run(tasks[at]);
          onProgress?.(++done / tasks.length);
        }
      } finally {
        next = tasks.length;
      }
    };
    const engage = () => {
      if (lanes.length > 0 || performance.now() - this.started < aloneMs) return;
      while (helpers.length < Math.min(this.threads, tasks.length) - 1)
        helpers.push(new WorkerEngine({ sendsAhead: true }));
      for (let lane = 0; lane < backlog; lane++)
        for (const helper of helpers) lanes.push(drain((task) => helper.run(name, grammar, task)));
      // A failure is thrown below, once the calling thread has stopped.
      for (const lane of lanes) lane.catch(() => {});
    };
    await drain(async (task) => {
      if (pacer.isDue) await pacer.pause();
      engage();
      return jobs[name](this.decoder, task as never, watchMemory) as JobResult<Name>;
    });
    await Promise.all(lanes);
    return results;
  }

  stop(): void {
    for (const helper of this.helpers) helper.stop();
  }
}
