import fc from 'fast-check';
import { expect, test } from 'vitest';
import { significance } from '../../../../server/src/training/extract/fisher';
import { RepeatedSources, withoutLoneSources } from '../../../../server/src/training/extract/lone-sources';
import { defaultSettings } from '../../../../server/src/training/extract/methods';
import { occurrencesIn } from '../../../../server/src/training/extract/pair-tallies';
import { SignificancePruner } from '../../../../server/src/training/extract/significance-pruning';
import { TallyTable } from '../../../../server/src/training/extract/tally-table';
import { runs } from '../../../support/runs';

const bitsIn = (set) => set.toString(2).replaceAll('0', '').length;

test("Fisher's p is the share of all placings of the targets that meet the sources as often", () => {
  for (let all = 1; all <= 8; all++) {
    const placings = Array.from({ length: 2 ** all }, (_, set) => set);
    for (let sources = 1; sources <= all; sources++) {
      for (let targets = 1; targets <= all; targets++) {
        const meetings = placings
          .filter((set) => bitsIn(set) === targets)
          .map((set) => bitsIn(set & (2 ** sources - 1)));
        for (const both of new Set(meetings)) {
          const p = meetings.filter((count) => count >= both).length / meetings.length;
          expect(significance(both, sources, targets, all)).toBeCloseTo(-Math.log(p), 9);
        }
      }
    }
  }
});

function choose(n, k) {
  let ways = 1n;
  for (let at = 1; at <= k; at++) ways = (ways * BigInt(n - k + at)) / BigInt(at);
  return ways;
}

function logOf(big) {
  const digits = big.toString();
  return Math.log(Number(`0.${digits.slice(0, 17)}`)) + digits.length * Math.LN10;
}

test('and equals exact arithmetic for large counts', () => {
  const count = fc.integer({ min: 1, max: 60 });
  fc.assert(
    fc.property(count, count, count, fc.integer({ min: 200, max: 1e7 }), (both, more, others, all) => {
      const [sources, targets] = [both + more, both + others];
      fc.pre(sources + targets <= all);
      let ways = 0n;
      for (let k = both; k <= Math.min(sources, targets); k++)
        ways += choose(sources, k) * choose(all - sources, targets - k);
      expect(significance(both, sources, targets, all)).toBeCloseTo(
        logOf(choose(all, targets)) - logOf(ways),
        5,
      );
    }),
    { numRuns: runs(50) },
  );
  expect(significance(2, 50_000, 50_000, 1e6)).toBeCloseTo(0, 5);
});

test('a rule stays if it is significant among the counted targets, or cheap', () => {
  const pruner = new SignificancePruner(3, 1);
  const rare = Array.from({ length: 2_000 }, (_, at) => ({ key: `R\ts${at}\tT\tt${at}\t`, pairs: 2 }));
  Array.from(pruner.count([...rare, { key: 'R\ts\tT\tcommon\t', pairs: 4_000 }]));
  const rule = { target: 't7', pairs: 2, pairsOfSource: 2, variables: 1, forwardPerWord: -2.1 };
  expect(pruner.keeps(rule)).toBe(true);
  for (const weaker of [{ target: 'common' }, { pairs: 1 }, { pairsOfSource: 500 }]) {
    expect(pruner.keeps({ ...rule, ...weaker })).toBe(false);
    expect(pruner.keeps({ ...rule, ...weaker, forwardPerWord: -1.9 })).toBe(true);
  }
});

test('the first pass over a corpus spares only rules that would be dropped, however few its counters', () => {
  const words = fc.array(fc.constantFrom('a', 'b', 'c'), { minLength: 5, maxLength: 5 });
  const links = fc.subarray(
    [
      [0, 0],
      [1, 2],
      [2, 1],
      [3, 3],
      [3, 4],
      [4, 4],
    ],
    { minLength: 1 },
  );
  const pair = fc.record({ source: fc.record({ words }), target: fc.record({ words }), links });
  const settings = { ...defaultSettings, method: 'hiero' };
  let spared = 0;
  fc.assert(
    fc.property(fc.array(pair, { maxLength: 6 }), fc.constantFrom(1, 16, 4096), (pairs, bytes) => {
      const repeated = new RepeatedSources(new Uint8Array(bytes));
      for (const one of pairs) repeated.add(one, settings);
      const [all, filtered] = [undefined, repeated].map((filter) => {
        const table = new TallyTable('utf8');
        for (const one of pairs) table.addPair(occurrencesIn(one, settings, filter?.filterFor(one)));
        return [...table.drain()];
      });
      spared += all.length - filtered.length;
      expect([...withoutLoneSources(filtered)]).toEqual([...withoutLoneSources(all)]);
    }),
    { numRuns: runs(40) },
  );
  expect(spared).toBeGreaterThan(0);
});
