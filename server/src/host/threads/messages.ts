import type { GrammarSettings } from '../../engine/grammar/grammar';
import type { ModelData } from '../../engine/grammar/model-data';
import type { TableData } from '../../engine/grammar/table-data';
import type { JobName } from '../../ide/jobs';
import type { ReadOptions } from '../io/disk';
import type { BatchSetup } from '../../frontend/lint/table/batch-reader';
import type { CountSetup, PackedPair } from './pair-counter';

export interface ReadTask {
  kind: 'read' | 'model';
  path: string;
  options: ReadOptions;
}

/** The worker keeps grammars, tables and models by number, so each crosses only once. */
export interface JobTask {
  kind: 'job';
  name: JobName;
  args: unknown;
  grammar: number;
  definition?: {
    tables: number[];
    model?: number;
    settings: GrammarSettings;
    newParts: Map<number, TableData | ModelData>;
  };
  /** The grammars that the worker is to keep. */
  keep: number[];
  /** Becomes 1 when the job is no longer wanted. */
  cancelled: Int32Array;
}

/** A block of a table that is being surveyed, or the request for what all its blocks came to. */
export type SurveyTask = { setup: BatchSetup } & (
  { kind: 'batch'; block: Uint8Array; firstLine: number } | { kind: 'totals' }
);

/** Pairs to extract rules from, or the request for the runs that all of them came to. */
export type CountTask = { setup: CountSetup } & ({ kind: 'pairs'; pairs: PackedPair[] } | { kind: 'runs' });

export interface LintTask {
  kind: 'lint';
  path: string;
  options: ReadOptions;
}

export type Task = ReadTask | JobTask | SurveyTask | CountTask | LintTask;

/** Sent while a file is being read. */
export interface Notice {
  path: string;
  fraction: number;
}

export type Reply =
  { outcome: 'done'; result: unknown } | { outcome: 'cancelled' } | { outcome: 'failed'; message: string };

/** The exit code of a worker that has run out of memory. */
export const outOfMemoryCode = 12;
