import fc from 'fast-check';
import { expect, test } from 'vitest';
import { combine, parseLinks } from '../../../../server/src/training/extract/alignment';
import { printLinks } from '../../../../server/src/frontend/formats/writing';

const combined = (forward, reverse, how) =>
  printLinks(combine(parseLinks(forward), parseLinks(reverse), how));

test.each([
  ['intersection', '0-0 2-2'],
  ['union', '0-0 0-1 0-5 1-2 2-2 4-4 4-6'],
  // 0-1 and 1-2 touch a sure link; of the others only the first with two free words is taken.
  ['grow-diag-final-and', '0-0 0-1 1-2 2-2 4-4'],
])('combines two directions by %s', (how, expected) => {
  expect(combined('0-0 0-1 2-2 4-4 0-5', '2-2 0-0 1-2 4-6', how)).toBe(expected);
});

test('grow-diag-final-and lies between the other two, and leaves no link whose words are both free', () => {
  const links = fc.array(fc.tuple(fc.nat(6), fc.nat(6))).map(printLinks);
  fc.assert(
    fc.property(links, links, (forward, reverse) => {
      const [least, grown, most] = ['intersection', 'grow-diag-final-and', 'union'].map((how) =>
        parseLinks(combined(forward, reverse, how)),
      );
      expect(grown).toEqual(expect.arrayContaining(least));
      expect(most).toEqual(expect.arrayContaining(grown));
      for (const [from, to] of most)
        expect(grown.some((link) => link[0] === from || link[1] === to)).toBe(true);
    }),
  );
});

test('any text is read as links or refused', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'012- \t,?p') }), (text) => {
      const links = parseLinks(text);
      if (typeof links === 'string') expect(links).toMatch(/^Expected links/);
      else expect(parseLinks(printLinks(links))).toEqual(links);
    }),
  );
});
