import type { Pruning } from './extract/estimate';
import type { ExtractionSettings } from './extract/methods';
import type { OnProgress } from '../host/io/byte-source';
import { inPieces } from '../host/io/pieces';
import { withScratchFolder } from '../host/io/scratch';
import { mergeRuns } from './tally-runs';
import type { CountSetup } from './pair-counter';
import { countCorpus, type Counted, type CountOptions } from './count-corpus';
import { RuleLines } from './rule-lines';
import { readShards, shardLines } from './shards';

export interface Output extends Pruning {
  /** In MiB: what all threads together may hold before they spill to disk. */
  memory?: number;
  onProgress?: OnProgress;
  write(pieces: Iterable<Buffer>): Promise<void>;
}

export const defaultMemory = 256;

const bytesFor = ({ memory = defaultMemory }: Output, threads: number) => (memory * 2 ** 20) / threads;
const talliesIn = (folder: string, runs: string[], { onProgress }: Output) =>
  mergeRuns(folder, runs, (fraction) => onProgress?.('writing rules', fraction));

async function writeRules(runs: string[], setup: CountSetup, output: Output): Promise<number> {
  const lines = new RuleLines(talliesIn(setup.folder, runs, output), setup, output);
  await output.write(inPieces(lines, 'latin1'));
  return lines.rules;
}

/** Extracts a corpus's rules and writes them. With `asShard` it writes the counts instead, and `rules` is missing. */
export function extractGrammar(
  settings: ExtractionSettings,
  options: CountOptions & Output & { asShard?: boolean },
): Promise<Omit<Counted, 'runs'> & { rules?: number }> {
  return withScratchFolder(async (folder) => {
    const setup = { settings, folder, bytes: bytesFor(options, options.jobs) };
    const { onProgress, share, combine } = options;
    const { runs, ...counts } = await countCorpus(
      { ...options, onProgress: (_, fraction) => onProgress?.('extracting rules', fraction) },
      setup,
    );
    if (!options.asShard) return { ...counts, rules: await writeRules(runs, setup, options) };
    await options.write(
      inPieces(shardLines({ settings, share, combine }, talliesIn(folder, runs, options)), 'latin1'),
    );
    return counts;
  });
}

/** Returns the number of rules. */
export function mergeShards(paths: readonly string[], output: Output): Promise<number> {
  return withScratchFolder(async (folder) => {
    const { settings, runs } = await readShards(paths, folder, output.onProgress);
    return writeRules(runs, { settings, folder, bytes: bytesFor(output, 1) }, output);
  });
}
