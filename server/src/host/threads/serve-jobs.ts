import { parentPort } from 'node:worker_threads';
import { Cancelled, messageOf, UserError } from '../../base/errors';
import type { OnProgress } from '../io/byte-source';
import type { Job } from './job';
import { guardMemory, isOutOfMemory } from './memory-guard';
import { outOfMemoryCode, type Notice, type Reply, type Request } from './messages';

/** Ends this thread alone, which frees all that it holds. */
function endForLackOfMemory(): never {
  process.exit(outOfMemoryCode);
}

function replyToError(error: unknown): Reply {
  if (error instanceof Cancelled) return { outcome: 'cancelled' };
  if (isOutOfMemory(error)) endForLackOfMemory();
  if (error instanceof UserError) return { outcome: 'user-error', message: error.message };
  return { outcome: 'bug', message: messageOf(error), stack: (error as Error | undefined)?.stack };
}

/** The worker's side of a `Thread`: answers each request by running the job of that name. */
export function serveJobs(jobs: Job<never, unknown>[]): void {
  const port = parentPort!;
  const byName = new Map(jobs.map((job) => [job.name, job]));
  if (byName.size < jobs.length) throw new Error('Two jobs in worker.ts have the same name.');
  const onProgress: OnProgress = (path, fraction) => port.postMessage({ path, fraction } satisfies Notice);

  async function resultOf({ name, args }: Request): Promise<unknown> {
    const job = byName.get(name);
    if (!job) throw new Error(`The job '${name}' is not listed in worker.ts.`);
    return job.run(args as never, onProgress);
  }

  // Node stops a worker whose heap is full, but aborts the whole process if the last allocation was a large one.
  guardMemory(endForLackOfMemory);
  // Replies carry no number, so they must leave in the order in which the requests came.
  let previous = Promise.resolve();
  port.on('message', (request: Request) => {
    previous = previous
      .then(() => resultOf(request))
      .then((result) => port.postMessage({ outcome: 'done', result } satisfies Reply))
      .catch((error: unknown) => port.postMessage(replyToError(error)));
  });
}
