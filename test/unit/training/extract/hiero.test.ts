import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { extractHieroRules } from '../../../../server/src/training/extract/hiero';
import { extractPhrasePairs } from '../../../../server/src/training/extract/phrase-pairs';
import { pairFrom, randomPair, randomTree } from './random-trees';

const spansOf = ({ words }) =>
  words.flatMap((_, start) => words.slice(start).map((_, more) => [start, start + more + 1]));
const holds = ([start, end], at) => start <= at && at < end;
const within = (inner, outer) => outer[0] <= inner[0] && inner[1] <= outer[1];

function consistentPairs({ source, target, links }, maxLength) {
  return spansOf(source)
    .flatMap((from) => spansOf(target).map((to) => [from, to]))
    .filter((spans) => spans.every(([start, end]) => end - start <= maxLength))
    .filter(([from]) => links.some(([at]) => holds(from, at)))
    .filter(([from, to]) => links.every((link) => holds(from, link[0]) === holds(to, link[1])));
}

function write(pair, phrase, holes) {
  const [source, target] = [pair.source, pair.target].map(({ words }, side) =>
    words.flatMap((word, at) => {
      const hole = holes.findIndex((spans) => holds(spans[side], at));
      if (!holds(phrase[side], at) || (hole >= 0 && holes[hole][side][0] !== at)) return [];
      return hole < 0 ? word : `x${hole + 1}${side === 0 ? ':X' : ''}`;
    }),
  );
  return { symbols: source.length, text: `X ::= ${source.join(' ')} -> ${target.join(' ')}` };
}

function byBruteForce(pair, maxLength, maxSymbols) {
  const isLinked = (at, side) => pair.links.some((link) => link[side] === at);
  const phrases = consistentPairs(pair, maxLength).filter((spans) =>
    spans.every(([start, end], side) => isLinked(start, side) && isLinked(end - 1, side)),
  );
  return phrases.flatMap((phrase) => {
    const inner = phrases.filter(([from, to]) => within(from, phrase[0]) && within(to, phrase[1]));
    const twos = inner.flatMap((a) => inner.filter((b) => a[0][1] < b[0][0]).map((b) => [a, b]));
    const rules = [[], ...inner.map((one) => [one]), ...twos]
      .filter((holes) =>
        pair.links.some(([at]) => holds(phrase[0], at) && !holes.some(([from]) => holds(from, at))),
      )
      .filter((holes) => holes.length === 0 || write(pair, phrase, holes).symbols <= maxSymbols);
    return rules.map((holes) => `${write(pair, phrase, holes).text} ${1 / rules.length}`);
  });
}

const pairs = randomPair(randomTree('A', 'abcdef', 2));
const limit = fc.integer({ min: 1, max: 7 });

describe('hierarchical rules', () => {
  test("include Zhou's rule 2, with its links and the words under its variables", () => {
    const found = [];
    const pair = pairFrom('i enjoy reading books', 'wo xihuan yuedu shu', '0-0 1-1 2-2 3-3');
    extractHieroRules(pair, { maxLength: 10, maxSymbols: 5 }, (rule, variables) =>
      found.push({ ...rule, variables }),
    );
    expect(found.find(({ source }) => source === 'X ::= x1:X enjoy reading x2:X')).toMatchObject({
      target: 'x1 xihuan yuedu x2',
      alignment: '0-0 1-1',
      variables: [
        { start: 0, end: 1 },
        { start: 3, end: 4 },
      ],
    });
  });

  test('and their fractional counts equal those of brute force', () => {
    fc.assert(
      fc.property(pairs, limit, limit, (pair, maxLength, maxSymbols) => {
        const found = [];
        extractHieroRules(pair, { maxLength, maxSymbols }, ({ source, target, count }) =>
          found.push(`${source} -> ${target} ${count}`),
        );
        expect(found.sort()).toEqual(byBruteForce(pair, maxLength, maxSymbols).sort());
      }),
    );
  });
});

test('the phrase pairs beside templates are all the consistent ones', () => {
  fc.assert(
    fc.property(pairs, limit, (pair, maxLength) => {
      const found = [];
      extractPhrasePairs(pair, maxLength, ({ source, target }) => found.push(`${source} -> ${target}`));
      const expected = consistentPairs(pair, maxLength).map((phrase) => write(pair, phrase, []).text);
      expect(found.sort()).toEqual(expected.sort());
    }),
  );
});
