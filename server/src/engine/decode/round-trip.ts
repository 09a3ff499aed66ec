import { UserError, type CheckCancelled } from '../../base/errors';
import { splitWords } from '../../base/text';
import { isParsed, type Input } from '../input/input';
import type { Decoder } from './decoder';
import type { Decoded } from './translation';

/** A translation of an input, translated in reverse. */
export type RoundTrip = {
  translation: string;
  /** The input's words. */
  expected: string;
  /** Whether the best translation in reverse is the input again. */
  returns: boolean;
} & ({ decoded: Decoded; error?: undefined } | { decoded?: undefined; error: string });

export function roundTrip(
  decoder: Decoder,
  input: Input,
  translation: string,
  checkCancelled: CheckCancelled,
): RoundTrip {
  const expected = decoder.wordsToParse(input).join(' ');
  const compared = (text: string) => (decoder.text ? comparable(text, input, translation) : text);
  try {
    const decoded = decoder.reversed().translate({ words: splitWords(translation) }, 1, checkCancelled);
    const returns = compared(decoded.translations[0].text) === compared(expected);
    return { translation, expected, returns, decoded };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { translation, expected, returns: false, error: error.message };
  }
}

/** Ordinary text without what a round trip cannot know: the spaces of a tree, or a capital after a script without any. */
function comparable(text: string, input: Input, translation: string): string {
  if (isParsed(input)) text = text.replaceAll(' ', '');
  const isCaseless = /^\P{L}*[\p{Lo}\p{Lm}]/u.test(translation);
  return isCaseless ? text.replace(/\p{L}/u, (first) => first.toLowerCase()) : text;
}
