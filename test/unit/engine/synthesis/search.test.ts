import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Decoder } from '../../../../server/src/engine/decode/decoder';
import { featureBits } from '../../../../server/src/engine/grammar/synthesis-data';
import { readSelection } from '../../../../server/src/ide/selection';
import { projectOf } from '../../../support/memory';
import { log10Of, models, printModel } from '../../../support/random-model';
import { conllu } from '../../../support/synthesis.mjs';
import { runs } from '../../../support/runs';

const weights = Float32Array.from({ length: 1 << featureBits }, (_, slot) => ((slot % 13) - 6) / 40);

async function decoderOf(files, settings) {
  const synthesis = {
    size: 3,
    filter: 0,
    chart: 12,
    expansions: 1000,
    goal: 1,
    syntax: true,
    ...settings,
    weights,
  };
  const { grammar } = await projectOf(files);
  return new Decoder(
    grammar.with({ synthesis, weights: new Map([...grammar.settings.weights, ['learned', 1]]) }),
  );
}

const some = (item, maxLength) => fc.array(item, { minLength: 1, maxLength });
const targets = [
  'p',
  'q  {A@1=0}',
  'a q  {head=1 B@2=1}',
  'p p  {A@1=0 B@2=0}',
  'q a p  {A@1=0 B@2=0 A@3=2 head=1}',
  'p q z  {f=2 A@1=3 B@2=3}',
];
const phrasePairs = fc.uniqueArray(
  fc.tuple(some(fc.constantFrom('a', 'b'), 2), fc.constantFrom(...targets)),
  {
    maxLength: 7,
    selector: JSON.stringify,
  },
);
const grammarOf = (pairs) =>
  pairs.map(([source, target]) => `X ::= ${source.join(' ')} -> ${target}\n`).join('');
const inputs = (maxLength) =>
  fc
    .tuple(some(fc.tuple(fc.constantFrom('a', 'b', 'c'), fc.nat(9)), maxLength), fc.boolean())
    .map(([words, isParsed]) => {
      const parsed = conllu(words.map(([word, head], at) => `${word}/N/${head % (at + 1)}`).join(' '));
      return readSelection(isParsed ? parsed : words.map(([word]) => word).join(' '), false);
    });
const limits = fc.record({
  chart: fc.integer({ min: 1, max: 8 }),
  expansions: fc.constantFrom(1, 5, 1000),
  goal: fc.constantFrom(0.5, 0.8, 1),
  syntax: fc.boolean(),
});

function holdsForEveryOutput(check) {
  return fc.assert(
    fc.asyncProperty(phrasePairs, inputs(7), limits, models, async (pairs, input, settings, model) => {
      const main = `lm "m"\nweights {logforward=0.4 words=0.7 f=-0.2 lm=0.6}\n${grammarOf(pairs)}`;
      const decoder = await decoderOf({ 'main.xrs': main, m: printModel(model) }, settings);
      const { translations } = decoder.translate(input, 6);
      expect(translations.length).toBeGreaterThan(0);
      for (const translation of translations) check(translation, { input, settings, model, decoder });
    }),
    { numRuns: runs(150) },
  );
}

