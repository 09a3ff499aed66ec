import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Cancelled, neverCancelled, UserError } from '../../../../server/src/base/errors';
import { Decoder } from '../../../../server/src/engine/decode/decoder';
import { explain } from '../../../../server/src/engine/explain/explain';
import { enumerateSentence, enumerateTree } from '../../../support/brute-force';
import { diagnosticsOf, projectOf, translate, translationsOf } from '../../../support/memory';
import { grammars, printGrammar, printTree, sentences, trees } from '../../../support/random-grammar';
import { log10Of, models, printModel } from '../../../support/random-model';
import { runs } from '../../../support/runs';

const k = 4;
const everything = 400;
const weight = 0.7;

describe.each([
  ['sentences', sentences.map((words) => words.slice(0, 4)), (words) => words.join(' '), enumerateSentence],
  ['trees', trees, printTree, enumerateTree],
])('on %s', (_, inputs, print, enumerate) => {
  it.each(['tree', 'string', 'table', 'mixed'])(
    'an unlimited search with %s rules equals brute force',
    async (kind) => {
      let compared = 0;
      await fc.assert(
        fc.asyncProperty(grammars(kind), models, inputs, async (random, model, input) => {
          const files = {
            'main.xrs': `${printGrammar(random)}\nlm "m"\nweights {lm=${weight}}`,
            m: printModel(model),
          };
          // A cycle has endless outputs, so there the best of its first few dozen is only a floor.
          const isEndless = diagnosticsOf(await projectOf(files)).some(({ code }) => code === 'unary-cycle');
          const { outputs } = enumerate(random, input, isEndless ? 8 : everything);
          const rescored = [...outputs]
            .map(([text, score]) => score + weight * Math.LN10 * log10Of(model, text))
            .sort((a, b) => b - a);
          const scoresBy = async (search) =>
            (await translate(files, print(input), k, search)).translations.map(({ score }) => score);
          if (isEndless || outputs.size >= everything) {
            const found = await scoresBy({ beam: isEndless ? 3000 : 1e9 });
            return void rescored
              .slice(0, k)
              .forEach((floor, rank) => expect(found[rank]).toBeGreaterThan(floor - 1e-3));
          }
          const expected = rescored.slice(0, k).map((score) => expect.closeTo(score, 3));
          expect(await scoresBy({ beam: 1e9 })).toEqual(expected);
          expect(await scoresBy({ search: 'rescore', beam: everything })).toEqual(expected);
          expect((await translate(files, print(input), 1, { beam: 1e9 })).translations[0].score).toEqual(
            expected[0],
          );
          expect((await scoresBy({ beam: 1, stackLimit: 1, tableLimit: 1 }))[0]).toBeLessThan(
            rescored[0] + 1e-3,
          );
          if (outputs.size > 1) compared++;
        }),
        { numRuns: runs(150) },
      );
      expect(compared).toBeGreaterThan(10);
    },
  );
});

const model = printModel({
  order: 2,
  entries: new Map([
    ...['<s>', '</s>', '<unk>', 'p', 'q', 'r'].map((word) => [word, [-2, 0]]),
    ['q r', [-0.01, 0]],
  ]),
});
const files = {
  'main.xrs': 'S(x1:A x2:B) -> x1 x2\nA(a) -> p {count=9}\nA(a) -> q\nB(b) -> r\nlm "m"',
  m: model,
};
const best = async (search) => (await translationsOf(files, '(S (A a) (B b))', 1, search))[0];

it('searches with the model by default, and without it on request', async () => {
  expect([await best(), await best({ search: 'exact' })]).toEqual(['q r', 'p r']);
  const { features, score, wordCosts } = (await translate(files, 'a b')).translations[0];
  expect(features.get('lm')).toBeCloseTo(-4.01 * Math.LN10);
  expect(score).toBeCloseTo(features.get('lm') + features.get('logprob'));
  expect(wordCosts.map(({ word, length }) => word + length)).toEqual(['q1', 'r2', '</s>1']);
});

it('rescores only as many as the list holds, with the length bonus left for the reranking', async () => {
  expect([await best({ search: 'rescore', beam: 1 }), await best({ search: 'rescore', beam: 2 })]).toEqual([
    'p r',
    'q r',
  ]);
  const longer = 'A(a) -> p {count=2}\nA(a) -> p p\nweights {words=5}';
  expect(await translationsOf(longer, 'a', 1, { search: 'rescore', beam: 1 })).toEqual(['p']);
  expect(await translationsOf(longer, 'a', 1, { search: 'rescore' })).toEqual(['p p']);
});

it.each([{ tableLimit: 1 }, { tableThreshold: 0.2 }])("obeys Liu's limit %j", async (limit) => {
  expect(await best(limit)).toBe('p r');
});

