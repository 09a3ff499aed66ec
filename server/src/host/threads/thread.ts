import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Cancelled, UserError, WorkStopped } from '../../base/errors';
import type { Job } from './job';
import { isOutOfMemory } from './memory-guard';
import { outOfMemoryCode, type Notice, type Reply, type Request } from './messages';

/** The worker died over an earlier job, so this one may well succeed on another worker. */
export class NeverStarted extends WorkStopped {}

const stopped = (cause: string) => new WorkStopped(`The work stopped: ${cause}`);

/** One worker, which answers its jobs in order. If it dies, the open jobs fail and it takes no more. */
export class Thread {
  /** What to do if a worker runs out of memory. A command puts its own flags here. */
  static memoryAdvice = 'Shorten the input, or make the grammar smaller with xrs filter.';

  isAlive = true;
  onNotice: (notice: Notice) => void = () => {};
  private readonly worker = new Worker(join(__dirname, 'worker.js'));
  private readonly waiting: ((reply: Reply | Error) => void)[] = [];

  constructor() {
    const outOfMemory = () => stopped(`it ran out of memory. ${Thread.memoryAdvice}`);
    this.worker.on('message', (message: Reply | Notice) =>
      'outcome' in message ? this.waiting.shift()?.(message) : this.onNotice(message),
    );
    this.worker.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code === 'ERR_WORKER_OUT_OF_MEMORY' || isOutOfMemory(error)) this.die(outOfMemory());
      // The system may refuse another thread. Any other uncaught error is a bug.
      else this.die(error.code === 'ERR_WORKER_INIT_FAILED' ? stopped(`${error.message}.`) : error);
    });
    this.worker.on('exit', (code) =>
      this.die(code === outOfMemoryCode ? outOfMemory() : stopped('its thread ended.')),
    );
  }

  private die(cause: Error): void {
    this.isAlive = false;
    this.waiting.shift()?.(cause);
    for (const answer of this.waiting.splice(0)) answer(new NeverStarted(cause.message));
  }

  /** How many jobs it has yet to answer. */
  get backlog(): number {
    return this.waiting.length;
  }

  perform<Args, Result>(job: Job<Args, Result>, args: NoInfer<Args>): Promise<Result> {
    return this.request({ name: job.name, args }) as Promise<Result>;
  }

  /** Rejects as the job would on this thread: with `Cancelled`, a `UserError`, or a bug that has the worker's stack. */
  async request(request: Request): Promise<unknown> {
    if (!this.isAlive) throw new NeverStarted('The work stopped: its thread ended.');
    const reply = await new Promise<Reply | Error>((resolve) => {
      this.worker.postMessage(request);
      this.waiting.push(resolve);
    });
    if (!('outcome' in reply)) throw reply;
    switch (reply.outcome) {
      case 'done':
        return reply.result;
      case 'cancelled':
        throw new Cancelled();
      case 'user-error':
        throw new UserError(reply.message);
      case 'bug':
        throw Object.assign(new Error(reply.message), reply.stack && { stack: reply.stack });
    }
  }

  stop(): void {
    for (const answer of this.waiting.splice(0)) answer({ outcome: 'cancelled' });
    void this.worker.terminate();
  }
}
