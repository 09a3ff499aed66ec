import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Cancelled, UserError } from '../../base/errors';
import { WorkStopped } from '../../ide/jobs';
import { outOfMemoryCode, type Notice, type Reply, type Task } from './messages';

/** The worker died over an earlier task, so this one may well succeed on another. */
export class NeverStarted extends WorkStopped {}

/** One worker, which answers its tasks in order. If it dies, the open tasks fail and the thread is spent. */
export class Thread {
  /** What to do if a worker runs out of memory. A command puts its own flags here. */
  static memoryAdvice = 'Shorten the input, or make the grammar smaller with xrs filter.';

  isAlive = true;
  onNotice: (notice: Notice) => void = () => {};
  private readonly worker = new Worker(join(__dirname, 'worker.js'));
  private readonly waiting: ((reply: Reply | WorkStopped) => void)[] = [];

  constructor() {
    const die = (cause: string) => {
      this.isAlive = false;
      const message = `The work stopped: ${cause}`;
      this.waiting.shift()?.(new WorkStopped(message));
      for (const answer of this.waiting.splice(0)) answer(new NeverStarted(message));
    };
    const outOfMemory = () => `it ran out of memory. ${Thread.memoryAdvice}`;
    this.worker.on('message', (message: Reply | Notice) =>
      'outcome' in message ? this.waiting.shift()?.(message) : this.onNotice(message),
    );
    this.worker.on('error', (error: NodeJS.ErrnoException) =>
      die(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? outOfMemory() : `${error.message}.`),
    );
    this.worker.on('exit', (code) => die(code === outOfMemoryCode ? outOfMemory() : 'its thread ended.'));
  }

  /** How many tasks it has yet to answer. */
  get backlog(): number {
    return this.waiting.length;
  }

  async perform<Result>(task: Task): Promise<Result> {
    if (!this.isAlive) throw new NeverStarted('The work stopped: its thread ended.');
    const reply = await new Promise<Reply | WorkStopped>((resolve) => {
      this.worker.postMessage(task);
      this.waiting.push(resolve);
    });
    if (reply instanceof WorkStopped) throw reply;
    if (reply.outcome === 'done') return reply.result as Result;
    throw reply.outcome === 'cancelled' ? new Cancelled() : new UserError(reply.message);
  }

  stop(): void {
    for (const answer of this.waiting.splice(0)) answer({ outcome: 'cancelled' });
    void this.worker.terminate();
  }
}
