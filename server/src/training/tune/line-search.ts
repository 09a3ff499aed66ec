import { bleuOf } from '../evaluate/bleu';
import { addCounts, type Pool } from './pool';

/** Where one candidate of a sentence takes over from another. */
interface Change {
  step: number;
  from: number;
  to: number;
  share: number;
}

/** Changes that lie closer together than this share of the range are one, as rounding could swap them. */
const finest = 1e-9;

/** BLEU, but still rising with the matches of lower orders where a higher order has none. */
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
    private readonly shares?: Float64Array,
  ) {
    this.contenders = new Int32Array(scores.length);
  }

  /** The middle of the best stretch between `low` and `high`; of equals, the nearest to 0. */
  best(low: number, high: number): { step: number; value: number } {
    const { pool } = this;
    const sums = new Float64Array(pool.countWidth);
    const changes: Change[] = [];
    for (let sentence = 0; sentence + 1 < pool.starts.length; sentence++) {
      const share = this.shares?.[sentence] ?? 1;
      addCounts(pool, this.traceEnvelope(sentence, low, high, share, changes), share, sums);
    }
    changes.sort((a, b) => a.step - b.step);
    let best = { step: 0, value: -Infinity };
    for (let at = 0, start = low; at <= changes.length; at++) {
      const end = at < changes.length ? changes[at].step : high;
      if (end - start > finest * (high - low)) {
        const [step, value] = [(start + end) / 2, objectiveOf(sums)];
        const isNearer = value > best.value - 1e-12 && Math.abs(step) < Math.abs(best.step);
        if (value > best.value + 1e-12 || isNearer) best = { step, value };
      }
      if (at === changes.length) break;
      const { from, to, share } = changes[at];
      addCounts(pool, from, -share, sums);
      addCounts(pool, to, share, sums);
      start = end;
    }
    return best;
  }

  /** Notes the corners of a sentence's upper envelope, and returns the candidate that leads at `low`. */
  private traceEnvelope(
    sentence: number,
    low: number,
    high: number,
    share: number,
    changes: Change[],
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
      changes.push({ step: reached, from, to, share });
      from = to;
    }
  }
}