describe('synthesis', () => {
  it('covers no source word twice, and enough of them once', () =>
    holdsForEveryOutput(({ derivation, synthesis }, { input, settings }) => {
      const covered = derivation
        .slice(1)
        .flatMap(({ start, end }) => [...input.words.keys()].slice(start, end));
      expect([...covered, ...synthesis.untranslated].sort()).toEqual([...input.words.keys()]);
      expect(covered.length).toBeGreaterThanOrEqual(settings.goal * input.words.length);
    }));

  it('gives a projective tree over its output', () =>
    holdsForEveryOutput(({ text, synthesis: { words } }) => {
      expect(words.map((word) => word.text).join(' ')).toBe(text);
      // A tree is projective just if walking it in order meets the words in order.
      const dependentsOf = (head) => [...words.keys()].filter((at) => words[at].head === head);
      const inOrder = (head) => [
        ...dependentsOf(head).flatMap((at) => (at < head ? inOrder(at) : [])),
        head,
        ...dependentsOf(head).flatMap((at) => (at > head ? inOrder(at) : [])),
      ];
      expect(dependentsOf(-1)).toHaveLength(1);
      expect(inOrder(dependentsOf(-1)[0])).toEqual([...words.keys()]);
    }));

  it('gives step by step the score that its features give afresh', () =>
    holdsForEveryOutput(({ text, score, features, derivation }, { model, decoder }) => {
      const leaves = derivation.length - 1;
      const afresh = [...features].reduce(
        (sum, [name, value]) => sum + value * decoder.scorer.weightOf(name),
        0,
      );
      expect(score).toBeCloseTo(afresh, 3);
      expect(features.get('lm') * leaves).toBeCloseTo(log10Of(model, text) * Math.LN10, 3);
      expect(features.get('words') * leaves).toBeCloseTo(text.split(' ').length);
    }));

  it('with an unlimited chart finds every order of every choice of options', async () => {
    const orders = (items) =>
      items.length < 2
        ? [items]
        : items.flatMap((item, at) => orders(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));
    await fc.assert(
      fc.asyncProperty(phrasePairs, inputs(3), async (pairs, input) => {
        // Two to a source stay below the limits on options.
        const kept = pairs.filter(
          ([source], at) => pairs.slice(0, at).filter(([other]) => `${other}` === `${source}`).length < 2,
        );
        const choices = (words) =>
          words.length === 0
            ? [[]]
            : [1, 2].slice(0, words.length).flatMap((length) => {
                const found = kept
                  .filter(([source]) => `${source}` === `${words.slice(0, length)}`)
                  .map(([, target]) => target.split('  ')[0]);
                const options = found.length === 0 && length === 1 ? [words[0]] : found;
                return options.flatMap((option) =>
                  choices(words.slice(length)).map((rest) => [option, ...rest]),
                );
              });
        const expected = new Set(
          choices(input.words)
            .flatMap(orders)
            .map((order) => order.join(' ')),
        );
        const decoder = await decoderOf(`weights {unknown=0}\n${grammarOf(kept)}`, {
          chart: 1000,
          expansions: 1e6,
        });
        expect(new Set(decoder.translate(input, 1000).translations.map(({ text }) => text))).toEqual(
          expected,
        );
      }),
      { numRuns: runs(100) },
    );
  });

  it('drops the options below λ times the likeliest', async () => {
    const decoder = await decoderOf(
      'X ::= a -> p {count=20}\nX ::= a -> q {count=2}\nX ::= a -> r\nweights {logprob=0}',
      { filter: 0.1 },
    );
    expect(
      decoder
        .translate({ words: ['a'] }, 9)
        .translations.map(({ text }) => text)
        .sort(),
    ).toEqual(['p', 'q']);
  });

  it('covers the longest sentence, and refuses a longer one', async () => {
    const decoder = await decoderOf('X ::= a -> p', { chart: 1 });
    const words = Array.from({ length: 64 }, (_, at) => `w${at}`);
    expect(decoder.translate({ words }).translations[0].text.split(' ').sort()).toEqual(words.toSorted());
    expect(() => decoder.translate({ words: [...words, 'a'] })).toThrow('the limit for synthesis is 64');
  });

  // If this fails, stored models would be misread: raise the format's version, and keep reading the old one.
  it('hashes its features as models of format 1 expect', async () => {
    const decoder = await decoderOf(grammarOf(targets.map((target, at) => [['abc'[at % 3]], target])), {
      goal: 0.7,
    });
    const input = readSelection(conllu('a/N/2/obj b/V/0/root c/N/2/obl a/A/3/amod'), false);
    const learned = decoder
      .translate(input, 3)
      .translations.map(({ text, features }) => `${text}: ${features.get('learned').toFixed(4)}`);
    expect(learned).toMatchInlineSnapshot(`
      [
        "p q z q a p p p: 1.7417",
        "p p p q z q a p: 1.7000",
        "p p p p q z q a p: 1.6750",
      ]
    `);
  });
});
