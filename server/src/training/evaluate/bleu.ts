import { corpusScore, type Measure, type References } from './measure';
import { ReferenceNgrams, type Words } from './ngrams';

// BLEU (Papineni et al. 2002). Its sufficient statistics, called counts here, are one array:
// [output length, reference length, 1-gram matches, 1-grams, 2-gram matches, 2-grams, ...]

export const defaultBleuOrder = 4;

/** The length of an array of counts. */
export function bleuWidth(order: number): number {
  return 2 + 2 * order;
}

/** Indexes one sentence's references, and returns a function that gives the counts for an output. */
export function bleuCounter(references: readonly Words[], order: number): (output: Words) => number[] {
  const ngrams = new ReferenceNgrams(references, order);
  // Of two references that are equally close in length, the shorter counts.
  const lengths = references.map(({ length }) => length).sort((a, b) => a - b);
  return (output) => {
    const { length } = output;
    const counts = [length, lengths.reduce((a, b) => (Math.abs(b - length) < Math.abs(a - length) ? b : a))];
    for (let n = 1; n <= order; n++) counts.push(0, Math.max(0, length - n + 1));
    ngrams.forEachMatch(output, (_, n) => counts[2 * n]++);
    return counts;
  };
}

export function brevityPenalty(counts: ArrayLike<number>): number {
  return counts[0] >= counts[1] ? 1 : Math.exp(1 - counts[1] / counts[0]);
}

/** BLEU, from 0 to 100. `floor` is the precision used for an order that has no match. */
export function bleuOf(counts: ArrayLike<number>, floor = 0): number {
  let product = 1;
  const order = counts.length / 2 - 1;
  for (let at = 2; at < counts.length; at += 2)
    product *= counts[at] > 1e-9 ? counts[at] / counts[at + 1] : floor;
  return 100 * brevityPenalty(counts) * product ** (1 / order);
}

/**
 * The smoothing of `mteval-v13a.pl` and sacreBLEU: the first order without a match counts half a match, the next a
 * quarter, and so on. An output without any match still scores 0.
 */
export function smoothed(counts: readonly number[]): number[] {
  const result = [...counts];
  if (counts[2] === 0) return result;
  let matches = 1;
  for (let at = 2; at < counts.length && counts[at + 1] > 0; at += 2)
    if (counts[at] === 0) result[at] = matches /= 2;
  return result;
}

export function precisionsOf(counts: readonly number[]): number[] {
  return Array.from(
    { length: counts.length / 2 - 1 },
    (_, at) => (100 * counts[2 * at + 2]) / Math.max(1, counts[2 * at + 3]),
  );
}

export function bleuMeasure(
  outputs: readonly Words[],
  references: References,
  order = defaultBleuOrder,
): Measure {
  return { rows: outputs.map((output, at) => bleuCounter(references[at], order)(output)), scoreOf: bleuOf };
}

export function corpusBleu(outputs: readonly Words[], references: References, order?: number): number {
  return corpusScore(bleuMeasure(outputs, references, order));
}
