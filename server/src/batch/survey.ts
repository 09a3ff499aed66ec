import { stat } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { sum } from '../base/collections';
import { byPosition, type Diagnostic } from '../base/diagnostic';
import { emptyFile, type FormatName, type GrammarFile } from '../frontend/formats/grammar-file';
import { mergeStatistics, type Statistics } from '../engine/grammar/statistics';
import { readBlocks, withReading, type ReadOptions } from '../host/io/disk';
import { BatchReader, type Batch, type BatchSetup } from '../frontend/lint/table/batch-reader';
import { markCutOff } from '../frontend/lint/table/cut-off';
import { Ledger } from '../frontend/lint/table/ledger';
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

const bytesWorthThreads = 1 << 21;
const mostWorkers = 3;
/** A worker has enough to do with this many blocks; the reading thread then takes the next one itself. */
const fullBacklog = 6;
const mostInFlight = 48;

/** A worker serves one survey, and is then stopped. */
let workersReader: BatchReader | undefined;

export const surveyBlockJob = job(
  'surveyBlock',
  ({ setup, block, firstLine }: { setup: BatchSetup; block: Uint8Array; firstLine: number }) =>
    (workersReader ??= new BatchReader(setup)).read(
      Buffer.from(block.buffer, block.byteOffset, block.length),
      firstLine,
    ),
);

export const surveyTotalsJob = job('surveyTotals', (setup: BatchSetup) =>
  (workersReader ?? new BatchReader(setup)).totals(),
);

/**
 * Reads a table of any size without keeping it, on several cores. What comes back is its outline: enough rules to
 * check its labels.
 */
export async function surveyTable(
  path: string,
  options: SurveyOptions,
): Promise<{ file: GrammarFile; statistics: Statistics }> {
  const { format, watched, withStatistics, report } = options;
  const setup: BatchSetup = { path, format, watched, withStatistics };
  const isLarge = (await stat(path)).size > bytesWorthThreads;
  const pool = new Pool(() => new Thread());
  if (isLarge) pool.growTo(Math.min(mostWorkers, availableParallelism() - 1));
  const own = new BatchReader(setup);
  const ledger = new Ledger(path, format);
  const outline: OutlineRule[] = [];
  const batches = new InOrder<Batch & { openEndLine?: number }>(async (batch) => {
    for (const rule of batch.outline) outline.push(rule);
    if (!report) return;
    const found = batch.diagnostics.concat(ledger.add(batch.digest)).sort(byPosition);
    const diagnostics = markCutOff(found, { path, format, openEndLine: batch.openEndLine });
    if (diagnostics.length > 0) await report(diagnostics);
  });

  try {
    const reading = await readBlocks(path, options, (block, firstLine, _, openEndLine) => {
      const withEnd = (batch: Batch) => ({ ...batch, openEndLine });
      // The first block is read here, to tell the workers what shape of rules the table has.
      batches.add(
        pool.deal(firstLine === 0 ? 0 : fullBacklog, {
          onWorker: (worker) =>
            worker
              .perform(surveyBlockJob, { setup: { ...setup, shape: own.shape }, block, firstLine })
              .then(withEnd),
          here: () => withEnd(own.read(block, firstLine)),
        }),
      );
      return batches.settle(mostInFlight);
    });
    await batches.settle();
    const totals = [
      own.totals(),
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
