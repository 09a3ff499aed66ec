import type { CheckCancelled } from '../../base/errors';
import type { Synthesizer } from '../decode/synthesizer';
import type { Translation } from '../decode/translation';
import { anyPhraseLabel } from '../grammar/rule';
import type { Input } from '../input/input';
import { leadingTo } from '../synthesis/forced';
import type { Gap, MissingRule, Verdict } from './explanation';
import { outscored } from './outscored';

/** For a translation by synthesis that copies a word, or is not the expected one. */
export function explainSynthesis(
  synthesizer: Synthesizer,
  input: Input,
  best: Translation,
  expected: string[] | undefined,
  checkCancelled: CheckCancelled,
): Verdict {
  const found = expected && synthesizer.translate(input, 1, checkCancelled, {}, leadingTo(expected)).at(0);
  if (found && found.text !== best.text) return outscored(best, found);
  const produced = new Set(synthesizer.optionsFor(input).flatMap(({ words }) => words));
  const unproducedWords = [...new Set(expected)].filter((word) => !produced.has(word));
  const copies = best.derivation.filter(({ kind }) => kind === 'copy');
  if (copies.length === 0) return { verdict: 'unreachable', shortfalls: [], unproducedWords };

  const inferred =
    copies.length === 1 && ` ${expected?.join(' ')} `.includes(` ${unproducedWords.join(' ')} `);
  const gaps = copies.map(({ start, end, text }): Gap => {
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
  return { verdict: 'no-derivation', gaps };
}