it.each([{ stackLimit: 1 }, { stackThreshold: 0.5 }])("obeys Liu's limit %j", async (limit) => {
  expect(await translationsOf(files, '(S (A a) (B b))', 5)).toHaveLength(2);
  expect(await translationsOf(files, '(S (A a) (B b))', 5, limit)).toHaveLength(1);
});

it('tells a search error from a model error', async () => {
  const decoder = new Decoder((await projectOf(files)).grammar);
  const ask = (expected) => explain(decoder, { words: ['a', 'b'] }, expected, neverCancelled);
  expect(ask('p r')).toMatchObject({
    verdict: 'outscored',
    error: 'model',
    margin: expect.closeTo(1.99 * Math.LN10 - Math.log(9)),
  });
  const translateWidely = decoder.translateWords.bind(decoder);
  decoder.translateWords = (...args) => translateWidely(...args, { tableLimit: 1 });
  expect(ask('q r')).toMatchObject({ verdict: 'outscored', error: 'search' });
});

it('binarises input trees as the grammar says', async () => {
  const rules =
    "S(x1:A S'(x2:A x3:A)) -> x1 r x2 x3\nS(S'(x1:A x2:A) x3:A) -> x1 x2 l x3\nA(a) -> a\nbinarize(a) -> b\n";
  const under = async (setting) =>
    (await translationsOf(`${rules}binarize ${setting}`, '(S (A a) (A a) (A a))', 1))[0];
  expect([await under('right'), await under('left'), await under('none')]).toEqual([
    'a r a a',
    'a a l a',
    'a a a',
  ]);
  expect(diagnosticsOf(await projectOf(`${rules}binarize up`)).map(({ code }) => code)).toEqual(['syntax']);
});

it('gives full room to what lies under any node of a unary cycle', async () => {
  const rules =
    'A ::= x1:B -> x1\nB ::= x1:A -> x1\nB ::= x1:A x2:A -> x1 x2\nA ::= a -> p\nA ::= a -> q\nlm "m"\n';
  for (const start of ['A', 'B'])
    expect(await translationsOf({ 'main.xrs': `${rules}start ${start}`, m: model }, 'a a', 9)).toHaveLength(
      4,
    );
});

const weighted = (weights) => ({ ...files, 'main.xrs': `${files['main.xrs']}\nweights {${weights}}` });

it.each(['lm=0', 'lm=-1'])('takes the likelier rule under %s', async (weights) => {
  expect(await translationsOf(weighted(weights), '(S (A a) (B b))')).toEqual(['p r', 'q r']);
});

it.each(['lm=1e39', 'lm=-1e308', 'words=1e308', 'words=-1e308'])(
  'says that %s overflows',
  async (weights) => {
    for (const input of ['(S (A a) (B b))', 'a b', 'a z z'])
      for (const k of [1, 3]) await expect(translate(weighted(weights), input, k)).rejects.toThrow(UserError);
  },
);

it.each([
  ['a rule', 'A(a) -> b {f=10}'],
  ['a rule, downwards', 'A(a) -> b {f=-10}'],
  ['a rule, both ways', 'A(a) -> b {f=10 g=10}'],
  ['a sum of rules', 'A(a) -> b {f=1}'],
  ['a sum of rules, downwards', 'A(a) -> b {f=-1}'],
])('says that the score of %s overflows in an exact search', async (_, rule) => {
  const grammar = { 'main.xrs': `weights {f=1e308 g=-1e308}\nS(x1:A x2:A) -> x1 x2\n${rule}` };
  for (const input of ['(S (A a) (A a))', 'a a'])
    for (const k of [1, 3])
      await expect(translate(grammar, input, k)).rejects.toThrow(/(A score|rule at main.xrs:3) overflows/);
});

it('finds the same after a search that was cancelled at any point', async () => {
  const { grammar } = await projectOf(files);
  const input = { words: ['a', 'b', 'a'] };
  let checks = 0;
  const expected = new Decoder(grammar).translate(input, 3, () => checks++);
  for (let last = 0; last < checks; last++) {
    const decoder = new Decoder(grammar);
    let left = last;
    const cancel = () => {
      if (left-- === 0) throw new Cancelled();
    };
    expect(() => decoder.translate(input, 3, cancel)).toThrow(Cancelled);
    expect(decoder.translate(input, 3)).toEqual(expected);
  }
});

it('keeps no chart after a search', async () => {
  const decoder = new Decoder((await projectOf(files)).grammar);
  const { builder } = decoder.translator.estimating();
  const chartOf = builder.chartOf.bind(builder);
  let chart;
  builder.chartOf = (...args) => (chart = new WeakRef(chartOf(...args))).deref();
  decoder.translate({ words: ['a', 'b'] });
  await new Promise(setImmediate);
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  expect(chart.deref()).toBeUndefined();
});
