import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { corpusBleu } from '../../../../server/src/training/evaluate/bleu';
import { corpusScore } from '../../../../server/src/training/evaluate/measure';
import { nistMeasure } from '../../../../server/src/training/evaluate/nist';
import { bootstrapInterval, signProbability } from '../../../../server/src/training/evaluate/significance';
import { scoresOf } from '../../../../server/src/training/evaluate/scores';
import { editDistance, wordErrorMeasure } from '../../../../server/src/training/evaluate/word-error';

const words = (minLength = 0) => fc.array(fc.constantFrom('a', 'b', '犬'), { minLength, maxLength: 9 });
const corpus = fc.array(
  fc.record({
    output: words(),
    other: words(),
    references: fc.array(words(1), { minLength: 1, maxLength: 3 }),
  }),
  { minLength: 1, maxLength: 5 },
);
const column = (rows, key) => rows.map((row) => row[key]);
const sentences = (lists) => lists.map((words) => ({ text: words.join(' '), words }));
const total = (numbers) => numbers.reduce((a, b) => a + b, 0);
const ngrams = (sentence, n) =>
  sentence.flatMap((_, at) => (at + n <= sentence.length ? [sentence.slice(at, at + n).join(' ')] : []));
const times = (gram, sentence) => ngrams(sentence, gram.split(' ').length).filter((g) => g === gram).length;

function precision(rows, n, worth = (gram) => (gram ? 1 : 0)) {
  const matched = rows.flatMap(({ output, references }) =>
    [...new Set(ngrams(output, n))].map((gram) => {
      const clipped = Math.min(times(gram, output), Math.max(...references.map((r) => times(gram, r))));
      return clipped && clipped * worth(gram);
    }),
  );
  return total(matched) / Math.max(1, total(rows.map(({ output }) => ngrams(output, n).length)));
}

describe('against the definitions', () => {
  it('BLEU', () => {
    fc.assert(
      fc.property(corpus, fc.integer({ min: 1, max: 5 }), (rows, order) => {
        const length = total(rows.map(({ output }) => output.length));
        const closest = rows.map(
          ({ output, references }) =>
            column(references, 'length').sort(
              (a, b) => Math.abs(a - output.length) - Math.abs(b - output.length) || a - b,
            )[0],
        );
        const logs = Array.from({ length: order }, (_, n) => Math.log(precision(rows, n + 1)));
        const expected = 100 * Math.exp(Math.min(0, 1 - total(closest) / length) + total(logs) / order);
        expect(corpusBleu(column(rows, 'output'), column(rows, 'references'), order)).toBeCloseTo(
          expected,
          9,
        );
      }),
    );
  });

  it('NIST', () => {
    fc.assert(
      fc.property(corpus, (rows) => {
        const all = column(rows, 'references').flat();
        const count = (gram) => total(all.map((r) => (gram === '' ? r.length : times(gram, r))));
        const worth = (gram) => Math.log2(count(gram.split(' ').slice(0, -1).join(' ')) / count(gram));
        const ratio =
          total(rows.map(({ output }) => output.length)) /
          total(rows.map(({ references }) => references.flat().length / references.length));
        const penalty = 0.5 ** ((Math.log(Math.min(1, ratio)) / Math.log(1.5)) ** 2);
        expect(corpusScore(nistMeasure(column(rows, 'output'), column(rows, 'references')))).toBeCloseTo(
          penalty * total([1, 2, 3, 4, 5].map((n) => precision(rows, n, worth))),
          9,
        );
      }),
    );
  });

  it('edit distance', () => {
    const slow = (a, b) =>
      a.length * b.length === 0
        ? a.length + b.length
        : a[0] === b[0]
          ? slow(a.slice(1), b.slice(1))
          : 1 + Math.min(slow(a.slice(1), b), slow(a, b.slice(1)), slow(a.slice(1), b.slice(1)));
    fc.assert(fc.property(words(), words(), (a, b) => editDistance(a, b) === slow(a, b)));
  });

  it('the sign test', () => {
    fc.assert(
      fc.property(corpus, (rows) => {
        const [outputs, against, references] = ['output', 'other', 'references'].map((key) =>
          column(rows, key),
        );
        const base = corpusBleu(against, references, 2);
        const swapped = outputs.map((output, at) => corpusBleu(against.with(at, output), references, 2));
        const options = { against: sentences(against), order: 2, samples: 1 };
        expect(scoresOf(sentences(outputs), references.map(sentences), options).against).toMatchObject({
          better: swapped.filter((bleu) => bleu > base).length,
          worse: swapped.filter((bleu) => bleu < base).length,
        });
      }),
    );
  });
});

it('takes the nearest reference for mWER', () => {
  const references = [[[...'abcd'], [...'xyz']], [[...'pq']]];
  expect(corpusScore(wordErrorMeasure([[...'abd'], []], references))).toBe(50);
});

it('gives two-sided binomial probabilities, also for many sentences', () => {
  expect(signProbability(9, 1)).toBeCloseTo(22 / 1024, 12);
  expect(signProbability(0, 0)).toBe(1);
  expect(signProbability(5_098, 4_902)).toBeCloseTo(0.051, 3);
});

it("finds a mean's known interval, the same for the same seed", () => {
  const coins = { rows: Array.from({ length: 400 }, (_, at) => [at % 2]), scoreOf: ([heads]) => heads / 400 };
  const [low, high] = bootstrapInterval(coins, { seed: 5 });
  expect(low).toBeCloseTo(0.451, 2);
  expect(high).toBeCloseTo(0.549, 2);
  expect(bootstrapInterval(coins, { seed: 5 })).toEqual([low, high]);
});
