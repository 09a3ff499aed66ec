// Transitional: goes once nothing names a job by a string. Import from engine/jobs.ts.
import { neverCancelled } from '../base/errors';
import { Decoder } from '../engine/decode/decoder';
import type { Grammar } from '../engine/grammar/grammar';
import { explainJob, translateJob, type Engine as JobEngine } from '../engine/jobs';
import { deriveJob } from './derivation/jobs';
import { generateJob, matchedRulesJob } from './testing/jobs';

export { WorkStopped } from '../base/errors';

export const jobs = {
  derive: deriveJob.run,
  matchedRules: matchedRulesJob.run,
  generate: generateJob.run,
  explain: explainJob.run,
  translate: translateJob.run,
};

export type JobName = keyof typeof jobs;
export type RunByName = <Name extends JobName>(
  name: Name,
  grammar: Grammar,
  args: Parameters<(typeof jobs)[Name]>[1],
  signal?: AbortSignal,
) => Promise<ReturnType<(typeof jobs)[Name]>>;

export interface Engine {
  run: JobEngine['run'] & RunByName;
}

export const directEngine = {
  run: async (job: JobName | { name: JobName }, grammar: Grammar, args: never) =>
    jobs[typeof job === 'string' ? job : job.name](new Decoder(grammar), args, neverCancelled),
} as Engine;
