import { checkPlaceholders } from './mistakes/placeholder';
import { withRespelling } from './mistakes/respell';
import { checkSpaces } from './mistakes/spaces';
import { WrittenStatement } from './mistakes/written';
import type { Parsed } from './syntax';

/** Never fails: a statement that cannot be read comes back as `broken`, with one `syntax` diagnostic. */
export function parseStatement(text: string): Parsed {
  const written = new WrittenStatement(text);
  const diagnostics = withRespelling(written);
  checkPlaceholders(written, diagnostics);
  checkSpaces(written, diagnostics);
  return { syntax: written.syntax, diagnostics: diagnostics.sort((a, b) => a.span.start - b.span.start) };
}
