import { stat } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { sum } from '../base/collections';
import { byPosition, type Diagnostic } from '../base/diagnostic';
import { emptyFile, type FormatName, type GrammarFile } from '../frontend/formats/grammar-file';
import { mergeStatistics, type Statistics } from '../engine/grammar/statistics';
import { readBlocks, withReading, type ReadOptions } from '../host/io/disk';
import { BatchReader, type Batch, type BatchSetup } from '../frontend/lint/table/batch-reader';
import { markCutOff } from '../frontend/lint/table/cut-off';
import { CrossRuleChecker } from '../frontend/lint/table/cross-rule-checker';
import { outlineTable, type OutlineRule } from '../frontend/lint/table/outline';
import { InOrder } from '../host/threads/in-order';
import { job } from '../host/threads/job';
import { Pool } from '../host/threads/pool';
import { Thread } from '../host/threads/thread';

export interface SurveyOptions extends ReadOptions, Pick<BatchSetup, 'watched' | 'withStatistics'> {
  format: FormatName;
  /** Gets the diagnostics in the order of the file. Without it, rules are not checked against one another. */
  report?(diagnostics: Diagnostic[]): void | Promise<void>;
}

const minBytesForThreads = 1 << 21;
const mostWorkers = 3;
/** Once each worker has this many blocks waiting, the reading thread takes the next block itself. */
const maxTasksPerWorker = 6;
const mostInFlight = 48;

/** A worker serves one survey, and is then stopped. */
let readerOfThisWorker: BatchReader | undefined;

export const surveyBlockJob = job(
  'surveyBlock',
  ({ setup, block, firstLine }: { setup: BatchSetup; block: Uint8Array; firstLine: number }) =>
    (readerOfThisWorker ??= new BatchReader(setup)).read(
      Buffer.from(block.buffer, block.byteOffset, block.length),
      firstLine,
    ),
);

export const surveyTotalsJob = job('surveyTotals', (setup: BatchSetup) =>
  (readerOfThisWorker ?? new BatchReader(setup)).totals(),
);

/**
 * Checks and counts a rule table of any size on several threads, without keeping it in memory. The returned file has
 * only an outline: the first rule with each label or feature.
 */
export async function surveyTable(
  path: string,
  options: SurveyOptions,
): Promise<{ file: GrammarFile; statistics: Statistics }> {
  const { format, watched, withStatistics, report } = options;
  const setup: BatchSetup = { path, format, watched, withStatistics };
  const isLarge = (await stat(path)).size > minBytesForThreads;
  const pool = new Pool(() => new Thread());
  if (isLarge) pool.growTo(Math.min(mostWorkers, availableParallelism() - 1));
  const localReader = new BatchReader(setup);
  const checker = new CrossRuleChecker(path, format);
  const outline: OutlineRule[] = [];
  const batches = new InOrder<Batch & { openEndLine?: number }>(async (batch) => {
    for (const rule of batch.outline) outline.push(rule);
    if (!report) return;
    const found = batch.diagnostics.concat(checker.add(batch.digest)).sort(byPosition);
    const diagnostics = markCutOff(found, { path, format, openEndLine: batch.openEndLine });
    if (diagnostics.length > 0) await report(diagnostics);
  });

  try {
    const reading = await readBlocks(path, options, (block, firstLine, _, openEndLine) => {
      const withEnd = (batch: Batch) => ({ ...batch, openEndLine });
      // The first block is read here, to tell the workers what shape of rules the table has.
      batches.add(
        pool.deal(firstLine === 0 ? 0 : maxTasksPerWorker, {
          onWorker: (worker) =>
            worker
              .perform(surveyBlockJob, { setup: { ...setup, shape: localReader.shape }, block, firstLine })
              .then(withEnd),
          here: () => withEnd(localReader.read(block, firstLine)),
        }),
      );
      return batches.settle(mostInFlight);
    });
    await batches.settle();
    const totals = [
      localReader.totals(),
      ...(await Promise.all(pool.workers.map((worker) => worker.perform(surveyTotalsJob, setup)))),
    ];
    const file: GrammarFile = {
      ...emptyFile(format, outlineTable(path, outline)),
      isOutline: true,
      brokenRoots: new Set(totals.flatMap(({ brokenRoots }) => [...brokenRoots])),
      leftOut: sum(totals, ({ leftOut }) => leftOut),
    };
    const statistics = mergeStatistics(totals.flatMap(({ statistics }) => statistics ?? []));
    return { file: withReading(file, { ...reading, openEndLine: undefined }), statistics };
  } finally {
    pool.stop();
  }
}
