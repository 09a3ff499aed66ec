import fc from 'fast-check';
import { expect, it } from 'vitest';
import { positionAt } from '../../../server/src/base/range';
import { SourceDocument } from '../../../server/src/ide/document';

const statementsOf = (document) =>
  document.statements.map(({ line, text, parsed }) => ({ line, text, parsed }));

it('holds, after any edits, what a fresh reading would', () => {
  const texts = fc
    .array(fc.constantFrom('\n', '\n', ' ', '# c', 'A(a) -> b', 'x1'), { maxLength: 8 })
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(texts, fc.array(fc.tuple(fc.nat(), fc.nat(12), texts)), (text, edits) => {
      const document = new SourceDocument('g.xrs', text);
      for (const [place, length, inserted] of edits) {
        const start = place % (text.length + 1);
        const end = Math.min(text.length, start + length);
        document.edit({ start: positionAt(text, start), end: positionAt(text, end) }, inserted);
        text = text.slice(0, start) + inserted + text.slice(end);
        expect(document.text).toBe(text);
        expect(statementsOf(document)).toEqual(statementsOf(new SourceDocument('g.xrs', text)));
      }
    }),
  );
});

it('parses again only the statement that an edit touches', () => {
  const document = new SourceDocument('g.xrs', 'A(a) -> a\nB(b) -> b\nC(c) -> c');
  const before = document.statements.map(({ parsed }) => parsed);
  document.edit({ start: { line: 1, character: 9 }, end: { line: 1, character: 9 } }, '\n  more');
  expect(document.statements.map(({ parsed }, at) => parsed === before[at])).toEqual([true, false, true]);
});
