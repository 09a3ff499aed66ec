import { UserError } from '../base/errors';
import type { ExtractionSettings } from './extract/methods';
import type { OnProgress } from '../host/io/byte-source';
import { inPieces } from '../host/io/pieces';
import { withScratchFolder } from '../host/io/scratch';
import { mergeRuns } from './tally-runs';
import type { CountSetup } from './pair-counter';
import { countCorpus, countSources, type Counted, type CountOptions } from './count-corpus';
import { RuleLines, type RuleOutput } from './rule-lines';
import { readShards, shardLines } from './shards';

export interface Output extends RuleOutput {
  /** In MiB: what all threads together may hold before they spill to disk. */
  memory?: number;
  onProgress?: OnProgress;
  write(pieces: Iterable<Buffer>): Promise<void>;
}

export const defaultMemory = 256;

const bytesFor = ({ memory = defaultMemory }: Output, threads: number) => (memory * 2 ** 20) / threads;
const isPruned = ({ prune }: Output) => typeof prune === 'number';

/** Reports a part of a step, which runs from the fraction `from` to `to`. */
const progressOf =
  ({ onProgress }: Output, step: string, from = 0, to = 1) =>
  (fraction: number) =>
    onProgress?.(step, from + (to - from) * fraction);

function checkPrunable({ method }: ExtractionSettings, output: Output): void {
  if (method === 'tables' && isPruned(output))
    throw new UserError('The method tables does not take --prune.');
}

async function writeRules(runs: string[], setup: CountSetup, output: Output): Promise<number> {
  const firstPass = isPruned(output) ? 0.4 : 1;
  const tallies = mergeRuns(setup.folder, runs, progressOf(output, 'writing rules', 0, firstPass));
  const lines = new RuleLines(tallies, setup, output, progressOf(output, 'writing rules', firstPass));
  await output.write(inPieces(lines, 'latin1'));
  return lines.rules;
}

/**
 * Extracts a corpus's rules and writes them. With `asShard` it writes the counts instead, and `rules` is missing. A
 * corpus of fewer than `leastPairsToPrune` pairs is not pruned.
 */
export function extractGrammar(
  settings: ExtractionSettings,
  options: CountOptions & Output & { asShard?: boolean; leastPairsToPrune?: number },
): Promise<Omit<Counted, 'runs'> & { rules?: number }> {
  checkPrunable(settings, options);
  return withScratchFolder(async (folder) => {
    const setup: CountSetup = { settings, folder, bytes: bytesFor(options, options.jobs) };
    const { share, combine, leastPairsToPrune = 0 } = options;
    const firstPass = settings.method === 'hiero' && isPruned(options) ? 0.15 : 0;
    if (firstPass > 0) {
      const onProgress = progressOf(options, 'extracting rules', 0, firstPass);
      const { counters, pairs } = await countSources(options.corpus, settings, onProgress);
      if (pairs >= leastPairsToPrune) setup.sourceCounters = counters;
    }
    const onCounting = progressOf(options, 'extracting rules', firstPass);
    const { runs, ...counts } = await countCorpus(
      { ...options, onProgress: (_, fraction) => onCounting(fraction) },
      setup,
    );
    const prune = counts.pairs >= leastPairsToPrune && options.prune;
    if (!options.asShard) return { ...counts, rules: await writeRules(runs, setup, { ...options, prune }) };
    const tallies = mergeRuns(folder, runs, progressOf(options, 'writing rules'));
    await options.write(inPieces(shardLines({ settings, share, combine }, tallies), 'latin1'));
    return counts;
  });
}

/** Returns the number of rules. */
export function mergeShards(paths: readonly string[], output: Output): Promise<number> {
  return withScratchFolder(async (folder) => {
    const { settings, runs } = await readShards(paths, folder, {
      needsPairs: isPruned(output),
      onProgress: output.onProgress,
    });
    checkPrunable(settings, output);
    return writeRules(runs, { settings, folder, bytes: bytesFor(output, 1) }, output);
  });
}
