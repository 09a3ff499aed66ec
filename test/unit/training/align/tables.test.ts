import fc from 'fast-check';
import { expect, it } from 'vitest';
import { limits } from '../../../../server/src/base/limits';
import { LinkCounts } from '../../../../server/src/training/align/link-counts';
import { Marginals, unlinked } from '../../../../server/src/training/align/marginals';
import { NumberedCorpus } from '../../../../server/src/training/align/numbered-corpus';

it('counts links as a list does, while entries collide, come and go', () => {
  const sources = [1, 7, 8, 9, 15, 16, 17, 23, 24, 31];
  const mostEntries = 4;
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.constantFrom(...sources), fc.nat(3)), { size: 'medium' }), (steps) => {
      const counts = new LinkCounts(new Int32Array(32).fill(mostEntries));
      const linked = [];
      for (const [source, replaced] of steps) {
        if (linked.length === mostEntries) counts.decrement(linked.splice(replaced, 1)[0], 2);
        counts.increment(source, 2);
        linked.push(source);
      }
      expect(sources.map((source) => counts.slots[counts.find(source, 2) + 1])).toEqual(
        sources.map((source) => linked.filter((other) => other === source).length),
      );
    }),
  );
});

it('sums the marginals of several chains, and keeps the heaviest links', () => {
  const last = limits.sentenceWords - 1;
  const [one, other] = [Marginals.empty(2), Marginals.empty(2)];
  one.add(0, last, 0.5);
  for (let position = 0; position < 8; position++) one.add(0, position, 0.0625);
  other.add(0, unlinked, 0.625);
  other.add(0, last, 0.25);
  one.addAll(other);
  expect([one.get(0, last), one.get(0, unlinked), one.get(1, last)]).toEqual([0.75, 0.625, 0]);
});

it('stems without case or accents, and leaves numbers whole', () => {
  const corpus = new NumberedCorpus();
  corpus.add(['Nation', 'nation', '12000'], ['naciones', 'nátivo', '12001']);
  const stemsOf = (length) =>
    [...corpus.source.words, ...corpus.target.words].map((word) => corpus.stems(length)[word]);
  expect(stemsOf(4)).toEqual([1, 1, 2, 3, 1, 4]);
  expect(stemsOf(Infinity)).toEqual([1, 1, 2, 3, 4, 5]);
});
