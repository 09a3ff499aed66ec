import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { arpaLines } from '../../../../server/src/frontend/formats/arpa-writer';
import { smooth } from '../../../../server/src/engine/lm/kneser-ney';
import { NgramCounts } from '../../../../server/src/engine/lm/kneser-ney-counts';
import { LanguageModel } from '../../../../server/src/engine/lm/language-model';
import { trainLanguageModel } from '../../../../server/src/training/language-model';
import { folderWith } from '../../../support/command';
import { readModelText } from '../../../support/memory';

function modelOf(sentences, order) {
  const ngrams = new NgramCounts(order);
  for (const words of sentences) ngrams.addSentence(words);
  return smooth(ngrams);
}

const readBack = (model) => LanguageModel.of(readModelText([...arpaLines(model)].join('\n')));

describe('Kneser-Ney smoothing', () => {
  test('gives the probabilities worked out on paper', () => {
    // a, b and </s> follow 1, 1 and 2 different words. Half of that is shared among them and <unk>.
    const model = readBack(modelOf([['a', 'b'], ['a']], 2));
    const probabilities = (words) => model.scoreWords(words).map(({ log10 }) => 10 ** log10);
    const closeTo = (values) => values.map((value) => expect.closeTo(value, 5));
    expect(probabilities(['a', 'b'])).toEqual(closeTo([1 / 2 + 1 / 8, 1 / 4 + 1 / 8, 1 / 2 + 3 / 16]));
    expect(probabilities(['new'])).toEqual(closeTo([1 / 16, 3 / 8]));
  });

  test('gives a distribution after every history', () => {
    const word = fc.constantFrom(...'aaaabbbccdefg', '<unk>', '\\end\\', '語');
    const text = fc.array(fc.array(word, { minLength: 1, maxLength: 7 }), { minLength: 1, maxLength: 25 });
    const kinds = new Set();
    fc.assert(
      fc.property(text, fc.array(word), fc.integer({ min: 1, max: 5 }), (sentences, unseen, order) => {
        const smoothed = modelOf(sentences, order);
        for (const { isEstimated } of smoothed.discounts) kinds.add(isEstimated);
        const model = readBack(smoothed);
        const next = model.data.words.filter((one) => one !== '<s>');
        let worst = 0;
        for (const words of [...sentences, unseen]) {
          for (let at = 0; at <= words.length; at++) {
            const scores = next.map((one) => model.scoreWords([...words.slice(0, at), one])[at].log10);
            worst = Math.max(worst, Math.abs(scores.reduce((all, one) => all + 10 ** one, 0) - 1));
          }
        }
        expect(worst).toBeLessThan(2e-5);
      }),
    );
    expect(kinds.size).toBe(2);
  });
});

describe('a model of a file', () => {
  async function train(text) {
    const folder = folderWith({});
    const [from, to] = [join(folder, 'text'), join(folder, 'model')];
    writeFileSync(from, text);
    const notes = [];
    const summary = await trainLanguageModel(from, to, {
      note: (note) => notes.push(note.replace(from, '')),
    });
    return { summary, notes, arpa: readFileSync(to, 'utf8') };
  }
  const row = (id, word) => [id, word, ...'________'].join('\t');

  test.each([
    ['markers', '<s> a b </s>\n<s> a\n'],
    ['empty lines', '\na b\n\na\n\n'],
    ['trees', '(S (A a)\n  (B b))\n(())\n( (A a))\n'],
    ['CoNLL-U', `# text = a b\n${row(1, 'a')}\n${row(2, 'b')}\n\n${row(1, 'a')}\n`],
  ])('is the same with %s', async (_, text) => {
    expect((await train(text)).arpa).toBe((await train('a b\na\n')).arpa);
  });

  test('says when the discounts are fixed', async () => {
    expect((await train('a\n')).notes).toEqual([
      expect.stringContaining('1-grams, 2-grams and 3-grams; using 0.5, 1 and 1.5.'),
    ]);
  });

  test('leaves out a malformed sentence, and names its line', async () => {
    const { summary, notes, arpa } = await train('a b\nc </s> <s> d\n(S (A e)))\nf\x01g\n');
    expect(summary).toEqual({ sentences: 1, words: 2, leftOut: 3, ngrams: [5, 3, 2] });
    expect(notes.slice(0, 3)).toEqual([
      expect.stringMatching(/^:2: error: <\/s> stands inside/),
      expect.stringMatching(/^:3: error: The tree is complete/),
      expect.stringMatching(/^:4: error: .* control character/),
    ]);
    expect(arpa).toBe((await train('a b\n')).arpa);
  });

  test.each(['', '\n \n', '<s> </s>\n'])('is refused for %j', async (text) => {
    await expect(train(text)).rejects.toThrow('holds no sentence');
  });
});
