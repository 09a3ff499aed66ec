import { stat } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { byPosition, type Diagnostic } from '../base/diagnostic';
import { emptyFile, type FormatName, type GrammarFile } from '../formats/grammar-file';
import { mergeStatistics, type Statistics } from '../grammar/statistics';
import { readBlocks, withReading, type ReadOptions } from '../io/disk';
import { BatchReader, type Batch, type BatchSetup, type Totals } from '../lint/table/batch-reader';
import { markCutOff } from '../lint/table/cut-off';
import { Ledger } from '../lint/table/ledger';
import { outlineTable, type OutlineRule } from '../lint/table/outline';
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
  const inFlight: { batch?: Batch; arrival?: Promise<unknown>; openEndLine?: number }[] = [];

  async function settle(keep: number): Promise<void> {
    while (inFlight.length > keep || inFlight[0]?.batch) {
      const next = inFlight.shift()!;
      await next.arrival;
      const { diagnostics, digest, outline: picked } = next.batch!;
      for (const rule of picked) outline.push(rule);
      if (!report) continue;
      const findings = markCutOff(diagnostics.concat(ledger.add(digest)).sort(byPosition), {
        path,
        format,
        openEndLine: next.openEndLine,
      });
      if (findings.length > 0) await report(findings);
    }
  }

  try {
    const reading = await readBlocks(path, options, (block, firstLine, _, openEndLine) => {
      const helper = helpers.find(({ backlog }) => backlog < fullBacklog);
      const entry: (typeof inFlight)[number] = { openEndLine };
      if (helper) {
        entry.arrival = helper
          .perform<Batch>({ kind: 'batch', setup, block, firstLine })
          .then((batch) => (entry.batch = batch));
        // A failure is met when this block's turn comes.
        entry.arrival.catch(() => {});
      } else {
        entry.batch = own.read(block, firstLine);
      }
      inFlight.push(entry);
      return settle(mostInFlight);
    });
    await settle(0);
    const totals = [
      own.totals(),
      ...(await Promise.all(helpers.map((helper) => helper.perform<Totals>({ kind: 'totals', setup })))),
    ];
    const file: GrammarFile = {
      ...emptyFile(format, outlineTable(path, outline)),
      isOutline: true,
      brokenRoots: new Set(totals.flatMap(({ brokenRoots }) => [...brokenRoots])),
      leftOut: totals.reduce((all, { leftOut }) => all + leftOut, 0),
    };
    const statistics = mergeStatistics(totals.flatMap(({ statistics }) => statistics ?? []));
    return { file: withReading(file, { ...reading, openEndLine: undefined }), statistics };
  } finally {
    for (const helper of helpers) helper.stop();
  }
}
