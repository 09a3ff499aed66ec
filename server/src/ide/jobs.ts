import { neverCancelled, UserError, type CheckCancelled } from '../base/errors';
import { Decoder } from '../engine/decode/decoder';
import type { SearchOptions } from '../engine/decode/search';
import { explain } from '../engine/explain/explain';
import type { Grammar } from '../engine/grammar/grammar';
import { unpackInput, type PackedInput } from '../engine/input/input';
import { tuningJobs } from '../training/tune/jobs';
import { derivationJobs } from './derivation/jobs';
import { testingJobs } from './testing/jobs';

/** The work that may take long, and so runs in a worker. Arguments and results are plain data. */
export const jobs = {
  ...derivationJobs,
  ...testingJobs,
  ...tuningJobs,
  explain: (
    decoder: Decoder,
    { input, expected }: { input: PackedInput; expected?: string },
    checkCancelled: CheckCancelled,
  ) => explain(decoder, unpackInput(input), expected, checkCancelled),
  translate: (
    decoder: Decoder,
    { input, k, search }: { input: PackedInput; k: number; search?: SearchOptions },
    checkCancelled: CheckCancelled,
  ) => decoder.translate(unpackInput(input), k, checkCancelled, search),
};

export type JobName = keyof typeof jobs;
export type JobArguments<Name extends JobName> = Parameters<(typeof jobs)[Name]>[1];
export type JobResult<Name extends JobName> = ReturnType<(typeof jobs)[Name]>;

/** The worker died, as from lack of memory. Unlike other failures, this one need not happen again. */
export class WorkStopped extends UserError {}

export interface Engine {
  /** Rejects with `Cancelled` once `signal` is aborted, and with a `UserError` if the job cannot be done. */
  run<Name extends JobName>(
    name: Name,
    grammar: Grammar,
    args: JobArguments<Name>,
    signal?: AbortSignal,
  ): Promise<JobResult<Name>>;
}

/** Runs each job at once on the calling thread, as suits the command. */
export const directEngine: Engine = {
  run: async (name, grammar, args) =>
    jobs[name](new Decoder(grammar), args as never, neverCancelled) as never,
};
