import { getOrCreate } from '../../base/collections';
import { isProjective, noHead } from '../../engine/input/dependencies';
import type { TargetPhrase } from '../../engine/synthesis/option';
import { AlignedPair, type WordSpan } from './aligned-pair';
import type { SentencePair } from './pair';
import { loosePhrases, type PhrasePair } from './phrase-pairs';

export interface CohesivePair extends PhrasePair {
  phrase: TargetPhrase;
}

/**
 * A target span as a dependency fragment. It must be projective and have one root, or with `siblings` several roots
 * that share a head. Otherwise the result is undefined.
 */
function phraseOf(
  { target }: SentencePair,
  { start, end }: WordSpan,
  siblings: boolean,
): TargetPhrase | undefined {
  const { heads: all, tags } = target.dependencies!;
  const outer = new Set<number>();
  const heads = all.slice(start, end).map((head) => {
    if (start <= head && head < end) return head - start;
    outer.add(head);
    return noHead;
  });
  const head = heads.lastIndexOf(noHead);
  if (outer.size > 1 || (!siblings && heads.indexOf(noHead) !== head) || !isProjective(heads))
    return undefined;
  return { words: target.words.slice(start, end), tags: tags.slice(start, end), heads, head };
}

/**
 * Zhang 2014, section 2.1: the phrase pairs that are consistent with the alignment and cohesive in the target's tree,
 * with at most `size` words on either side.
 */
export function cohesivePhrases(pair: SentencePair, size: number, siblings: boolean): CohesivePair[] {
  const phrases = new Map<number, TargetPhrase | null>();
  return loosePhrases(new AlignedPair(pair), size).flatMap(({ source, target }) => {
    const key = target.start * (size + 1) + target.end - target.start;
    const phrase = getOrCreate(phrases, key, () => phraseOf(pair, target, siblings) ?? null);
    return phrase ? { source, target, phrase } : [];
  });
}
