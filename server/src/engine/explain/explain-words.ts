import { UserError, type CheckCancelled } from '../../base/errors';
import { splitWords } from '../../base/text';
import type { Decoder } from '../decode/decoder';
import type { Input } from '../input/input';
import { gapsAtCopiedWords } from './copied-words';
import { AgreementExplainer } from './explain-agreement';
import type { Explanation, Respelled } from './explanation';
import { findGaps } from './gaps';
import { outscored } from './outscored';
import { findRespellings, withRespellings } from './respellings';
import { findShortfalls } from './shortfalls';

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
    const { complete, translations } = decoder.translateWords(mended, 1, checkCancelled);
    return { respellings, words, translation: complete ? translations[0].text : undefined };
  } catch (error) {
    // Cutting words apart may have taken the input past a limit.
    if (error instanceof UserError) return { respellings, words };
    throw error;
  }
}

/** Explains an input and an expected translation that are both in the grammar's words. */
export function explainWords(
  decoder: Decoder,
  input: Input,
  expectedWords: string[] | undefined,
  checkCancelled: CheckCancelled,
): Explanation {
  const { words, complete, translations } = decoder.translateWords(input, 1, checkCancelled);
  const [best] = translations;
  const tree = decoder.treeToMatch(input);
  const respelled = complete ? undefined : tryRespelling(decoder, input, checkCancelled);
  const facts = { words, isTree: tree !== undefined, complete, best, respelled };
  const isAsExpected = !expectedWords || expectedWords.join(' ') === splitWords(best.text).join(' ');
  if (complete && isAsExpected) return { verdict: 'ok', ...facts };

  const space = decoder.searchSpaceOf(input, checkCancelled);
  const { forest } = space;
  const gapContext = { decoder, words, tree, checkCancelled };
  const agreement = decoder.grammar.morphology && new AgreementExplainer(gapContext, expectedWords);
  if (forest && (!forest.complete || isAsExpected)) {
    if (agreement && !forest.complete) return { ...agreement.noDerivation(), ...facts };
    return { verdict: 'no-derivation', ...facts, gaps: findGaps(gapContext, expectedWords) };
  }
  const forced = expectedWords && space.force(expectedWords);
  if (forced?.translation && forced.translation.text !== best.text)
    return { ...outscored(best, forced.translation, decoder.translator), ...facts };

  const unproducedWords = expectedWords ? space.unproducedWords(expectedWords) : [];
  if (forced?.inForest) {
    // A shortfall's span counts `words`, and the nodes of a lattice's forest do not.
    const onPath = input.lattice
      ? decoder.searchSpaceOf({ words }, checkCancelled).force(expectedWords!)
      : forced;
    const { decoder: forcedDecoder, root } = onPath.inForest!;
    if (agreement) return { ...agreement.unreachable(root), ...facts };
    const context = { forced: forcedDecoder, grammar: decoder.grammar, words, tree, checkCancelled };
    const shortfalls = findShortfalls(context, root);
    return { verdict: 'unreachable', ...facts, shortfalls, unproducedWords };
  }
  // Without a forest, only the copied words show where a rule is missing.
  const gaps = gapsAtCopiedWords(best, expectedWords, unproducedWords);
  return gaps.length > 0
    ? { verdict: 'no-derivation', gaps, ...facts }
    : { verdict: 'unreachable', shortfalls: [], unproducedWords, ...facts };
}
