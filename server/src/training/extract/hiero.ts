import { printSymbol } from '../../frontend/xrs/print';
import { AlignedPair, checkRuleCount, type WordSpan } from './aligned-pair';
import type { ExtractedRule, SentencePair } from './pair';
import { stringRule, tightPhrases, type PhrasePair } from './phrase-pairs';

export interface HieroOptions {
  /** The most words on either side of a phrase pair: Zhou's M. */
  maxLength: number;
  /** The most words and variables on the source side of a rule with variables. */
  maxSymbols: number;
}

/** Zhou 2008, section 3. `emit` also gets the source span of each variable, for the prior. */
export function extractHieroRules(
  pair: SentencePair,
  { maxLength, maxSymbols }: HieroOptions,
  emit: (rule: ExtractedRule, variables: WordSpan[]) => void,
): void {
  const aligned = new AlignedPair(pair);
  const printed = pair.source.words.map(printSymbol);
  const phrases = tightPhrases(aligned, maxLength);
  const alignedBefore = [0];
  for (const targets of aligned.targetsOf)
    alignedBefore.push(alignedBefore.at(-1)! + Math.sign(targets.length));
  const alignedIn = ({ source }: PhrasePair) => alignedBefore[source.end] - alignedBefore[source.start];
  const lengthOf = ({ source }: PhrasePair) => source.end - source.start;

  let made = 0;
  for (const phrase of phrases) {
    const inside = phrases.filter(
      ({ source }) => source.start >= phrase.source.start && source.end <= phrase.source.end,
    );
    // Each choice is up to two inner phrases to become variables. They may not be adjacent in the source, and an
    // aligned word must remain.
    const choices: PhrasePair[][] = [[]];
    for (const first of inside) {
      const symbols = lengthOf(phrase) - lengthOf(first) + 1;
      const alignedLeft = alignedIn(phrase) - alignedIn(first);
      if (alignedLeft > 0 && symbols <= maxSymbols) choices.push([first]);
      for (const second of inside) {
        const isApart = second.source.start > first.source.end;
        if (isApart && alignedLeft > alignedIn(second) && symbols - lengthOf(second) + 1 <= maxSymbols)
          choices.push([first, second]);
      }
    }
    made += choices.length;
    checkRuleCount(made);
    // Section 3.1: a phrase pair's count of one is shared among its rules.
    for (const holes of choices)
      emit(
        stringRule(aligned, printed, phrase, holes, 1 / choices.length),
        holes.map(({ source }) => source),
      );
  }
}
