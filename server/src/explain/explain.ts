import type { CheckCancelled } from '../base/errors';
import { splitWords } from '../base/text';
import type { Decoder } from '../decode/decoder';
import type { DerivationStep, Translation } from '../decode/translation';
import type { Input } from '../input/input';
import type { Explanation, Verdict } from './explanation';
import { ForcedDecoder } from './forced';
import { findGaps } from './gaps';
import { findShortfalls, unproducedWords } from './shortfalls';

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

function outscored(best: Translation, expected: Translation): Verdict {
  const keyOf = ({ rule, start, end, treeNode }: DerivationStep) =>
    `${rule?.table} ${rule?.rule} ${start} ${end} ${treeNode}`;
  const onlyIn = ({ derivation }: Translation, other: Translation) => {
    const unmatched = other.derivation.map(keyOf);
    return [...derivation.keys()].filter((step) => {
      const twin = unmatched.indexOf(keyOf(derivation[step]));
      if (twin >= 0) unmatched.splice(twin, 1);
      return twin < 0;
    });
  };
  // All derivations of one string get the same from the language model, so forced decoding stays exact with it.
  const error = expected.score > best.score + 1e-5 ? 'search' : 'model';
  const margin = error === 'search' ? best.score - expected.score : Math.max(0, best.score - expected.score);
  return {
    verdict: 'outscored',
    expected,
    error,
    margin,
    onlyInBest: onlyIn(best, expected),
    onlyInExpected: onlyIn(expected, best),
  };
}
