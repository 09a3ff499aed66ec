import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { neverCancelled } from '../../../../server/src/base/errors';
import { Decoder } from '../../../../server/src/engine/decode/decoder';
import { readInput } from '../../../../server/src/engine/input/input';
import { enumerateAgreeingSentence, enumerateAgreeingTree } from '../../../support/agreement-brute-force';
import { projectOf } from '../../../support/memory';
import {
  agreementGrammars,
  printAgreementGrammar,
  treesFor,
  wordsUnder,
} from '../../../support/random-agreement';
import { printTree } from '../../../support/random-grammar';
import { latticeOfColumns, pathsOf } from '../../../support/random-lattice';
import { log10Of, models, printModel } from '../../../support/random-model';
import { runs } from '../../../support/runs';

const k = 5;

/** The sentence, with other words beside some of its own, and arcs that skip a word. */
function latticesAround(words) {
  const cost = fc.constantFrom(0, -0.3, 0.45);
  const other = fc.record({
    word: fc.constantFrom('a', 'b', 'aa', 'ab'),
    length: fc.constantFrom(1, 1, 2),
    cost,
  });
  const columns = words.map((word) =>
    fc.tuple(cost, fc.option(other)).map(([cost, other]) => [{ word, length: 1, cost }, other ?? []].flat()),
  );
  return fc.tuple(...columns).map(latticeOfColumns);
}

/** Undefined if no path has a complete translation. */
function enumerateLattice(grammar, lattice, length) {
  const outputs = new Map();
  for (const { words, cost } of pathsOf(lattice)) {
    const found = enumerateAgreeingSentence(grammar, words, length);
    for (const [text, score] of found.complete ? found.outputs : [])
      outputs.set(text, Math.max(score + cost, outputs.get(text) ?? -Infinity));
  }
  return outputs.size > 0 ? { complete: true, outputs } : undefined;
}

const kinds = {
  trees: {
    inputsFor: treesFor,
    read: (tree) => readInput(printTree(tree)).input,
    enumerate: enumerateAgreeingTree,
  },
  sentences: {
    inputsFor: (grammar) => treesFor(grammar).map(wordsUnder),
    read: (words) => ({ words }),
    enumerate: enumerateAgreeingSentence,
  },
  lattices: {
    inputsFor: (grammar) => treesFor(grammar, 3).map(wordsUnder).chain(latticesAround),
    read: (lattice) => ({ words: pathsOf(lattice)[0].words, lattice }),
    enumerate: enumerateLattice,
  },
};

async function decoderOf(grammar, more = '', files = {}) {
  const own = printAgreementGrammar(grammar);
  own['main.xrs'] += `\n${more}`;
  return new Decoder((await projectOf({ ...own, ...files })).grammar);
}

const outputOf = (steps, { target, children }) =>
  target
    .map((item) => (typeof item === 'number' ? outputOf(steps, steps[children[item]]) : item))
    .filter(Boolean)
    .join(' ');

const bestFirst = (scores) => [...scores].sort((a, b) => b - a);

describe.each(Object.keys(kinds))('with params, from %s', (kind) => {
  const { inputsFor, read, enumerate } = kinds[kind];
  const cases = agreementGrammars().chain((grammar) => fc.tuple(fc.constant(grammar), inputsFor(grammar)));

  it('k-best lists and forced decoding equal enumeration', async () => {
    let telling = 0;
    await fc.assert(
      fc.asyncProperty(cases, async ([grammar, random]) => {
        const [decoder, input] = [await decoderOf(grammar), read(random)];
        const { complete, translations } = decoder.translate(input, k);
        const expected = enumerate(grammar, random, k);
        expect(complete).toBe(expected?.complete ?? false);
        if (!expected) return;
        const bestScores = bestFirst(expected.outputs.values()).slice(0, k);
        expect(translations.map(({ score }) => score)).toEqual(
          bestScores.map((one) => expect.closeTo(one, 9)),
        );
        const space = decoder.searchSpaceOf(input, neverCancelled);
        for (const { text, score, features, derivation } of translations) {
          expect(score).toBeCloseTo(expected.outputs.get(text), 9);
          expect(outputOf(derivation, derivation[0])).toBe(text);
          const words = text.split(' ').filter(Boolean);
          expect(features.get('words') ?? 0).toBe(words.length);
          if (complete) expect(features.has('unknown')).toBe(false);
          expect(space.force(words).translation.score).toBeCloseTo(score, 9);
        }
        // A short list holds every output, so nothing else may be forced.
        const other = [...translations[0].text.split(' ').filter(Boolean).slice(1), 'pa'];
        if (translations.length < k)
          expect(space.force(other).translation !== undefined).toBe(expected.outputs.has(other.join(' ')));
        if (complete && translations.length > 1 && translations[0].derivation.length > 1) telling++;
      }),
      { numRuns: runs(75) },
    );
    expect(telling).toBeGreaterThanOrEqual(Math.floor(runs(75) / 20));
  });

  it('a wide beam and rescoring equal enumeration', async () => {
    const everything = 30;
    let telling = 0;
    await fc.assert(
      fc.asyncProperty(cases, models, async ([grammar, random], model) => {
        const { outputs } = enumerate(grammar, random, everything) ?? {};
        if (!outputs) return;
        const decoder = await decoderOf(grammar, 'lm "m"\nweights {lm=0.7}', { m: printModel(model) });
        const scoresBy = (search) =>
          decoder.translate(read(random), k, neverCancelled, search).translations.map(({ score }) => score);
        const rescored = bestFirst(
          [...outputs].map(([text, score]) => score + 0.7 * Math.LN10 * log10Of(model, text)),
        ).slice(0, k);
        // A cycle has endless outputs, so there the best of its first few dozen is only a floor.
        if (outputs.size >= everything) {
          const found = scoresBy({ beam: 1000 });
          return void rescored.forEach((floor, rank) => expect(found[rank]).toBeGreaterThan(floor - 1e-3));
        }
        const expected = rescored.map((score) => expect.closeTo(score, 3));
        expect(scoresBy({ beam: 1e4 })).toEqual(expected);
        expect(scoresBy({ search: 'rescore', beam: everything })).toEqual(expected);
        expect(scoresBy({ beam: 1, stackLimit: 1, tableLimit: 1 })[0]).toBeLessThan(rescored[0] + 1e-3);
        if (outputs.size > 1) telling++;
      }),
      { numRuns: runs(30) },
    );
    expect(telling).toBeGreaterThanOrEqual(Math.floor(runs(30) / 15));
  });
});
