import { UserError, type CheckCancelled } from '../../base/errors';
import { splitWords } from '../../base/text';
import type { Decoder } from '../decode/decoder';
import type { Input } from '../input/input';
import type { Explanation, Respelled } from './explanation';
import { ForcedDecoder } from './forced';
import { findGaps } from './gaps';
import { outscored } from './outscored';
import { findRespellings, withRespellings } from './respellings';
import { findShortfalls, unproducedWords } from './shortfalls';
import { explainSynthesis } from './synthesis';

function tryRespelling(
  decoder: Decoder,
  input: Input,
  checkCancelled: CheckCancelled,
): Respelled | undefined {
  const respellings = findRespellings(decoder.grammar, input);
  if (respellings.length === 0) return undefined;
  const mended = withRespellings(input, respellings);
  const { words } = mended;
  try {
    const { complete, translations } = decoder.translate(mended, 1, checkCancelled);
    return { respellings, words, translation: complete ? translations[0].text : undefined };
  } catch (error) {
    // Cutting words apart may have taken the input past a limit.
    if (error instanceof UserError) return { respellings, words };
    throw error;
  }
}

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
  const respelled = complete ? undefined : tryRespelling(decoder, input, checkCancelled);
  const facts = { words, isTree: tree !== undefined, complete, best, respelled };
  const expectedWords =
    expected === undefined ? undefined : splitWords(expected).map((word) => decoder.grammar.plainWord(word));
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
