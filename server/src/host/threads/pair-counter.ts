import { UserError } from '../../base/errors';
import type { ExtractionSettings } from '../../training/extract/methods';
import type { SentencePair } from '../../training/extract/pair';
import { talliesOf } from '../../training/extract/pair-tallies';
import { packInput, unpackInput, type PackedInput } from '../../engine/input/input';
import { TallySorter } from '../io/tally-runs';

export interface CountSetup {
  settings: ExtractionSettings;
  /** Where runs go, and how much one thread may hold before it writes one. */
  folder: string;
  bytes: number;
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

  constructor(private readonly setup: CountSetup) {
    this.sorter = new TallySorter(setup.folder, setup.bytes, 'utf8');
  }

  /** For each pair, why it was refused, if it was. */
  count(pairs: SentencePair[]): (string | undefined)[] {
    return pairs.map((pair) => {
      let tallies;
      try {
        tallies = talliesOf(pair, this.setup.settings);
      } catch (error) {
        if (error instanceof UserError) return error.message;
        throw error;
      }
      for (const tally of tallies) this.sorter.add(tally);
      return undefined;
    });
  }

  countPacked(pairs: PackedPair[]): (string | undefined)[] {
    return this.count(
      pairs.map((pair) => ({ ...pair, source: unpackInput(pair.source), target: unpackInput(pair.target) })),
    );
  }

  finish(): string[] {
    return this.sorter.finish();
  }
}
