import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ArpaError } from '../../../../server/src/frontend/formats/arpa';
import { readModel } from '../../../../server/src/host/io/model-file';
import { Joiner, Transparent } from '../../../../server/src/engine/lm/joiner';
import { LanguageModel } from '../../../../server/src/engine/lm/language-model';
import { folderWith } from '../../../support/command';
import { readModelText } from '../../../support/memory';
import { mutated } from '../../../support/mutations';
import { log10Of, models, printModel } from '../../../support/random-model';
import { runs } from '../../../support/runs';

const total = (model, words) => model.scoreWords(words).reduce((sum, { log10 }) => sum + log10, 0);
const words = fc.array(fc.constantFrom('p', 'q', 'a', 'z'), { maxLength: 3 });
const bracketings = fc.letrec((tie) => ({
  node: fc.oneof({ maxDepth: 3 }, words, fc.array(tie('node'), { maxLength: 3 })),
})).node;

it('scores a sentence by the definition, however it is put together from phrases', () => {
  fc.assert(
    fc.property(models, bracketings, (random, bracketed) => {
      const model = LanguageModel.of(readModelText(printModel(random)));
      const joiner = new Joiner(model);
      let score = 0;
      const phraseOf = (parts) => {
        const built = parts.map((part) => (typeof part === 'string' ? part : phraseOf(part)));
        joiner.begin(Transparent);
        for (const part of built) {
          if (typeof part === 'string') joiner.addWord(model.numberOf(part));
          else joiner.addPhrase(part);
        }
        score += joiner.score;
        return { left: joiner.left, right: joiner.right, kind: joiner.kind };
      };
      const whole = phraseOf(bracketed);
      joiner.beginSentence();
      joiner.addPhrase(whole);
      joiner.addWord(model.end);
      const expected = log10Of(random, bracketed.flat(9).join(' '));
      expect(total(model, bracketed.flat(9))).toBeCloseTo(expected, 3);
      expect(score + joiner.score).toBeCloseTo(expected, 3);
    }),
    { numRuns: runs(3000) },
  );
});

const clean =
  '\\data\\\nngram 1=4\nngram 2=1\n\n\\1-grams:\n-1\t<unk>\n-99\t<s>\t-0.5\n-0.7\t</s>\n-0.4\t犬\t-0.2\n\n\\2-grams:\n-0.1\t<s> 犬\n\n\\end\\\n';
const load = async (content) =>
  LanguageModel.of(await readModel(join(folderWith({ model: content }), 'model'), {}));

it.each([
  ['gzip', gzipSync(clean)],
  ['CRLF', clean.replaceAll('\n', '\r\n')],
  ['spaces for tabs', clean.replaceAll('\t', '  ')],
  ['padded counts', clean.replace('ngram 1=4', '\nngram  1=        4')],
  ['text before the data', `made by hand\n\n${clean}`],
  ['a backoff on the top order', clean.replace('<s> 犬', '<s> 犬\t-3')],
  ['-inf', clean.replace('-99', '-inf')],
])('reads a model with %s', async (_, content) => {
  expect(total(await load(content), ['犬', '猫'])).toBeCloseTo(-0.1 - 0.2 - 1 - 0.7);
});

it.each(['-3.4e38', '-1e39', '-1e999'])('reads %s as -inf', async (number) => {
  expect(total(await load(clean.replace('-0.7', number)), [])).toBeCloseTo(-0.5 - 99);
});

it('gives an unknown word -100 where there is no <unk>', async () => {
  expect(total(await load(clean.replace('1=4', '1=3').replace('-1\t<unk>\n', '')), ['猫'])).toBeCloseTo(
    -0.5 - 100 - 0.7,
  );
});

it.each([
  ['mmap lm http://kheafield.com/code format version 5\n\0\0', /binary model of KenLM.*ARPA file/],
  [clean.slice(0, -8), /model:13: .*cut off/],
  [clean.replace('2=1', '2=2'), /model:14: The header promises 2 2-grams, but there are 1/],
  [clean.replace('-0.4', '-0,4'), /model:9: .*comma/],
  [clean.replace('<s> 犬', '<s> 猫'), /model:12: '猫' is not among the 1-grams/],
  [clean.replace('-0.2', '1e39'), /model:9: '1e39' is too large/],
  [clean.replace('1=4', '1=16777216'), /model:2: .*limit of 16,777,216 words/],
  ['A(a) -> b\n', /not an ARPA model/],
])('says what is wrong (%#)', async (content, message) => {
  await expect(load(content)).rejects.toThrow(message);
});

it('reads or refuses any damaged model', () => {
  fc.assert(
    fc.property(mutated([clean]), (text) => {
      try {
        expect(total(LanguageModel.of(readModelText(text)), ['犬', 'z'])).not.toBeNaN();
      } catch (error) {
        expect(error).toBeInstanceOf(ArpaError);
      }
    }),
    { numRuns: runs(3000) },
  );
});
