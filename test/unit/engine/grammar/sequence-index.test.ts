import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SequenceIndex } from '../../../../server/src/engine/grammar/sequence-index';

const sequence = fc.array(fc.nat(2), { maxLength: 4 });

it('finds what a linear search finds', () => {
  fc.assert(
    fc.property(fc.array(sequence, { maxLength: 60, size: 'max' }), sequence, (sequences, query) => {
      const starts = new Int32Array(sequences.length + 1);
      sequences.forEach(({ length }, at) => (starts[at + 1] = starts[at] + length));
      const index = new SequenceIndex({
        tokens: Int32Array.from(sequences.flat()),
        starts,
        ends: starts.subarray(1),
      });
      const beginning = [...sequences.keys()].filter((at) =>
        query.every((token, depth) => sequences[at][depth] === token),
      );
      expect(new Set(index.members(index.follow(query)))).toEqual(new Set(beginning));
      expect([...index.equalTo(query)]).toEqual(
        beginning.filter((at) => sequences[at].length === query.length),
      );
    }),
  );
});
