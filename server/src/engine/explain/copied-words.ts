import type { Translation } from '../decode/translation';
import { anyPhraseLabel } from '../grammar/rule';
import type { Gap, MissingRule } from './explanation';

/**
 * A gap for each word that a translation copies. If there is just one, and the expected words that no rule puts out
 * stand in a row, those are taken to be its translation.
 */
export function gapsAtCopiedWords(
  best: Translation,
  expected: string[] | undefined,
  unproducedWords: string[],
): Gap[] {
  const copies = best.derivation.filter(({ kind }) => kind === 'copy');
  const inferred =
    copies.length === 1 && ` ${expected?.join(' ')} `.includes(` ${unproducedWords.join(' ')} `);
  return copies.map(({ start, end, text }): Gap => {
    const source = [{ kind: 'word', text } as const];
    const rule = {
      shape: 'string',
      root: anyPhraseLabel,
      source,
      target: inferred ? unproducedWords : [text],
    } satisfies MissingRule['rule'];
    const found = { smallest: [], coveredAs: [], unknownWords: [], nearMatches: [] };
    return { label: anyPhraseLabel, start, end, ...found, missing: { rule, inferred } };
  });
}
