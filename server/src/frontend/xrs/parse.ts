import { checkPlaceholders } from './mistakes/placeholder';
import { withRespelling } from './mistakes/respell';
import { checkSpaces } from './mistakes/spaces';
import { Written } from './mistakes/written';
import type { Parsed } from './syntax';

/** Never fails: a statement that cannot be read comes back as `broken`, with one `syntax` fault. */
export function parseStatement(text: string): Parsed {
  const written = new Written(text);
  const faults = withRespelling(written);
  checkPlaceholders(written, faults);
  checkSpaces(written, faults);
  return { syntax: written.syntax, faults: faults.sort((a, b) => a.span.start - b.span.start) };
}
