import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bleuCounter } from '../../../../server/src/training/evaluate/bleu';
import { climb } from '../../../../server/src/training/tune/climb';
import { lengthBonusFor } from '../../../../server/src/training/tune/grid';
import { LineSearch, objectiveOf } from '../../../../server/src/training/tune/line-search';
import { countsAt, countsOfBest, dotProducts, PoolBuilder } from '../../../../server/src/training/tune/pool';
import { runs } from '../../../support/runs';

const count = bleuCounter([[...'abca']], 2);
// Small whole numbers make parallel lines and shared corners common.
const small = fc.integer({ min: -4, max: 4 });
const candidate = fc.record({
  row: fc.tuple(small, small, small),
  words: fc.array(fc.constantFrom(...'abc'), { maxLength: 6 }),
});
const sentences = fc.array(fc.array(candidate, { minLength: 1, maxLength: 8 }), {
  minLength: 1,
  maxLength: 4,
});

const listsOf = (all) =>
  all.map((list) => ({
    features: new Float64Array(list.flatMap(({ row }) => row)),
    counts: new Int32Array(list.flatMap(({ words }) => count(words))),
  }));

function poolOf(all) {
  const builder = new PoolBuilder(2, 6);
  builder.add(listsOf(all));
  return builder.build();
}

it('finds the best point of a line, as trying between all crossings does', () => {
  fc.assert(
    fc.property(sentences, small, fc.integer({ min: 1, max: 9 }), (all, low, length) => {
      const [pool, high] = [poolOf(all), low + length];
      const shares = Float64Array.from(all, (_, at) => 1 + at / 2);
      const [scores, slopes] = [dotProducts(pool, [0, 1], 1), dotProducts(pool, [1, 0], 0)];
      const scoresAt = (step) => scores.map((score, at) => score + step * slopes[at]);
      const valueAt = (step) => objectiveOf(countsOfBest(pool, scoresAt(step), shares));
      const crossings = all.flatMap((list) =>
        list.flatMap(({ row: a }) => list.map(({ row: b }) => (a[1] + a[2] - b[1] - b[2]) / (b[0] - a[0]))),
      );
      const ends = [low, ...new Set(crossings.filter((x) => x > low && x < high)), high].sort(
        (a, b) => a - b,
      );
      const most = Math.max(...ends.slice(1).map((end, at) => valueAt((end + ends[at]) / 2)));
      const search = new LineSearch(pool, scores, slopes, shares);
      const { step, value } = search.best(low, high);
      expect(value).toBeCloseTo(most, 9);
      expect(valueAt(step)).toBeCloseTo(most, 9);
    }),
  );
});

it('climbs within its region, and never downwards', () => {
  fc.assert(
    fc.property(sentences, fc.nat(), (all, seed) => {
      const [pool, start] = [poolOf(all), [0.31, 0.73]];
      const end = climb({ pool, start, seed, lower: [-2, 0.5], upper: [2, 1], isRestart: false }, () => {});
      expect(Math.abs(end[0]) <= 2 && end[1] >= 0.5 && end[1] <= 1).toBe(true);
      expect(objectiveOf(countsAt(pool, end))).toBeGreaterThanOrEqual(objectiveOf(countsAt(pool, start)));
    }),
  );
});

it('keeps each candidate once over iterations', () => {
  fc.assert(
    fc.property(sentences, (all) => {
      const builder = new PoolBuilder(2, 6);
      const distinct = all.flatMap((list) => [...new Set(list.map((c) => `${c.row} ${count(c.words)}`))]);
      expect([builder.add(listsOf(all)), builder.add(listsOf(all))]).toEqual([distinct.length, 0]);
    }),
  );
});

it('finds the length bonus whose ratio is closest to 1', () => {
  fc.assert(
    fc.property(sentences, fc.constantFrom(1, -1), (all, sign) => {
      const pool = poolOf(
        all.map((list, sentence) =>
          list.map(({ row, words }) => ({
            words,
            row: [row[0], sign * words.length, row[2] + (sentence * words.length) / 97],
          })),
        ),
      );
      const missAt = (bonus) => {
        const [length, wanted] = countsAt(pool, [1, bonus]);
        return Math.abs(length - wanted);
      };
      const least = Math.min(...Array.from({ length: 401 }, (_, at) => missAt(at / 10 - 20.0037)));
      expect(missAt(lengthBonusFor(pool, 1, sign))).toBeLessThanOrEqual(least);
    }),
    { numRuns: runs(60) },
  );
});
