import { neverCancelled, type CheckCancelled } from '../base/errors';
import { Decoder } from './decode/decoder';
import { roundTrip } from './decode/round-trip';
import type { SearchOptions } from './decode/search';
import { explain, type Direction } from './explain/explain';
import type { Grammar } from './grammar/grammar';
import { unpackInput, type PackedInput } from './input/input';

/**
 * Work with a grammar that may take long. Its arguments and result are plain data, so that a worker can do it.
 * The worker finds it by name, in the list in `server/src/worker.ts`.
 */
export interface GrammarJob<Args, Result> {
  name: string;
  run(decoder: Decoder, args: Args, checkCancelled: CheckCancelled): Result;
}

export function grammarJob<Args, Result>(
  name: string,
  run: GrammarJob<Args, Result>['run'],
): GrammarJob<Args, Result> {
  return { name, run };
}

/** Runs grammar jobs, on this thread or another. */
export interface Engine {
  /** Rejects with `Cancelled` once `signal` is aborted, and with a `UserError` if the job cannot be done. */
  run<Args, Result>(
    job: GrammarJob<Args, Result>,
    grammar: Grammar,
    args: NoInfer<Args>,
    signal?: AbortSignal,
  ): Promise<Result>;
}

/** Runs each job at once on the calling thread, as suits the command. */
export const directEngine: Engine = {
  run: async (job, grammar, args) => job.run(new Decoder(grammar), args, neverCancelled),
};

export const translateJob = grammarJob(
  'translate',
  (
    decoder,
    {
      input,
      k,
      search,
      reverse,
    }: { input: PackedInput; k: number; search?: SearchOptions; reverse?: boolean },
    checkCancelled,
  ) => (reverse ? decoder.reversed() : decoder).translate(unpackInput(input), k, checkCancelled, search),
);

export const roundTripJob = grammarJob(
  'roundTrip',
  (decoder, { input, translation }: { input: PackedInput; translation: string }, checkCancelled) =>
    roundTrip(decoder, unpackInput(input), translation, checkCancelled),
);

export const explainJob = grammarJob(
  'explain',
  (
    decoder,
    { input, expected, direction }: { input: PackedInput; expected?: string; direction?: Direction },
    checkCancelled,
  ) => explain(decoder, unpackInput(input), expected, checkCancelled, direction),
);
