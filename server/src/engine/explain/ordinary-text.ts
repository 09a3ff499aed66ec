import { UserError, type CheckCancelled } from '../../base/errors';
import type { Decoder } from '../decode/decoder';
import { TextTranslator } from '../decode/text-translator';
import type { Grammar } from '../grammar/grammar';
import type { Side } from '../grammar/rule';
import { isWordOf } from '../grammar/side-words';
import type { Input } from '../input/input';
import { guessLanguages } from '../text/guess-languages';
import { unspacedScript } from '../text/languages';
import type { AsText } from './explanation';
import { findRespellings } from './respellings';

// A grammar that does not say `text` is often given ordinary text all the same.

const opening = /^["“„«(¿¡]\p{L}/u;
/** The semicolon of an escape such as `&quot;` is none. */
const closing = /\p{L}(?:[,:!?"”»)。，！？]+\.?|(?<!&\w+);)$/u;
/** Tokenisers leave the stop on `u.s.` and `mr.`, so a short word with one counts only at the end. */
const stopped = /(?<![.\p{L}])(?!mrs|prof)\p{L}{3,}\.$/iu;
const stoppedAtEnd = /^[^.]*\p{L}\.$/u;

const capitalOrPunctuation = /[\p{Lu}\p{Lt}\p{P}\p{S}]/u;

/** Whether a word that this side of the grammar lacks has punctuation attached, as `police.` and `(see` do. */
export function hasAttachedPunctuation(grammar: Grammar, side: Side, words: readonly string[]): boolean {
  return words.some(
    (word, at) =>
      [opening, closing, at === words.length - 1 ? stoppedAtEnd : stopped].some((one) => one.test(word)) &&
      !isWordOf(grammar, side, word),
  );
}

/** Whether some word that no rule has is unknown only for its case, its punctuation or its lack of spaces. */
export function looksLikeText(grammar: Grammar, input: Input): boolean {
  if (grammar.settings.text || input.lattice) return false;
  const { words } = input;
  // Looking for respellings goes through all the grammar's words, which a plain unknown word is not worth.
  const mayBeText = (word: string) => capitalOrPunctuation.test(word) || unspacedScript.test(word);
  if (!words.some((word) => !isWordOf(grammar, 'source', word) && mayBeText(word))) return false;
  const isSentence = !input.tree && !input.dependencies;
  // In text that is already segmented, an unknown word can often be cut into known ones too.
  const isSegmented = words.some(
    (word, at) => at > 0 && unspacedScript.test(word[0]) && unspacedScript.test(words[at - 1].at(-1)!),
  );
  return (
    (isSentence && hasAttachedPunctuation(grammar, 'source', words)) ||
    findRespellings(grammar, input).some(({ causes }) =>
      causes.some(
        (cause) => cause === 'case' || cause === 'punctuation' || (cause === 'spaces' && !isSegmented),
      ),
    )
  );
}

/** What the input would give if the grammar said `text`. */
export function tryAsText(
  decoder: Decoder,
  input: Input,
  checkCancelled: CheckCancelled,
): AsText | undefined {
  const languages = guessLanguages(decoder.grammar, input.words);
  const text = new TextTranslator(decoder.grammar, languages);
  try {
    const { complete, translations } = text.translate(text.sentencesOf(input), 1, (sentence, k) =>
      decoder.translateWords(sentence, k, checkCancelled),
    );
    return { languages, complete, translation: translations[0].text };
  } catch (error) {
    // Cutting words apart may have taken the input past a limit.
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
