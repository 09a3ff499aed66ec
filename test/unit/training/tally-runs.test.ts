import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergeRuns, TallySorter } from '../../../server/src/training/tally-runs';
import { folderWith } from '../../support/command';
import { runs } from '../../support/runs';

const text = (maxLength) => fc.string({ unit: fc.constantFrom(...'ab\t\u0001é猫😀'), maxLength });
const asBytes = (text) => Buffer.from(text).toString('latin1');

test('counting on disk equals counting in memory, however often it spills', () => {
  const folder = folderWith({});
  const occurrence = fc.record({
    key: text(6),
    count: fc.integer({ min: 1, max: 9 }),
  });
  const pair = fc.record({
    occurrences: fc.array(occurrence, { maxLength: 4 }),
    example: fc.stringMatching(/^[ab]{1,3}$/),
  });
  fc.assert(
    fc.property(
      fc.array(pair, { maxLength: 130, size: 'max' }),
      fc.constantFrom(0, 900, 1e9),
      (pairs, bytes) => {
        const byPair = pairs.map(({ occurrences, example }) =>
          occurrences.map((one, at) => ({ ...one, example, isFirstOfSource: at === 0 })),
        );
        const tallies = byPair.flat();
        const sorter = new TallySorter(folder, bytes, 'utf8');
        for (const occurrences of byPair) sorter.addPair(occurrences);
        const expected = [...new Set(tallies.map(({ key }) => asBytes(key)))].sort().map((key) => {
          const same = tallies.filter((one) => asBytes(one.key) === key);
          const [example] = same
            .map((one) => one.example)
            .sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
          return {
            key,
            count: same.reduce((all, one) => all + one.count, 0),
            seen: same.length,
            pairs: byPair.filter((all) => all.some((one) => same.includes(one))).length,
            sourcePairs: same.filter((one) => one.isFirstOfSource).length,
            example,
          };
        });
        expect([...mergeRuns(folder, sorter.finish())]).toEqual(expected);
        expect(readdirSync(folder)).toEqual([]);
      },
    ),
    { numRuns: runs(60) },
  );
});
