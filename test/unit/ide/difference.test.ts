import fc from 'fast-check';
import { expect, it } from 'vitest';
import { runsOf, showDifference } from '../../../server/src/ide/preview/difference';

it.each([
  ['neko wa inu o mita .', 'neko ga inu o mita .', 'neko [wa] inu …'],
  ['a b c d X', 'a b c d e', '… d [X]'],
  ['a X c d e f Y h', 'a b c d e f g h', 'a [X] c … f [Y] h'],
  ['a X c d Y', 'a b c d e', 'a [X] c d [Y]'],
  ['a b d e', 'a b c d e', '… b [missing: c] d …'],
  ['a b extra', 'a b', '… b [extra]'],
  ['x y', 'a b', 'x y'],
  ['', 'a', '(nothing)'],
  ['a', '', 'a'],
])('shows %j against %j as %j', (actual, expected, shown) => {
  expect(showDifference(actual, expected)).toBe(shown);
});

function longestShared([a, ...as], [b, ...bs]) {
  if (a === undefined || b === undefined) return 0;
  if (a === b) return 1 + longestShared(as, bs);
  return Math.max(longestShared(as, [b, ...bs]), longestShared([a, ...as], bs));
}

it('loses no word, and shares as many as brute force does', () => {
  const words = fc.array(fc.constantFrom('a', 'b', 'c'), { maxLength: 7 });
  fc.assert(
    fc.property(words, words, (actual, expected) => {
      const runs = runsOf(actual, expected);
      expect(runs.flatMap((run) => run.actual)).toEqual(actual);
      expect(runs.flatMap((run) => run.expected)).toEqual(expected);
      const shared = runs.filter(({ isShared }) => isShared);
      for (const run of shared) expect(run.actual).toEqual(run.expected);
      expect(shared.flatMap((run) => run.actual)).toHaveLength(longestShared(actual, expected));
    }),
  );
});

it('takes all between the ends as one difference in very long translations', () => {
  const middle = (word) => `${word} same `.repeat(2000) + word;
  expect(showDifference(`a b ${middle('x')} c d`, `a b ${middle('y')} c d`)).toBe(`… b [${middle('x')}] c …`);
});
