import type { CheckCancelled } from '../../base/errors';
import { splitWords } from '../../base/text';
import type { Decoder } from '../decode/decoder';
import { roundTrip } from '../decode/round-trip';
import type { Input } from '../input/input';
import { TextExplainer } from './explain-text';
import { explainWords } from './explain-words';
import type { Explanation } from './explanation';
import { hasAttachedPunctuation, looksLikeText, tryAsText } from './ordinary-text';

/** With `both`, as for a two-way test, the way back is explained if only that goes wrong. */
export type Direction = 'forward' | 'reverse' | 'both';

/** Says why an input gets no complete translation, or not the expected one. */
export function explain(
  decoder: Decoder,
  input: Input,
  expected: string | undefined,
  checkCancelled: CheckCancelled,
  direction: Direction = 'forward',
): Explanation {
  const inReverse = (input: Input, expected: string | undefined): Explanation => ({
    ...explainOneWay(decoder.reversed(), input, expected, checkCancelled),
    // Advice on `text` would have its languages the wrong way round.
    asText: undefined,
    reverse: { input: input.words.join(' '), expected, passesForward: direction === 'both' },
  });
  if (direction === 'reverse') return inReverse(input, expected);
  const forward = explainOneWay(decoder, input, expected, checkCancelled);
  if (direction === 'forward' || forward.verdict !== 'ok' || expected === undefined) return forward;
  const back = roundTrip(decoder, input, expected, checkCancelled);
  return back.returns ? forward : inReverse({ words: splitWords(expected) }, back.expected);
}

function explainOneWay(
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
