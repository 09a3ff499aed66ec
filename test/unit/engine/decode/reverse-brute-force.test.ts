import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Decoder } from '../../../../server/src/engine/decode/decoder';
import { enumerateAgreeingSentence } from '../../../support/agreement-brute-force';
import { enumerateSentence } from '../../../support/brute-force';
import { projectOf } from '../../../support/memory';
import { agreementGrammars, printAgreementGrammar } from '../../../support/random-agreement';
import { grammars, printGrammar } from '../../../support/random-grammar';
import { runs } from '../../../support/runs';

const k = 3;
const sentenceOf = (...words) => fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 3 });
const reversed = async (files) => new Decoder((await projectOf(files)).grammar).reversed();

/** The same words, as a lattice with two arcs for each. The better arc costs nothing. */
function latticeOf(words) {
  const arcs = words.flatMap((word, from) =>
    [[], [['unknown', 1]]].map((features) => ({ from, to: from + 1, word, features })),
  );
  return { words, lattice: { end: words.length, arcs } };
}

/** 1 if the list has a choice, and a step that covers no word. */
function compare(decoder, words, { complete, outputs }) {
  const bestScores = [...outputs.values()].sort((a, b) => b - a).slice(0, k);
  const [{ translations }] = [{ words }, latticeOf(words)].map((input) => {
    const decoded = decoder.translate(input, k);
    expect(decoded.complete).toBe(complete);
    expect(new Set(decoded.translations.map(({ text }) => text)).size).toBe(bestScores.length);
    decoded.translations.forEach(({ text, score, inputWords }, rank) => {
      expect(score).toBeCloseTo(bestScores[rank], 9);
      // Of the strings that tie for the last place, the enumeration keeps only some.
      if (outputs.has(text) || score > bestScores.at(-1) + 1e-9)
        expect(score).toBeCloseTo(outputs.get(text), 9);
      expect(inputWords).toEqual(words);
    });
    return decoded;
  });
  const last = translations.at(-1);
  const forced = decoder.searchSpaceOf({ words }, () => {}).force(last.text.split(' ').filter(Boolean));
  expect(forced.translation.score).toBeCloseTo(last.score, 9);
  const usesEmpty = translations.some(({ derivation }) => derivation.some(({ start, end }) => start === end));
  return complete && translations.length > 1 && usesEmpty ? 1 : 0;
}

describe('in reverse, distinct k-best equals enumeration', () => {
  it.each(['tree', 'string', 'table', 'mixed'])('with %s rules', async (kind) => {
    let telling = 0;
    await fc.assert(
      fc.asyncProperty(grammars(kind), sentenceOf('p', 'q', 'r'), async (grammar, words) => {
        const expected = enumerateSentence(grammar, words, k, { reverse: true });
        telling += compare(await reversed(printGrammar(grammar)), words, expected);
      }),
      { numRuns: runs(30) },
    );
    expect(telling).toBeGreaterThanOrEqual(Math.floor(runs(30) / 16));
  });

  it('with params, paradigms and copy', async () => {
    let telling = 0;
    const sentences = fc.oneof(sentenceOf('p', 'q'), sentenceOf('p', 'q', 'a', 'b', 'pa', '7', 'Kim', 'z'));
    await fc.assert(
      fc.asyncProperty(agreementGrammars(), sentences, async (grammar, words) => {
        const expected = enumerateAgreeingSentence(grammar, words, k, { reverse: true });
        telling += compare(await reversed(printAgreementGrammar(grammar)), words, expected);
      }),
      { numRuns: runs(70) },
    );
    expect(telling).toBeGreaterThanOrEqual(Math.floor(runs(70) / 16));
  });

  it('ends with a true derivation where going round a cycle raises the score', async () => {
    await fc.assert(
      fc.asyncProperty(grammars('mixed'), sentenceOf('p', 'q', 'r'), async (grammar, words) => {
        const text = printGrammar(grammar).replace('weights {', 'weights {rules=3 ');
        const { complete, translations } = (await reversed(text)).translate({ words }, k);
        expect(complete).toBe(enumerateSentence(grammar, words, 1, { reverse: true }).complete);
        const scores = translations.map(({ score }) => score);
        scores.slice(1).forEach((score, at) => expect(score).toBeLessThanOrEqual(scores[at] + 1e-9));
      }),
      { numRuns: runs(40) },
    );
  });
});
