import fc from 'fast-check';
import { expect, it } from 'vitest';
import { HashRecords } from '../../../server/src/base/hash-records';
import { runs } from '../../support/runs';

it('counts keys as a Map does, through its growth', () => {
  const half = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer());
  fc.assert(
    fc.property(fc.array(fc.tuple(half, half), { maxLength: 400, size: 'max' }), (keys) => {
      const records = new HashRecords(1);
      const counts = new Map();
      for (const [high, low] of keys) {
        const count = counts.get(`${high} ${low}`) ?? 0;
        counts.set(`${high} ${low}`, count + 1);
        const at = records.find(high, low);
        expect([records.isNew, records.ints[at]++]).toEqual([count === 0, count]);
      }
    }),
    { numRuns: runs(50) },
  );
});
