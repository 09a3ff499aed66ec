import type { CheckCancelled } from '../base/errors';
import { splitWords } from '../base/text';
import type { Decoder } from '../decode/decoder';
import type { Input } from '../input/input';
import type { Explanation } from './explanation';
import { ForcedDecoder } from './forced';
import { findGaps } from './gaps';
import { outscored } from './outscored';
import { findShortfalls, unproducedWords } from './shortfalls';
import { explainSynthesis } from './synthesis';

/** Says why an input gets no complete translation, or not the expected one. */
export function explain(
  decoder: Decoder,
  input: Input,
  expected: string | undefined,
  checkCancelled: CheckCancelled,
): Explanation {
  const { words, complete, translations } = decoder.translate(input, 1, checkCancelled);
  const [best] = translations;
  const tree = decoder.treeToMatch(input);
  const facts = { words, isTree: tree !== undefined, complete, best };
  const expectedWords = expected === undefined ? undefined : splitWords(expected);
  const isAsExpected = !expectedWords || expectedWords.join(' ') === splitWords(best.text).join(' ');
  if (complete && isAsExpected) return { verdict: 'ok', ...facts };
  if (decoder.synthesizer && words.length > 0)
    return { ...explainSynthesis(decoder.synthesizer, input, best, expectedWords, checkCancelled), ...facts };

  const forest = decoder.forestOf(input, checkCancelled);
  if (!forest.complete || isAsExpected) {
    return {
      verdict: 'no-derivation',
      ...facts,
      gaps: findGaps({ decoder, words, tree, checkCancelled }, expectedWords),
    };
  }
  const forced = new ForcedDecoder(expectedWords, checkCancelled);
  const found = forced.derive(forest.root);
  if (found) return { ...outscored(best, decoder.translationOf(found, true)), ...facts };
  const shortfalls = findShortfalls(
    { forced, grammar: decoder.grammar, words, tree, checkCancelled },
    forest.root,
  );
  return {
    verdict: 'unreachable',
    ...facts,
    shortfalls,
    unproducedWords: unproducedWords(forced, forest.root),
  };
}
