import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Hypothesis } from '../../../../server/src/engine/synthesis/hypothesis';
import { headsOf } from '../../../../server/src/engine/synthesis/output-tree';

const token = fc.nat(4).map((tag) => ({ word: 100 + tag, tag: 200 + tag, tagBit: 1 << tag }));

function leafOf(tokens, head, start = 0) {
  const heads = tokens.map((_, at) => (at === head ? -1 : head));
  return Hypothesis.of({ tokens, option: { start, end: start + 1, head, heads } });
}

it('what a joined hypothesis keeps for the features equals what its whole tree shows', () => {
  const part = fc.tuple(fc.array(token, { minLength: 1, maxLength: 3 }), fc.nat(), fc.nat(), fc.boolean());
  fc.assert(
    fc.property(fc.array(part, { minLength: 2, maxLength: 6 }), (parts) => {
      const row = parts.map(([tokens, head], at) => leafOf(tokens, head % tokens.length, at));
      for (const [, , place, headIsLeft] of parts.slice(1)) {
        const at = place % (row.length - 1);
        row.splice(at, 2, Hypothesis.joining(row[at], row[at + 1], headIsLeft));
      }
      const [joined] = row;
      const heads = headsOf(joined);
      const tokens = parts.flatMap(([tokens]) => tokens);
      const afresh = Hypothesis.of({
        tokens,
        option: { start: 0, end: parts.length, head: heads.indexOf(-1), heads },
      });
      const kept = (one) =>
        Object.entries(one).filter(([name]) => !/Leaf$|^(parts|headIsLeft|leaves)$/.test(name));
      expect(kept(joined)).toEqual(kept(afresh));
    }),
  );
});
