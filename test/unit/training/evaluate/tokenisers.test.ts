import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chrfMeasure } from '../../../../server/src/training/evaluate/chrf';
import { corpusScore } from '../../../../server/src/training/evaluate/measure';
import { scoredWords, tokeniserNames } from '../../../../server/src/training/evaluate/tokenisers';

// The expected words are those that sacreBLEU 2.6.0 gives.
it.each([
  [
    '13a',
    "He can't pay $1,000.50 (U.S.) for 2-3 well-known “toys”.",
    "He can't pay $ 1,000.50 ( U . S . ) for 2 - 3 well-known “toys” .",
  ],
  ['13a', 'a..5 in 1999.', 'a . .5 in 1999 .'],
  ['13a', '&amp;lt; &amp;quot; <skipped>', '< & quot ;'],
  ['zh', '他说：“OK—好”, 𠀀𠀀 です in 1999.', '他 说 ： “ OK — 好 ” , 𠀀𠀀 です in 1999.'],
  ['char', 'a b😀', 'a b 😀'],
  ['none', 'a\u0085b\ufeffc\u3000d.', 'a b\ufeffc d.'],
])('cuts as %s does: %j', (tokenize, text, words) => {
  expect(scoredWords(text, { tokenize, lowercase: false }).join(' ')).toBe(words);
});

const text = fc.string({ unit: fc.constantFrom(...'ab5.,-( 犬😀\u00a0'), maxLength: 12 });
const withoutSpaces = (line) => [...line.replace(/\s/g, '')];

it('only ever moves spaces', () => {
  fc.assert(
    fc.property(text, fc.constantFrom(...tokeniserNames), (line, tokenize) => {
      expect(scoredWords(line, { tokenize, lowercase: false }).join('')).toBe(withoutSpaces(line).join(''));
    }),
  );
});

it('gives the chrF of its definition', () => {
  const ngrams = (line, n) =>
    withoutSpaces(line).flatMap((_, at, all) => (at + n <= all.length ? all.slice(at, at + n).join('') : []));
  fc.assert(
    fc.property(text, text, (output, reference) => {
      const shares = [1, 2, 3, 4, 5, 6].flatMap((n) => {
        const [own, unmatched] = [ngrams(output, n), ngrams(reference, n)];
        const wanted = unmatched.length;
        for (const gram of own) if (unmatched.includes(gram)) unmatched.splice(unmatched.indexOf(gram), 1);
        const matches = wanted - unmatched.length;
        return own.length > 0 && wanted > 0 ? [[matches / own.length, matches / wanted]] : [];
      });
      const [p, r] = [0, 1].map((side) => shares.reduce((sum, pair) => sum + pair[side], 0) / shares.length);
      expect(corpusScore(chrfMeasure([output], [[reference]]))).toBeCloseTo(
        p ? (500 * p * r) / (4 * p + r) : 0,
        9,
      );
    }),
  );
});
