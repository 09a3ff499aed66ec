import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sortSequences } from '../../../../server/src/engine/grammar/sort-sequences';
import { runs } from '../../../support/runs';

function compare(a, b) {
  const at = a.findIndex((token, place) => token !== b[place]);
  return at < 0 || at === b.length ? a.length - b.length : a[at] - b[at];
}

test('sequences are sorted as by comparing them, and equal ones keep their order', () => {
  const token = fc.oneof(
    { weight: 5, arbitrary: fc.nat(2) },
    fc.integer({ min: -(2 ** 30), max: 2 ** 31 - 1 }),
  );
  fc.assert(
    fc.property(fc.array(fc.array(token, { maxLength: 5 }), { maxLength: 300, size: 'max' }), (sequences) => {
      let end = 0;
      const starts = Int32Array.of(0, ...sequences.map(({ length }) => (end += length)));
      const order = sortSequences({
        tokens: Int32Array.from(sequences.flat()),
        starts,
        ends: starts.subarray(1),
      });
      expect([...order]).toEqual([...sequences.keys()].sort((a, b) => compare(sequences[a], sequences[b])));
    }),
    { numRuns: runs(100) },
  );
});
