import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { neverCancelled } from '../../../../server/src/base/errors';
import { matchedRules } from '../../../../server/src/engine/decode/coverage';
import { Decoder } from '../../../../server/src/engine/decode/decoder';
import { InsideOutside } from '../../../../server/src/engine/decode/inside-outside';
import { counting, logSum } from '../../../../server/src/engine/decode/semiring';
import { explain } from '../../../../server/src/engine/explain/explain';
import { packInput } from '../../../../server/src/engine/input/input';
import { Applicable } from '../../../../server/src/frontend/transform/applicable';
import { candidatesOf } from '../../../../server/src/training/tune/candidates';
import { diagnosticsOf, projectOf } from '../../../support/memory';
import { grammars, printGrammar } from '../../../support/random-grammar';
import { lattices, pathsOf } from '../../../support/random-lattice';
import { models, printModel } from '../../../support/random-model';
import { runs } from '../../../support/runs';

const k = 4;
const closeTo = (scores) => scores.map((score) => expect.closeTo(score, 3));
const scoresOf = ({ translations }) => translations.map(({ score }) => score);
const decoderOf = async (files) => new Decoder((await projectOf(files)).grammar);
const inputOf = (lattice) => ({ words: pathsOf(lattice)[0].words, lattice });

/** What a partial translation keeps as low as it can: copied words, and then pieces. */
function roughness({ complete, translations: [{ derivation }] }) {
  return complete
    ? 0
    : 100 * derivation.filter(({ kind }) => kind === 'copy').length + derivation[0].children.length;
}

/** The scores of the k best distinct outputs, from translating each path as a sentence. */
function bestOverPaths(decoder, lattice, search) {
  const results = pathsOf(lattice).map(({ words, cost }) => ({
    cost,
    ...decoder.translate({ words }, k, neverCancelled, search),
  }));
  const least = Math.min(...results.map(roughness));
  const best = new Map();
  for (const { cost, translations } of results.filter((result) => roughness(result) === least))
    for (const { text, score } of translations)
      best.set(text, Math.max(best.get(text) ?? -Infinity, score + cost));
  return { complete: least === 0, scores: [...best.values()].sort((a, b) => b - a).slice(0, k) };
}

/** The translation has the words and cost of a path, and each rule's words and variables tile its span of that path. */
function checkPath({ grammar }, lattice, { inputWords, features, derivation }) {
  expect(pathsOf(lattice).map(({ words, cost }) => ({ words, cost }))).toContainEqual({
    words: inputWords,
    cost: expect.closeTo(features.get('lattice') ?? 0),
  });
  expect(derivation[0]).toMatchObject({ start: 0, end: inputWords.length });
  const wordsOf = ({ start, end }) => inputWords.slice(start, end);
  for (const step of derivation.filter(({ rule }) => rule)) {
    const children = step.children.map((child) => derivation[child]);
    const { source } = grammar.tables[step.rule.table].read(step.rule.rule);
    const spelled = source.flatMap(({ kind, text }) =>
      kind === 'word' ? [text] : kind === 'variable' ? wordsOf(children.shift()) : [],
    );
    expect(spelled).toEqual(wordsOf(step));
  }
}

/** Checks a property under random grammars. It returns true if the case was a telling one. */
async function forGrammars(inputs, times, check) {
  let telling = 0;
  await fc.assert(
    fc.asyncProperty(grammars('mixed'), inputs, async (random, input) => {
      if (await check(printGrammar(random), input)) telling++;
    }),
    { numRuns: runs(times) },
  );
  expect(telling).toBeGreaterThan(runs(times) / 10);
}

describe('a lattice equals the best over its paths', () => {
  it('in k-best lists and forced decoding', () =>
    forGrammars(lattices(), 80, async (grammar, lattice) => {
      const decoder = await decoderOf(grammar);
      const expected = bestOverPaths(decoder, lattice);
      const found = decoder.translate(inputOf(lattice), k);
      expect(found.complete).toBe(expected.complete);
      if (found.complete) expect(scoresOf(found)).toEqual(closeTo(expected.scores));
      const space = decoder.searchSpaceOf(inputOf(lattice), neverCancelled);
      for (const translation of found.translations) {
        checkPath(decoder, lattice, translation);
        const forced = space.force(translation.text.split(' ').filter(Boolean)).translation;
        expect(forced.score).toBeCloseTo(translation.score);
      }
      return found.complete && lattice.arcs.length > lattice.end;
    }));

  it('in partial translations of a confusion network', () =>
    forGrammars(lattices(1), 50, async (grammar, lattice) => {
      const decoder = await decoderOf(grammar);
      const found = decoder.translate(inputOf(lattice), k);
      expect(scoresOf(found)).toEqual(closeTo(bestOverPaths(decoder, lattice).scores));
      return !found.complete;
    }));

  it('with a language model, by a wide beam, by rescoring and in the candidates for tuning', () =>
    forGrammars(fc.tuple(lattices(), models), 60, async (grammar, [lattice, model]) => {
      const project = await projectOf({ 'main.xrs': `${grammar}\nlm "m"`, m: printModel(model) });
      if (diagnosticsOf(project).some(({ code }) => code === 'unary-cycle')) return false;
      const decoder = new Decoder(project.grammar);
      const input = inputOf(lattice);
      const all = decoder.translate(input, 200, neverCancelled, { search: 'exact' });
      if (!all.complete || all.translations.length === 200) return false;
      const { scores } = bestOverPaths(decoder, lattice, { search: 'rescore', beam: 200 });
      for (const search of [{ beam: 1e9 }, { search: 'rescore', beam: 200 }]) {
        const found = decoder.translate(input, k, neverCancelled, search);
        expect(scoresOf(found)).toEqual(closeTo(scores));
        for (const translation of found.translations) checkPath(decoder, lattice, translation);
        const setup = { names: [], k, search, order: 4, characters: false };
        const sentence = { input: packInput(input), references: [['p']] };
        expect([...candidatesOf(decoder, sentence, setup, neverCancelled).features]).toEqual(closeTo(scores));
      }
      return scores.length > 1;
    }));
});

