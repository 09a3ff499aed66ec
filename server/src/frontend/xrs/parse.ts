import type { Code, StatementDiagnostic } from '../../base/diagnostic';
import { checkPlaceholders } from './mistakes/placeholder';
import { withRespelling } from './mistakes/respell';
import { checkSpaces } from './mistakes/spaces';
import { WrittenStatement } from './mistakes/written';
import type { Parsed } from './syntax';
import { readTextTest } from './text-test';

/** In a test, these take the punctuation of ordinary text for mistaken notation. */
const aboutNotation: Code[] = [
  'syntax',
  'bad-param',
  'stray-punctuation',
  'stray-quotes',
  'comment-as-words',
  'unusual-space',
];

/** Never fails: a statement that cannot be read comes back as `broken`, with one `syntax` diagnostic. */
export function parseStatement(text: string): Parsed {
  const written = new WrittenStatement(text);
  const diagnostics = withRespelling(written);
  checkPlaceholders(written, diagnostics);
  checkSpaces(written, diagnostics);
  diagnostics.sort((a, b) => a.span.start - b.span.start);
  const asText = readTextTest(text);
  if (!asText) return { syntax: written.syntax, diagnostics };
  // A full-width arrow is a mistake in any grammar.
  const isFineAsText = ({ code }: StatementDiagnostic) =>
    aboutNotation.includes(code) && !/[＝＞]/.test(text);
  return {
    syntax: written.syntax,
    asText,
    diagnostics: diagnostics.map((one) => (isFineAsText(one) ? { ...one, isFineAsText: true } : one)),
  };
}
