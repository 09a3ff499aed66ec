import fc from 'fast-check';
import { expect, it } from 'vitest';
import { withAccepted } from '../../../../server/src/ide/testing/accept';
import { readText } from '../../../support/memory';

const read = (text) => readText(text.replace(/\r\n?/g, '\n'), 'xrs');
const accept = (text, translation) => withAccepted(text, new Map([[read(text).tests[0], translation]]));

it.each([
  ['test a  =>  b   c  # why\n', 'x y', 'test a  =>  x y  # why\n'],
  ['test a # why', 'x', 'test a => x # why'],
  ['test (A (B #))# why', 'x', 'test (A (B #)) => x # why'],
  ['test a =>', 'x', 'test a => x'],
  ['test a => b', '', 'test a =>'],
  ['test a', '', 'test a =>'],
  ['test a =>"b"# why', 'x', 'test a => x # why'],
  ['test a => "b"', 'b', 'test a => "b"'],
  ['test a => b', '( x1 #c => "', 'test a => "(" "x1" "#c" "=>" "\\""'],
  ['test a\r\n  => b\r\n     c\r\n\r\nA(a) -> x\n', 'x', 'test a\r\n  => x\r\n\r\nA(a) -> x\n'],
  ['test a => b # one\n# two\n  c # three\n  d', 'x', 'test a => x # one\n# two\n  # three'],
  ['test 𠮷 é => b', '吉', 'test 𠮷 é => 吉'],
])('rewrites %j to expect %j', (before, translation, after) => {
  expect(accept(before, translation)).toBe(after);
});

it('writes any translation so that it reads back, and keeps every comment', () => {
  const word = fc.constantFrom('b', '"("', '"x1"', '語');
  const gap = fc.constantFrom(' ', '  ', '\n  ', ' # note\n\t', '\r\n# note\r\n ');
  const words = fc.array(fc.tuple(gap, word), { maxLength: 3 }).map((parts) => parts.flat().join(''));
  const statements = fc
    .tuple(
      fc.constantFrom('test a', 'test (A a)'),
      fc.option(fc.tuple(gap, words).map(([gap, words]) => `${gap}=>${words}`)),
      fc.constantFrom('', ' # note', '\nA(a) -> b'),
    )
    .map((parts) => parts.join(''));
  const piece = fc.constantFrom('p', '#', '"', '\\', '(', '{', 'x1', '=>', 'a  b', 'a\u3000b', ' a', 'r1:');
  const translations = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(' '));
  fc.assert(
    fc.property(statements, translations, (before, translation) => {
      const after = accept(before, translation);
      const { tests, table } = read(after);
      expect(tests.map(({ input, expected }) => [input.words, expected.text])).toEqual([
        [['a'], translation],
      ]);
      expect(after.match(/# note/g)).toEqual(before.match(/# note/g));
      expect(table.order.length).toBe(read(before).table.order.length);
    }),
  );
});
