import fc from 'fast-check';
import { expect, it } from 'vitest';
import { positionAt } from '../../../server/src/base/range';
import { SourceDocument } from '../../../server/src/ide/document';
import { readText } from '../../support/memory';

it('knows, after any edits, the diagnostics that a fresh reading finds', () => {
  const texts = fc.array(fc.constantFrom('\n', '\n', ' ', 'A(a) -> b', 'x1')).map((parts) => parts.join(''));
  fc.assert(
    fc.property(texts, fc.array(fc.tuple(fc.nat(), fc.nat(12), texts)), (text, edits) => {
      const document = new SourceDocument('g.xrs', text);
      for (const [place, length, inserted] of edits) {
        const start = place % (text.length + 1);
        document.edit({ start: positionAt(text, start), end: positionAt(text, start + length) }, inserted);
        expect(document.quickDiagnostics()).toEqual(
          readText((text = document.text), 'xrs', 'g.xrs').diagnostics,
        );
      }
    }),
  );
});
