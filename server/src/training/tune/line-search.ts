import { bleuOf } from '../evaluate/bleu';
import { addCounts, type Pool } from './pool';

/** The step at which a sentence's best candidate changes. `share` is the sentence's weight. */
interface Breakpoint {
  step: number;
  from: number;
  to: number;
  share: number;
}

/** Intervals narrower than this fraction of the range are skipped, as rounding could swap their ends. */
const minIntervalFraction = 1e-9;

/**
 * What tuning maximises: BLEU with a tiny floor on each precision, so that it is not flat when an order has no match.
 */
export function objectiveOf(counts: ArrayLike<number>): number {
  return bleuOf(counts, 1e-9);
}

/** Och 2003, section 5. Along a line in weight space, each candidate's score is `scores[c] + step * slopes[c]`. */
export class LineSearch {
  private readonly contenders: Int32Array;

  constructor(
    private readonly pool: Pool,
    private readonly scores: Float64Array,
    private readonly slopes: Float64Array,
    /** How much each sentence counts. */
    private readonly sentenceWeights?: Float64Array,
  ) {
    this.contenders = new Int32Array(scores.length);
  }

  /** The middle of the interval with the highest BLEU between `low` and `high`. On a tie, the one nearest to 0. */
  best(low: number, high: number): { step: number; value: number } {
    const { pool } = this;
    const sums = new Float64Array(pool.countWidth);
    const breakpoints: Breakpoint[] = [];
    for (let sentence = 0; sentence + 1 < pool.starts.length; sentence++) {
      const share = this.sentenceWeights?.[sentence] ?? 1;
      addCounts(pool, this.traceEnvelope(sentence, low, high, share, breakpoints), share, sums);
    }
    breakpoints.sort((a, b) => a.step - b.step);
    let best = { step: 0, value: -Infinity };
    for (let at = 0, start = low; at <= breakpoints.length; at++) {
      const end = at < breakpoints.length ? breakpoints[at].step : high;
      if (end - start > minIntervalFraction * (high - low)) {
        const [step, value] = [(start + end) / 2, objectiveOf(sums)];
        const isNearer = value > best.value - 1e-12 && Math.abs(step) < Math.abs(best.step);
        if (value > best.value + 1e-12 || isNearer) best = { step, value };
      }
      if (at === breakpoints.length) break;
      const { from, to, share } = breakpoints[at];
      addCounts(pool, from, -share, sums);
      addCounts(pool, to, share, sums);
      start = end;
    }
    return best;
  }

  /** Adds the breakpoints of a sentence's upper envelope to the list, and returns its best candidate at `low`. */
  private traceEnvelope(
    sentence: number,
    low: number,
    high: number,
    share: number,
    breakpoints: Breakpoint[],
  ): number {
    const { scores, slopes, contenders } = this;
    const start = this.pool.starts[sentence];
    const end = this.pool.starts[sentence + 1];
    let first = start;
    let last = start;
    let atLow = -Infinity;
    let atHigh = -Infinity;
    for (let at = start; at < end; at++) {
      const left = scores[at] + low * slopes[at];
      const right = scores[at] + high * slopes[at];
      if (left > atLow) {
        atLow = left;
        first = at;
      }
      if (right > atHigh) {
        atHigh = right;
        last = at;
      }
    }
    if (slopes[last] <= slopes[first]) return first;
    // Any other line of the envelope passes above the point where these two cross. Few do, so nothing is sorted.
    const crossing = (scores[first] - scores[last]) / (slopes[last] - slopes[first]);
    const height = scores[first] + crossing * slopes[first];
    let count = 0;
    for (let at = start; at < end; at++)
      if (scores[at] + crossing * slopes[at] > height || at === last) contenders[count++] = at;
    for (let from = first, reached = low; ;) {
      let to = -1;
      let step = high;
      for (let at = 0; at < count; at++) {
        const rival = contenders[at];
        if (slopes[rival] <= slopes[from]) continue;
        const overtakes = (scores[from] - scores[rival]) / (slopes[rival] - slopes[from]);
        if (overtakes >= step) continue;
        step = overtakes;
        to = rival;
      }
      if (to < 0) return first;
      reached = Math.max(reached, step);
      breakpoints.push({ step: reached, from, to, share });
      from = to;
    }
  }
}
