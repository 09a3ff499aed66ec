import type { Diagnostic } from '../../base/diagnostic';
import type { CheckCancelled } from '../../base/errors';
import { shorten } from '../../base/wording';
import type { Decoder } from '../../engine/decode/decoder';
import { roundTrip, type RoundTrip } from '../../engine/decode/round-trip';
import type { Decoded } from '../../engine/decode/translation';
import { unpackInput } from '../../engine/input/input';
import type { TestCase } from '../formats/grammar-file';

const quoted = (text: string) => `'${shorten(text, 300)}'`;

/** The reverse direction of a two-way test; undefined for any other test. */
export function reverseOfTest(
  decoder: Decoder,
  { isTwoWay, input, expected }: TestCase,
  checkCancelled: CheckCancelled,
): RoundTrip | undefined {
  return isTwoWay && expected
    ? roundTrip(decoder, unpackInput(input), expected.text, checkCancelled)
    : undefined;
}

/** It marks the side that the grammar does not give, or the expected translation if it gives neither. */
export function testFailed(
  path: string,
  { expected, written }: TestCase,
  decoded: Decoded,
  reverse?: RoundTrip,
): Diagnostic | undefined {
  if (!expected) return undefined;
  const inReverse = reverse?.returns === false ? describeReverse(reverse) : undefined;
  if (expected.text === decoded.translations[0].text)
    return inReverse === undefined
      ? undefined
      : { path, range: written.range, code: 'test-failed', message: inReverse };
  const forward = `Expected ${difference(expected.text, decoded)}`;
  const message = inReverse === undefined ? forward : `${forward} ${inReverse}`;
  return { path, range: expected.range, code: 'test-failed', message };
}

function describeReverse({ expected, decoded, error }: RoundTrip): string {
  return decoded ? `In reverse, expected ${difference(expected, decoded)}` : error;
}

function difference(expected: string, { complete, translations: [{ text }] }: Decoded): string {
  return `${quoted(expected)}, but the ${complete ? '' : 'partial '}translation is ${quoted(text)}.`;
}
