import type { OnProgress } from '../io/byte-source';

/**
 * Work that a worker can do. Its arguments and result are plain data. The worker finds it by name, in the list in
 * `server/src/worker.ts`. For work that needs a grammar, see `GrammarJob`.
 */
export interface Job<Args, Result> {
  name: string;
  run(args: Args, onProgress: OnProgress): Result | Promise<Result>;
}

export function job<Args, Result>(name: string, run: Job<Args, Result>['run']): Job<Args, Result> {
  return { name, run };
}
