/** A `Thread`, or a `WorkerEngine` where the jobs need a grammar. */
interface PoolWorker {
  /** How many jobs it has yet to answer. */
  readonly backlog: number;
  stop(): void;
}

/**
 * Deals work to several threads, the calling one among them. A piece of work goes to the first worker with room in
 * its backlog, and if there is none, the calling thread does it. The backlog keeps the workers busy meanwhile.
 * A pool begins without workers, since small work is over before one has started.
 */
export class Pool<Worker extends PoolWorker> {
  readonly workers: Worker[] = [];

  constructor(private readonly startWorker: () => Worker) {}

  growTo(workers: number): void {
    while (this.workers.length < workers) this.workers.push(this.startWorker());
  }

  /** Backlogs shrink only while the event loop runs, so the caller must yield to it now and then. */
  deal<Result>(
    maxTasksPerWorker: number,
    work: { onWorker(worker: Worker): Promise<Result>; here(): Result },
  ): Result | Promise<Result> {
    const worker = this.workers.find(({ backlog }) => backlog < maxTasksPerWorker);
    return worker ? work.onWorker(worker) : work.here();
  }

  stop(): void {
    for (const worker of this.workers) worker.stop();
  }
}
