import { noHead } from '../input/dependencies';

/** The target side of a phrase pair, as a piece of a dependency tree. */
export interface TargetPhrase {
  words: string[];
  tags: string[];
  /** Positions within the phrase. Several words may have `noHead`: they are siblings, and get their head together. */
  heads: number[];
  /** The word to which others attach. It has `noHead`. */
  head: number;
}

/** A translation of the source words from `start` up to `end` (Zhang 2014, section 2.1). */
export interface Option extends TargetPhrase {
  start: number;
  end: number;
  /** The weighted sum of the features of its phrase pair. */
  score: number;
}

export const unknownTag = 'X';

export function hasSiblings({ heads }: Pick<TargetPhrase, 'heads'>): boolean {
  return heads.indexOf(noHead) !== heads.lastIndexOf(noHead);
}

export function copyOf(word: string, tag = unknownTag): TargetPhrase {
  return { words: [word], tags: [tag], heads: [noHead], head: 0 };
}

const mostOptions = 8;

/**
 * The options for one source phrase: the few best of its pairs whose probability is at least `filter` (the paper's λ)
 * times the likeliest's. `shareOf` is in proportion to a pair's probability.
 */
export function likeliest<Pair, Result extends Option>(
  pairs: readonly Pair[],
  shareOf: (pair: Pair) => number,
  filter: number,
  optionOf: (pair: Pair) => Result | undefined,
): Result[] {
  const least = filter * pairs.reduce((most, pair) => Math.max(most, shareOf(pair)), 0);
  return pairs
    .filter((pair) => shareOf(pair) >= least * (1 - 1e-9))
    .flatMap((pair) => optionOf(pair) ?? [])
    .sort((a, b) => b.score - a.score)
    .slice(0, mostOptions);
}
