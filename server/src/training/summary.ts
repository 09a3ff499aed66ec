import { formatCount, plural } from '../base/wording';
import type { Trained } from './training-run';

// How the command and the editor word the result of training.

export function describeSize({ rules, pairs, skipped }: Trained): string {
  const left = skipped > 0 ? ` (${formatCount(skipped)} skipped)` : '';
  return `${plural(rules, 'rule')} from ${plural(pairs, 'pair')}${left}`;
}

/** What tuning gained on the development set. Synthesis is not tuned. */
export function describeTuning({ bleu, startBleu }: Trained): string | undefined {
  if (startBleu === undefined) return undefined;
  if (bleu === null || startBleu === null)
    return 'The corpus is too small to tune on, so the weights are the defaults.';
  const [before, after] = [startBleu, bleu].map((score) => score.toFixed(2));
  const gain = Number(after) - Number(before);
  return gain > 0
    ? `Tuning gained ${gain.toFixed(2)} BLEU, from ${before} to ${after}.`
    : `Tuning gained nothing: the starting weights give BLEU ${before}.`;
}
