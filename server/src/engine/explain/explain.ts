import type { CheckCancelled } from '../../base/errors';
import { splitWords } from '../../base/text';
import type { Decoder } from '../decode/decoder';
import type { Input } from '../input/input';
import { TextExplainer } from './explain-text';
import { explainWords } from './explain-words';
import type { Explanation } from './explanation';
import { hasAttachedPunctuation, looksLikeText, tryAsText } from './ordinary-text';

/** Says why an input gets no complete translation, or not the expected one. */
export function explain(
  decoder: Decoder,
  input: Input,
  expected: string | undefined,
  checkCancelled: CheckCancelled,
): Explanation {
  const { grammar, text } = decoder;
  if (text) return new TextExplainer(decoder, text, checkCancelled).explain(input, expected);
  const expectedWords =
    expected === undefined ? undefined : splitWords(expected).map((word) => grammar.plainWord(word));
  const explanation = explainWords(decoder, input, expectedWords, checkCancelled);
  const expectsText =
    explanation.verdict !== 'ok' && hasAttachedPunctuation(grammar, 'target', expectedWords ?? []);
  const isText = expectsText || (!explanation.complete && looksLikeText(grammar, input));
  return isText ? { ...explanation, asText: tryAsText(decoder, input, checkCancelled) } : explanation;
}
