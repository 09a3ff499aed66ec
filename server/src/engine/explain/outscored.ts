import type { DerivationStep, Translation } from '../decode/translation';
import type { Translator } from '../decode/translator';
import type { Verdict } from './explanation';

/** The verdict when the expected translation can be derived, but another was chosen. */
export function outscored(best: Translation, expected: Translation, { ordersSteps }: Translator): Verdict {
  const keyOf = ({ rule, start, end, treeNode, target }: DerivationStep, at: number) =>
    // Another form of the same rule is a difference too, and so is another place, if the translator orders the steps.
    `${rule?.table} ${rule?.rule} ${start} ${end} ${treeNode} ${target.join(' ')} ${ordersSteps ? at : ''}`;
  const onlyIn = ({ derivation }: Translation, other: Translation) => {
    const unmatched = other.derivation.map(keyOf);
    return [...derivation.keys()].filter((step) => {
      const twin = unmatched.indexOf(keyOf(derivation[step], step));
      if (twin >= 0) unmatched.splice(twin, 1);
      return twin < 0;
    });
  };
  // All derivations of one string get the same from the language model, so forced decoding stays exact with it.
  const error = expected.score > best.score + 1e-5 ? 'search' : 'model';
  const margin = error === 'search' ? best.score - expected.score : Math.max(0, best.score - expected.score);
  return {
    verdict: 'outscored',
    expected,
    error,
    margin,
    onlyInBest: onlyIn(best, expected),
    onlyInExpected: onlyIn(expected, best),
  };
}
