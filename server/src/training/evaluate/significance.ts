import { seededRandom } from '../../base/random';
import { sumRows, type Measure } from './measure';

export interface Resampling {
  samples?: number;
  seed?: number;
}

export const defaultSamples = 1_000;

/** The middle 95% of the scores of corpora drawn with replacement (Koehn 2004). */
export function bootstrapInterval(
  { rows, scoreOf }: Measure,
  { samples = defaultSamples, seed = 1 }: Resampling = {},
): [low: number, high: number] {
  const random = seededRandom(seed);
  const scores = Float64Array.from({ length: samples }, () =>
    scoreOf(sumRows(rows.map(() => rows[Math.floor(random() * rows.length)]))),
  ).sort();
  const dropped = Math.floor(samples * 0.025);
  return [scores[dropped], scores[samples - 1 - dropped]];
}

export interface SignTest {
  better: number;
  worse: number;
  same: number;
  /** Two-sided. */
  p: number;
}

/** The two-sided binomial p-value for a fair coin. The terms are kept as logarithms, since 2^-n soon underflows. */
export function signProbability(better: number, worse: number): number {
  const tosses = better + worse;
  let logTerm = -tosses * Math.LN2;
  let tail = 0;
  for (let heads = 0; heads <= Math.min(better, worse); heads++) {
    tail += Math.exp(logTerm);
    logTerm += Math.log((tosses - heads) / (heads + 1));
  }
  return Math.min(1, 2 * tail);
}

/**
 * The sign test of Collins, Koehn and Kučerová 2005. A sentence counts as better if putting it in place of the
 * baseline's raises the baseline's corpus score.
 */
export function signTest(system: Measure, baseline: Measure): SignTest {
  const sums = sumRows(baseline.rows);
  const score = baseline.scoreOf(sums);
  const changes = system.rows.map(
    (row, sentence) =>
      baseline.scoreOf(sums.map((sum, at) => sum + (row[at] - baseline.rows[sentence][at]))) - score,
  );
  const better = changes.filter((change) => change > 0).length;
  const worse = changes.filter((change) => change < 0).length;
  return { better, worse, same: changes.length - better - worse, p: signProbability(better, worse) };
}
