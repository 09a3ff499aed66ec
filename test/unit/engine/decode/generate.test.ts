import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Generator } from '../../../../server/src/engine/decode/generate/generator';
import { enumerateSentence } from '../../../support/brute-force';
import { dedent } from '../../../support/fixture';
import { projectOf } from '../../../support/memory';
import { grammars, printGrammar } from '../../../support/random-grammar';

const proceed = () => {};

async function generatorOf(text) {
  const generator = new Generator((await projectOf(dedent(text))).grammar, proceed);
  return (label, count = 20, seed = 1) =>
    generator
      .pairs(label, count, seed, proceed)
      .map(({ source, target }) => [source.join(' '), target.join(' ')]);
}

it('draws by the probabilities, with a repeated rule counted once', async () => {
  const pairs = await generatorOf(`
    S ::= a -> p {prob=0.5}
    S ::= b -> q {count=2}
    S ::= b -> q {count=2}
    S ::= c -> r
  `);
  const draws = Array.from({ length: 4000 }, (_, seed) => pairs('S', 1, seed)[0][0]);
  for (const [word, probability] of Object.entries({ a: 0.5, b: 0.4, c: 0.1 }))
    expect(Math.abs(draws.filter((drawn) => drawn === word).length / 4000 - probability)).toBeLessThan(0.025);
});

it('gives the same distinct pairs for the same seed', async () => {
  const pairs = await generatorOf('X ::= a -> p\nX ::= b -> q\nglue');
  expect(pairs('X', 20, 7)).toEqual(pairs('X', 20, 7));
  expect(pairs('X', 20, 7)).not.toEqual(pairs('X', 20, 8));
  expect(new Set(pairs('X').map(String)).size).toBe(20);
});

it('keeps to label pairs', async () => {
  const pairs = await generatorOf(`
    source s: S -> x1:N go
    target t: T -> x1:Good went
    source n: N -> n
    target good: Good -> good
    target bad: Bad -> bad
    map s <=> t
    map n <=> good
    map n <=> bad {count=99}
  `);
  expect(pairs('S')).toEqual([['n go', 'good went']]);
});

it('ends where recursion is all but certain', async () => {
  const pairs = await generatorOf(`
    S ::= x1:S x2:S x3:S -> x1 x2 x3 {count=1e9}
    S ::= x1:S -> x1 more {count=1e9}
    S ::= x1:Endless -> x1 {count=1e9}
    S ::= a -> p
    Endless ::= a x1:Endless -> x1
  `);
  expect(pairs('S')).toHaveLength(20);
  expect(() => pairs('Endless')).toThrow(/yields no sentence/);
  expect(() => pairs('Other')).toThrow(/No rule has the root 'Other'/);
});

it('refuses a label whose smallest sentence is huge', async () => {
  const doubling = Array.from({ length: 2000 }, (_, at) => `L${at + 1} ::= x1:L${at} x2:L${at} -> x1 x2`);
  const pairs = await generatorOf(['L0 ::= a -> p', ...doubling].join('\n'));
  expect(pairs('L2')).toEqual([['a a a a', 'p p p p']]);
  expect(() => pairs('L2000')).toThrow(/too large/);
});

it.each(['tree', 'string', 'table', 'mixed'])(
  'makes only pairs that enumeration finds, of %s rules',
  async (kind) => {
    // A unary rule may start a cycle, whose translations cannot be listed in full.
    const isUnary = ({ source }) =>
      source.length === 1 &&
      (source[0].children ? isUnary({ source: source[0].children }) : source[0].variable);
    const finite = grammars(kind).map((grammar) => ({
      ...grammar,
      start: 'A',
      rules: grammar.rules.filter((rule) => !isUnary(rule)),
    }));
    let checked = 0;
    await fc.assert(
      fc.asyncProperty(finite, fc.nat(), async (grammar, seed) => {
        const pairs = await generatorOf(printGrammar(grammar));
        let drawn = [];
        try {
          drawn = pairs('A', 3, seed);
        } catch (error) {
          expect(error.message).toMatch(/No rule has|yields no sentence/);
          for (const words of ['a', 'b', 'a a', 'a b', 'b a', 'b b'])
            expect(enumerateSentence(grammar, words.split(' '), 1).complete).toBe(false);
        }
        for (const [source, target] of drawn.filter(([source]) => source.split(' ').length <= 3)) {
          const { complete, outputs } = enumerateSentence(grammar, source.split(' '), 1e6);
          expect([complete, outputs.has(target)]).toEqual([true, true]);
          checked++;
        }
      }),
    );
    expect(checked).toBeGreaterThan(100);
  },
);
