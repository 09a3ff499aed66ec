import { emptyNgram, type NgramCounts } from './kneser-ney-counts';

// Interpolated modified Kneser-Ney smoothing (Chen and Goodman 1998), with the conventions of KenLM.

export interface Discounts {
  /** What is taken from a count of 1, of 2, and of 3 or more. */
  amounts: readonly number[];
  /** False if the text was too small or too regular, so that the fixed amounts stand in. */
  isEstimated: boolean;
}

export const fixedDiscounts = [0.5, 1, 1.5] as const;

export interface SmoothedModel {
  ngrams: NgramCounts;
  /** For the 1-grams, the 2-grams and so on. */
  discounts: Discounts[];
  /** How many 1-grams there are, how many 2-grams and so on. */
  sizes: number[];
  /** By node: the probability of its last word after the others. */
  probabilities: Float64Array;
  /** By node: the weight of the shorter history after it; 1 if nothing follows it. */
  backoffs: Float64Array;
}

/** `having[k]` n-grams have the count k. */
function discountsFrom(having: readonly number[]): Discounts {
  const y = having[1] / (having[1] + 2 * having[2]);
  const amounts = [1, 2, 3].map((count) => count - ((count + 1) * y * having[count + 1]) / having[count]);
  const isEstimated = amounts.every((amount, at) => having[at + 1] > 0 && amount > 0);
  return { amounts: isEstimated ? amounts : fixedDiscounts, isEstimated };
}

/** There must be at least one sentence. */
export function smooth(ngrams: NgramCounts): SmoothedModel {
  const { size, order } = ngrams;
  const [prefixes, suffixes] = [ngrams.prefixes.values, ngrams.suffixes.values];
  const [lengths, counts] = [ngrams.lengths.values, ngrams.counts.values];
  const first = emptyNgram + 1;

  const sizes = new Array<number>(order).fill(0);
  const having = sizes.map(() => [0, 0, 0, 0, 0]);
  for (let node = first; node < size; node++) {
    sizes[lengths[node] - 1]++;
    if (counts[node] <= 4) having[lengths[node] - 1][counts[node]]++;
  }
  const discounts = having.map(discountsFrom);
  const discountOf = (node: number) =>
    counts[node] === 0 ? 0 : discounts[lengths[node] - 1].amounts[Math.min(counts[node], 3) - 1];

  const totals = new Float64Array(size);
  const backoffs = new Float64Array(size);
  for (let node = first; node < size; node++) {
    totals[prefixes[node]] += counts[node];
    backoffs[prefixes[node]] += discountOf(node);
  }
  for (let node = emptyNgram; node < size; node++)
    backoffs[node] = totals[node] === 0 ? 1 : backoffs[node] / totals[node];

  const probabilities = new Float64Array(size);
  // Below the 1-grams lies the uniform distribution over all words but <s>.
  probabilities[emptyNgram] = 1 / (sizes[0] - 1);
  for (let node = first; node < size; node++) {
    const history = prefixes[node];
    probabilities[node] =
      (counts[node] - discountOf(node)) / totals[history] + backoffs[history] * probabilities[suffixes[node]];
  }
  probabilities[ngrams.start] = 1;
  return { ngrams, discounts, sizes, probabilities, backoffs };
}
