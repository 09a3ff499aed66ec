import type { CheckCancelled } from '../../base/errors';
import { seededRandom } from '../../base/random';
import { LineSearch, objectiveOf } from './line-search';
import { countsOfBest, dotProducts, type Pool } from './pool';

/** The least and the greatest value of each weight. */
export interface Region {
  lower: number[];
  upper: number[];
}

/** One run of hill climbing on BLEU, within a region of weight space. */
export interface Climb extends Region {
  pool: Pool;
  start: number[];
  seed: number;
  /** Start from a random point, and weight the sentences at random (a Bayesian bootstrap). */
  isRestart: boolean;
}

const mostRounds = 6;
/** In BLEU points. */
const minGainPerRound = 0.03;

/** The lowest and highest step along `direction` that stay inside the region. */
function rangeWithin({ lower, upper }: Region, point: number[], direction: number[]): [number, number] {
  let [low, high] = [-Infinity, Infinity];
  direction.forEach((slope, at) => {
    if (slope === 0) return;
    const ends = [(lower[at] - point[at]) / slope, (upper[at] - point[at]) / slope];
    [low, high] = [Math.max(low, Math.min(...ends)), Math.min(high, Math.max(...ends))];
  });
  return [low, high];
}

/** Line searches along each axis, and as many random directions (Cer, Jurafsky and Manning 2008), to a local optimum. */
export function climb(task: Climb, checkCancelled: CheckCancelled): number[] {
  const { pool, lower, upper, isRestart } = task;
  const random = seededRandom(task.seed);
  const widths = upper.map((most, at) => most - lower[at]);
  const sentenceWeights = isRestart
    ? Float64Array.from({ length: pool.starts.length - 1 }, () => -Math.log(1 - random()))
    : undefined;
  // A restart begins only halfway to a random point, since the optimum is seldom near the region's edge.
  let point = task.start.map((weight, at) =>
    isRestart ? (weight + lower[at] + random() * widths[at]) / 2 : weight,
  );
  const scores = dotProducts(pool, point, 1);
  const slopes = new Float64Array(scores.length);
  const search = new LineSearch(pool, scores, slopes, sentenceWeights);
  let value = objectiveOf(countsOfBest(pool, scores, sentenceWeights));

  function tryDirection(direction: number[]): void {
    checkCancelled();
    const [low, high] = rangeWithin(task, point, direction);
    if (!(high - low > 1e-6 && high - low < Infinity)) return;
    dotProducts(pool, direction, 0, slopes);
    const { step, value: reached } = search.best(low, high);
    if (reached <= value * (1 + 1e-9)) return;
    value = reached;
    point = point.map((weight, at) => weight + step * direction[at]);
    for (let at = 0; at < scores.length; at++) scores[at] += step * slopes[at];
  }

  const axes = [...widths.keys()].filter((axis) => widths[axis] > 0);
  for (let round = 0; round < mostRounds; round++) {
    const before = value;
    const shuffled = axes.map((axis) => [random(), axis]).sort(([a], [b]) => a - b);
    for (const [, axis] of shuffled) {
      tryDirection(widths.map((width, at) => (at === axis ? width : 0)));
      tryDirection(widths.map((width) => width * (random() - random())));
    }
    if (value - before < minGainPerRound) break;
  }
  return point;
}
