import { UserError } from '../base/errors';
import type { ExtractionSettings } from './extract/methods';
import type { SentencePair } from './extract/pair';
import { RepeatedSources } from './extract/lone-sources';
import { occurrencesIn } from './extract/pair-tallies';
import { packInput, unpackInput, type PackedInput } from '../engine/input/input';
import { job } from '../host/threads/job';
import { TallySorter } from './tally-runs';

export interface CountSetup {
  settings: ExtractionSettings;
  /** The folder for sorted runs. */
  folder: string;
  /** How much memory one thread may fill before it writes a run. */
  bytes: number;
  /** Those of `RepeatedSources`, in shared memory, if rules of lone source sides may be left out. */
  sourceCounters?: Uint8Array;
}

export interface PackedPair extends Omit<SentencePair, 'source' | 'target'> {
  source: PackedInput;
  target: PackedInput;
}

export function packPair(pair: SentencePair): PackedPair {
  return { ...pair, source: packInput(pair.source), target: packInput(pair.target) };
}

/** One thread's part of an extraction. */
export class PairCounter {
  private readonly sorter: TallySorter;
  private readonly repeated?: RepeatedSources;

  constructor(private readonly setup: CountSetup) {
    this.sorter = new TallySorter(setup.folder, setup.bytes, 'utf8');
    this.repeated = setup.sourceCounters && new RepeatedSources(setup.sourceCounters);
  }

  /** For each pair, why it was refused, if it was. */
  count(pairs: SentencePair[]): (string | undefined)[] {
    return pairs.map((pair) => {
      let occurrences;
      try {
        occurrences = occurrencesIn(pair, this.setup.settings, this.repeated?.filterFor(pair));
      } catch (error) {
        if (error instanceof UserError) return error.message;
        throw error;
      }
      this.sorter.addPair(occurrences);
      return undefined;
    });
  }

  finish(): string[] {
    return this.sorter.finish();
  }
}

/** A worker serves one extraction, and is then stopped. */
let counterOfThisWorker: PairCounter | undefined;

export const countPairsJob = job(
  'countPairs',
  ({ setup, pairs }: { setup: CountSetup; pairs: PackedPair[] }) =>
    (counterOfThisWorker ??= new PairCounter(setup)).count(
      pairs.map((pair) => ({ ...pair, source: unpackInput(pair.source), target: unpackInput(pair.target) })),
    ),
);

/** Flushes the worker's counts, and returns the paths of its sorted runs. */
export const finishCountingJob = job<void, string[]>(
  'finishCounting',
  () => counterOfThisWorker?.finish() ?? [],
);
