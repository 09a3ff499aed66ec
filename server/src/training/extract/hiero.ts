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

/** Visits each phrase pair, with each choice of inner phrase pairs that makes a rule of it. */
export function forEachPhrase(
  aligned: AlignedPair,
  { maxLength, maxSymbols }: HieroOptions,
  visit: (phrase: PhrasePair, choices: PhrasePair[][]) => void,
): void {
  const phrases = tightPhrases(aligned, maxLength);
  const alignedBefore = [0];
  for (const targets of aligned.targetsOf)
    alignedBefore.push(alignedBefore.at(-1)! + Math.sign(targets.length));
  const alignedIn = phrases.map(({ source }) => alignedBefore[source.end] - alignedBefore[source.start]);
  /** For each source position, the number of the first phrase that starts there or later. */
  const firstFrom = new Int32Array(aligned.targetsOf.length + 2).fill(phrases.length);
  for (let number = phrases.length - 1; number >= 0; number--)
    firstFrom.fill(number, 0, phrases[number].source.start + 1);

  let made = 0;
  phrases.forEach((phrase, number) => {
    const { start, end } = phrase.source;
    // Each choice is up to two inner phrases to become variables. They may not be adjacent in the source, and an
    // aligned word must remain.
    const choices: PhrasePair[][] = [[]];
    for (let first = firstFrom[start]; first < firstFrom[Math.min(end, start + maxSymbols)]; first++) {
      const hole = phrases[first].source;
      const alignedLeft = alignedIn[number] - alignedIn[first];
      if (hole.end > end || alignedLeft === 0) continue;
      const symbolsThroughHole = hole.start - start + 1;
      if (symbolsThroughHole + end - hole.end <= maxSymbols) choices.push([phrases[first]]);
      const tooFar = firstFrom[Math.min(end, hole.end + maxSymbols - symbolsThroughHole)];
      for (let second = firstFrom[hole.end + 1]; second < tooFar; second++) {
        const { source } = phrases[second];
        const symbols = symbolsThroughHole + (source.start - hole.end) + 1 + (end - source.end);
        if (source.end <= end && alignedLeft > alignedIn[second] && symbols <= maxSymbols)
          choices.push([phrases[first], phrases[second]]);
      }
    }
    made += choices.length;
    checkRuleCount(made);
    visit(phrase, choices);
  });
}

/** Whether to make the rule of this phrase pair that has variables for `holes`. */
export type HieroFilter = (phrase: PhrasePair, holes: readonly PhrasePair[]) => boolean;

/** Zhou 2008, section 3. `emit` also gets the source span of each variable, for the prior. */
export function extractHieroRules(
  pair: SentencePair,
  options: HieroOptions,
  emit: (rule: ExtractedRule, variables: WordSpan[]) => void,
  wants: HieroFilter = () => true,
): void {
  const aligned = new AlignedPair(pair);
  const printed = pair.source.words.map(printSymbol);
  forEachPhrase(aligned, options, (phrase, choices) => {
    // Section 3.1: a phrase pair's count of one is shared among its rules.
    for (const holes of choices)
      if (wants(phrase, holes))
        emit(
          stringRule(aligned, printed, phrase, holes, 1 / choices.length),
          holes.map(({ source }) => source),
        );
  });
}
