import { anyPhraseLabel } from '../../engine/grammar/rule';
import { printSymbol } from '../../frontend/xrs/print';
import { AlignedPair, type WordSpan } from './aligned-pair';
import type { EmitRule, ExtractedRule, SentencePair } from './pair';

export interface PhrasePair {
  source: WordSpan;
  target: WordSpan;
}

/** The consistent phrase pairs with no unaligned word at an edge (Chiang 2007, 3.2), by where they start. */
export function tightPhrases(aligned: AlignedPair, maxLength: number): PhrasePair[] {
  const phrases: PhrasePair[] = [];
  const { targetsOf } = aligned;
  for (let start = 0; start < targetsOf.length; start++) {
    if (targetsOf[start].length === 0) continue;
    for (let end = start + 1; end <= Math.min(targetsOf.length, start + maxLength); end++) {
      const target = targetsOf[end - 1].length > 0 && aligned.translationOf({ start, end });
      if (target && target.end - target.start <= maxLength) phrases.push({ source: { start, end }, target });
    }
  }
  return phrases;
}

const phraseOpening = `${anyPhraseLabel} ::=`;
const sourceVariables = [1, 2].map((number) => ` x${number}:${anyPhraseLabel}`);

/** The rule for a phrase pair, with a variable for each of up to two `holes`. */
export function stringRule(
  aligned: AlignedPair,
  printed: readonly string[],
  phrase: PhrasePair,
  holes: readonly PhrasePair[],
  count: number,
): ExtractedRule {
  let source = phraseOpening;
  const positions: number[] = [];
  for (let at = phrase.source.start, used = 0; at < phrase.source.end;) {
    if (used < holes.length && holes[used].source.start === at) {
      at = holes[used++].source.end;
      source += sourceVariables[used - 1];
    } else {
      source += ' ' + printed[at];
      positions.push(at++);
    }
  }
  const { target, alignment } = aligned.targetSide(
    positions,
    phrase.target,
    holes.map(({ target }) => target),
  );
  return { source, target, alignment, count };
}

/** All consistent phrase pairs: those of a phrase-based system, which take in unaligned words at their edges. */
export function loosePhrases(aligned: AlignedPair, maxLength: number): PhrasePair[] {
  return tightPhrases(aligned, maxLength).flatMap((tight) => {
    const targets = widenings(tight.target, aligned.sourcesOf, maxLength);
    return widenings(tight.source, aligned.targetsOf, maxLength).flatMap((source) =>
      targets.map((target) => ({ source, target })),
    );
  });
}

/** Liu 2006, section 5.4. */
export function extractPhrasePairs(pair: SentencePair, maxLength: number, emit: EmitRule): void {
  const aligned = new AlignedPair(pair);
  const printed = pair.source.words.map(printSymbol);
  for (const phrase of loosePhrases(aligned, maxLength)) emit(stringRule(aligned, printed, phrase, [], 1));
}

/** The span, and each extension of it over adjacent unaligned words. */
function widenings(tight: WordSpan, linksOf: number[][], maxLength: number): WordSpan[] {
  const all: WordSpan[] = [];
  const isUnaligned = (at: number) => linksOf[at]?.length === 0;
  for (let { start } = tight; tight.end - start <= maxLength; start--) {
    for (let { end } = tight; end - start <= maxLength; end++) {
      all.push({ start, end });
      if (!isUnaligned(end)) break;
    }
    if (!isUnaligned(start - 1)) break;
  }
  return all;
}
