import { sum } from '../../base/collections';
import type { Measure, References } from './measure';
import { Ngram, ReferenceNgrams, type Words } from './ngrams';

const order = 5;
/** β of the brevity penalty, set so that an output of two thirds the reference length loses half its score. */
const steepness = Math.LN2 / Math.log(2 / 3) ** 2;

/** In bits: how surprising the n-gram's last word is after the others, in all references. */
function informationOf(words: Words, corpus: Ngram): number {
  const context = words.slice(0, -1).reduce((ngram, word) => ngram.longer.get(word)!, corpus);
  return Math.log2(context.count / context.longer.get(words.at(-1)!)!.count);
}

function nistOf(sums: readonly number[]): number {
  const [length, referenceLength] = sums;
  let score = 0;
  for (let n = 1; n <= order; n++) score += sums[2 * n] / Math.max(1, sums[2 * n + 1]);
  if (length >= referenceLength) return score;
  return score * Math.exp(-steepness * Math.log(length / referenceLength) ** 2);
}

/**
 * NIST (Doddington 2002). A row is like BLEU's counts, but has the mean reference length, and weights each match by
 * its information.
 */
export function nistMeasure(outputs: readonly Words[], references: References): Measure {
  const corpus = new Ngram();
  for (const words of references.flat()) corpus.addAll(words, order);
  const rows = outputs.map((output, at) => {
    const own = references[at];
    const row = [output.length, sum(own, ({ length }) => length) / own.length];
    for (let n = 1; n <= order; n++) row.push(0, Math.max(0, output.length - n + 1));
    new ReferenceNgrams(own, order).forEachMatch(output, (start, n) => {
      row[2 * n] += informationOf(output.slice(start, start + n), corpus);
    });
    return row;
  });
  return { rows, scoreOf: nistOf };
}
