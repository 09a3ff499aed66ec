import type { Diagnostic } from '../../base/diagnostic';
import { shorten } from '../../base/wording';
import type { Decoded } from '../../engine/decode/translation';
import type { TestCase } from '../formats/grammar-file';

export function testFailed(
  path: string,
  { expected }: TestCase,
  { complete, translations }: Decoded,
): Diagnostic | undefined {
  const { text } = translations[0];
  if (!expected || expected.text === text) return undefined;
  const [wanted, got] = [expected.text, text].map((words) => `'${shorten(words, 300)}'`);
  const message = `Expected ${wanted}, but the ${complete ? '' : 'partial '}translation is ${got}.`;
  return { path, range: expected.range, code: 'test-failed', message };
}