it('sums, covers and filters over all the paths', () =>
  forGrammars(lattices(), 60, async (grammar, lattice) => {
    const decoder = await decoderOf(grammar);
    const paths = pathsOf(lattice);
    const matched = (input) =>
      matchedRules(decoder, input, neverCancelled).flatMap((rules, table) =>
        [...rules].map((rule) => `${table} ${rule}`),
      );
    expect(new Set(matched(inputOf(lattice)))).toEqual(
      new Set(paths.flatMap(({ words }) => matched({ words }))),
    );
    for (const table of decoder.grammar.tables) {
      const [whole, byPath] = [new Applicable(table), new Applicable(table)];
      whole.addLattice(decoder.latticeToParse(inputOf(lattice)));
      for (const { words } of paths) byPath.addLattice(decoder.latticeToParse({ words }));
      expect(whole.marked).toEqual(byPath.marked);
    }

    const inside = (input, semiring) => {
      const { root, complete } = decoder.forestOf(input, neverCancelled);
      return complete ? new InsideOutside(root, semiring, neverCancelled).inside.get(root) : semiring.zero;
    };
    const count = paths.reduce((sum, { words }) => sum + inside({ words }, counting), 0);
    expect(inside(inputOf(lattice), counting)).toBe(count);
    const total = paths.reduce((sum, { words, cost }) => sum + Math.exp(cost + inside({ words }, logSum)), 0);
    expect(inside(inputOf(lattice), logSum)).toBeCloseTo(Math.log(total));
    return count > 1 && count < Infinity;
  }));

const latticeOf = (...arcs) => ({
  end: Math.max(...arcs.map(([, to]) => to)),
  arcs: arcs.map(([from, to, word, spelling]) => ({ from, to, word, spelling })),
});
const translate = async (files, lattice) => (await decoderOf(files)).translate({ words: ['x'], lattice }, 5);

it('copies as little of a lattice as it can, in the spelling of the input', async () => {
  const lattice = latticeOf(
    [0, 7, 'tea-pot'],
    [0, 3, 'tea'],
    [3, 4, '-'],
    [4, 7, 'pot', 'Pot'],
    [3, 5, 'dead'],
  );
  const [best, ...others] = (await translate('X ::= tea -> Tee', lattice)).translations;
  expect(best).toMatchObject({ text: 'Tee - Pot', inputWords: ['tea', '-', 'pot'] });
  expect(others).toEqual([]);
  expect((await translate('X ::= cup -> Tasse', lattice)).translations[0].text).toBe('tea-pot');
});

it("measures a span by its shortest path, and adds Joshua's markers and pass-through rules", async () => {
  const files = {
    'joshua.config': 'tm = thrax pt 1 g\nfeature-function = OOVPenalty\nOOVPenalty 1',
    g: '[X] ||| a b c ||| ABC ||| 0',
  };
  const words = [0, 1, 2].map((from) => [from, from + 1, 'abc'[from]]);
  expect((await translate(files, latticeOf(...words))).translations[0].text).toBe('a b c');
  const { translations } = await translate(files, latticeOf(...words, [0, 3, 'd', 'D']));
  expect(translations.map(({ text }) => text)).toEqual(['ABC', 'D', 'a b c']);
  expect(translations[1]).toMatchObject({ inputWords: ['<s>', 'd', '</s>'] });
});

it.each([
  ['2,000 positions', Array.from({ length: 2001 }, (_, from) => [from, from + 1, 'a'])],
  ['20,000 arcs', Array.from({ length: 20_001 }, () => [0, 1, 'a'])],
  ['No path', [[1, 2, 'a']]],
])('refuses a lattice: %s', async (message, arcs) => {
  await expect(translate('X ::= a -> b', latticeOf(...arcs))).rejects.toThrow(message);
});

it('explains an unreachable translation in the words of the best path', async () => {
  const decoder = await decoderOf('S ::= x1:A x2:B -> x1 x2\nA ::= ab -> P\nB ::= c -> Q\nstart S');
  const lattice = latticeOf([0, 1, 'a'], [1, 2, 'b'], [0, 2, 'ab'], [2, 3, 'c']);
  const { words, shortfalls } = explain(decoder, { words: ['a', 'b', 'c'], lattice }, 'P R', neverCancelled);
  expect(words).toEqual(['ab', 'c']);
  expect(shortfalls).toMatchObject([{ start: 1, end: 2, wanted: 'R' }]);
});
