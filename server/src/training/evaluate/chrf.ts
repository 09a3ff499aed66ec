import type { Measure } from './measure';
import { ReferenceNgrams, type Words } from './ngrams';
import { splitCharacters } from './tokenisers';

// chrF (Popović 2015), with sacreBLEU's defaults. Its counts are, for each length of character n-gram:
// [matches, the output's n-grams, the reference's n-grams]

const order = 6;
/** Recall counts this many times as much as precision. */
const beta = 2;

function countsOf(output: Words, reference: Words): number[] {
  const counts: number[] = [];
  for (let n = 1; n <= order; n++) {
    const [inOutput, inReference] = [output, reference].map(({ length }) => Math.max(0, length - n + 1));
    // An output is not charged for n-grams that are longer than its whole reference.
    counts.push(0, inReference > 0 ? inOutput : 0, inReference);
  }
  new ReferenceNgrams([reference], order).forEachMatch(output, (_, n) => counts[3 * (n - 1)]++);
  return counts;
}

/** From 0 to 100. Precision and recall are averaged over the lengths of n-gram that both sides have. */
function chrfOf(counts: readonly number[]): number {
  let [precision, recall, lengths] = [0, 0, 0];
  for (let at = 0; at < counts.length && counts[at + 1] > 0; at += 3) {
    precision += counts[at] / counts[at + 1];
    recall += counts[at] / counts[at + 2];
    lengths++;
  }
  if (precision === 0) return 0;
  [precision, recall] = [precision / lengths, recall / lengths];
  return 100 * (((1 + beta ** 2) * precision * recall) / (beta ** 2 * precision + recall));
}

/** Each sentence counts against the reference that gives it the best score, the first of equals. */
export function chrfMeasure(outputs: readonly string[], references: readonly (readonly string[])[]): Measure {
  const rows = outputs
    .map(splitCharacters)
    .map((output, at) =>
      references[at]
        .map((reference) => countsOf(output, splitCharacters(reference)))
        .reduce((best, counts) => (chrfOf(counts) > chrfOf(best) ? counts : best)),
    );
  return { rows, scoreOf: chrfOf };
}
