import type { CheckCancelled } from '../../base/errors';
import type { Input } from '../input/input';
import type { ForcedDecoder } from './forced';
import type { Forest } from './forest';
import type { SearchOptions } from './search';
import type { Translation } from './translation';

/** A way to find translations: `ForestSearch`, or `Synthesizer` for a grammar that imports a synthesis model. */
export interface Translator {
  /** Whether it can match rules against a phrase-structure tree. If not, such a tree is read as its words. */
  readonly matchesTrees: boolean;
  /** Whether it chooses the order of a derivation's steps, so that the same steps can give different translations. */
  readonly ordersSteps: boolean;

  /** The k best distinct translations, best first. `complete` is false if they join pieces of the input. */
  translate(
    input: Input,
    k: number,
    checkCancelled: CheckCancelled,
    options: SearchOptions,
  ): { translations: Translation[]; complete: boolean };

  searchSpaceOf(input: Input, checkCancelled: CheckCancelled): SearchSpace;
}

/** All that a translator could make of one input. */
export interface SearchSpace {
  /** Missing if the translator builds none. */
  forest?: Forest;
  /** Forced decoding: searches only for the expected words. */
  force(expected: readonly string[]): ForcedResult;
  /** Those of the words that no applicable rule puts out. */
  unproducedWords(words: readonly string[]): string[];
}

export interface ForcedResult {
  /** The best translation that has exactly the expected words, if one was found. */
  translation: Translation | undefined;
  /** Where there is a forest: knows which stretches of the expected words each node can put out. */
  inForest?: { decoder: ForcedDecoder; root: Forest['root'] };
}
