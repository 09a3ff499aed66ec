import { stat } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { sum } from '../../base/collections';
import { byPosition, type Diagnostic } from '../../base/diagnostic';
import { emptyFile, type FormatName, type GrammarFile } from '../../frontend/formats/grammar-file';
import { mergeStatistics, type Statistics } from '../../engine/grammar/statistics';
import { readBlocks, withReading, type ReadOptions } from '../io/disk';
import {
  BatchReader,
  type Batch,
  type BatchSetup,
  type Totals,
} from '../../frontend/lint/table/batch-reader';
import { markCutOff } from '../../frontend/lint/table/cut-off';
import { Ledger } from '../../frontend/lint/table/ledger';
import { outlineTable, type OutlineRule } from '../../frontend/lint/table/outline';
import { InOrder } from './in-order';
import { Thread } from './thread';

export interface SurveyOptions extends ReadOptions, Pick<BatchSetup, 'watched' | 'withStatistics'> {
  format: FormatName;
  /** Gets the findings in the order of the file. Without it, rules are not checked against one another. */
  report?(findings: Diagnostic[]): void | Promise<void>;
}

const bytesWorthThreads = 1 << 21;
const mostHelpers = 3;
/** A helper has enough to do with this many blocks; the reading thread then takes the next one itself. */
const fullBacklog = 6;
const mostInFlight = 48;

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
  const helpers = Array.from(
    { length: isLarge ? Math.min(mostHelpers, availableParallelism() - 1) : 0 },
    () => new Thread(),
  );
  const own = new BatchReader(setup);
  const ledger = new Ledger(path, format);
  const outline: OutlineRule[] = [];
  const batches = new InOrder<Batch & { openEndLine?: number }>(async (batch) => {
    for (const rule of batch.outline) outline.push(rule);
    if (!report) return;
    const found = batch.diagnostics.concat(ledger.add(batch.digest)).sort(byPosition);
    const findings = markCutOff(found, { path, format, openEndLine: batch.openEndLine });
    if (findings.length > 0) await report(findings);
  });

  try {
    const reading = await readBlocks(path, options, (block, firstLine, _, openEndLine) => {
      // The first block tells the helpers what shape of rules the table has.
      const helper = firstLine > 0 && helpers.find(({ backlog }) => backlog < fullBacklog);
      const withEnd = (batch: Batch) => ({ ...batch, openEndLine });
      batches.add(
        helper
          ? helper
              .perform<Batch>({ kind: 'batch', setup: { ...setup, shape: own.shape }, block, firstLine })
              .then(withEnd)
          : withEnd(own.read(block, firstLine)),
      );
      return batches.settle(mostInFlight);
    });
    await batches.settle();
    const totals = [
      own.totals(),
      ...(await Promise.all(helpers.map((helper) => helper.perform<Totals>({ kind: 'totals', setup })))),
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
    for (const helper of helpers) helper.stop();
  }
}
