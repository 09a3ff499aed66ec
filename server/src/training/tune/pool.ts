import { sum } from '../../base/collections';
import { sharedIfLarge } from '../../base/growable';
import type { CandidateList } from './candidates';

/** The merged k-best lists of all sentences, in flat arrays that threads can share. */
export interface Pool extends CandidateList {
  /** Where each sentence's candidates start, and last, where they all end. */
  starts: Int32Array;
  /** The number of tuned features. A row of `features` has one more column, for the untuned ones. */
  dimensions: number;
  countWidth: number;
}

/** Merges k-best lists over iterations (Och 2003, section 6). */
export class PoolBuilder {
  private readonly sentences: { seen: Set<number>; lists: CandidateList[] }[] = [];
  size = 0;

  constructor(
    private readonly dimensions: number,
    private readonly countWidth: number,
  ) {}

  /** Takes a list for each sentence, and returns how many candidates were new. */
  add(lists: readonly CandidateList[]): number {
    const { countWidth, size } = this;
    const width = this.dimensions + 1;
    lists.forEach(({ features, counts }, sentence) => {
      const own = (this.sentences[sentence] ??= { seen: new Set(), lists: [] });
      let kept = 0;
      const fresh = { features: new Float64Array(features.length), counts: new Int32Array(counts.length) };
      for (let at = 0; at < features.length / width; at++) {
        const row = features.subarray(at * width, (at + 1) * width);
        const rowOfCounts = counts.subarray(at * countWidth, (at + 1) * countWidth);
        const hash = fingerprint(row) + Math.PI * fingerprint(rowOfCounts);
        if (own.seen.has(hash)) continue;
        own.seen.add(hash);
        fresh.features.set(row, kept * width);
        fresh.counts.set(rowOfCounts, kept++ * countWidth);
      }
      own.lists.push({
        features: fresh.features.slice(0, kept * width),
        counts: fresh.counts.slice(0, kept * countWidth),
      });
      this.size += kept;
    });
    return this.size - size;
  }

  build(): Pool {
    const { dimensions, countWidth, size } = this;
    const features = sharedIfLarge(Float64Array, size * (dimensions + 1));
    const counts = sharedIfLarge(Int32Array, size * countWidth);
    const starts = new Int32Array(this.sentences.length + 1);
    let at = 0;
    this.sentences.forEach(({ lists }, sentence) => {
      for (const list of lists) {
        features.set(list.features, at * (dimensions + 1));
        counts.set(list.counts, at * countWidth);
        at += list.counts.length / countWidth;
      }
      starts[sentence + 1] = at;
    });
    return { features, counts, starts, dimensions, countWidth };
  }
}

/** A hash of a row: a sum with irrational factors. Rows that differ by more than rounding almost never collide. */
function fingerprint(row: Float64Array | Int32Array): number {
  let total = 0;
  for (let at = 0; at < row.length; at++) total += Math.fround(row[at]) * Math.sin(at + 1);
  return total;
}

/**
 * Each candidate's features times a vector. `fixedFactor` multiplies the untuned part: 1 for a point, 0 for a
 * direction.
 */
export function dotProducts(
  { features, dimensions, starts }: Pool,
  vector: readonly number[],
  fixedFactor: number,
  into = new Float64Array(starts[starts.length - 1]),
): Float64Array {
  const factors = Float64Array.of(...vector, fixedFactor);
  const used = Int32Array.from(factors.keys()).filter((column) => factors[column] !== 0);
  for (let at = 0, row = 0; at < into.length; at++, row += dimensions + 1) {
    let total = 0;
    for (let next = 0; next < used.length; next++) total += factors[used[next]] * features[row + used[next]];
    into[at] = total;
  }
  return into;
}

/** Adds a multiple of one candidate's counts to the sums. */
export function addCounts(
  { counts, countWidth }: Pool,
  candidate: number,
  times: number,
  sums: Float64Array,
) {
  for (let at = 0; at < countWidth; at++) sums[at] += times * counts[candidate * countWidth + at];
}

/** BLEU's counts for each sentence's best candidate, the first of equals. `sentenceWeights` weighs the sentences. */
export function countsOfBest(pool: Pool, scores: Float64Array, sentenceWeights?: Float64Array): Float64Array {
  const { starts } = pool;
  const sums = new Float64Array(pool.countWidth);
  for (let sentence = 0; sentence + 1 < starts.length; sentence++) {
    let best = starts[sentence];
    for (let at = best + 1; at < starts[sentence + 1]; at++) if (scores[at] > scores[best]) best = at;
    addCounts(pool, best, sentenceWeights?.[sentence] ?? 1, sums);
  }
  return sums;
}

/** BLEU's counts for the candidates that win with these weights. */
export function countsAt(pool: Pool, point: readonly number[]): Float64Array {
  return countsOfBest(pool, dotProducts(pool, point, 1));
}

/** BLEU's counts for what the decoder put first. */
export function countsOfFirst(lists: readonly CandidateList[], countWidth: number): number[] {
  return Array.from({ length: countWidth }, (_, at) => sum(lists, ({ counts }) => counts[at]));
}

/** For each feature, its root mean square difference from a sentence's first candidate; 0 if it never differs. */
export function featureDeviations({ features, dimensions, starts }: Pool): number[] {
  const width = dimensions + 1;
  return Array.from({ length: dimensions }, (_, column) => {
    let squares = 0;
    for (let sentence = 0; sentence + 1 < starts.length; sentence++) {
      const first = features[starts[sentence] * width + column];
      for (let at = starts[sentence] + 1; at < starts[sentence + 1]; at++)
        squares += (features[at * width + column] - first) ** 2;
    }
    const spread = Math.sqrt(squares / starts[starts.length - 1]);
    return spread > 1e-7 ? spread : 0;
  });
}
