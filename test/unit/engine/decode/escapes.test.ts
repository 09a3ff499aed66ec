import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Decoder } from '../../../../server/src/engine/decode/decoder';
import { explain } from '../../../../server/src/engine/explain/explain';
import {
  escapeWord,
  joshuaEscapes,
  mosesEscapes,
  unescapeWord,
} from '../../../../server/src/engine/grammar/escapes';
import { projectOf, translate, translationsOf } from '../../../support/memory';

const modelOf = (words) =>
  `\\data\\\nngram 1=${words.length + 2}\n\\1-grams:\n-99 <s>\n-1 </s>\n${words.join('\n')}\n\\end\\\n`;
const table =
  'l&apos; ||| the ||| 0.5\neau ||| water ||| 0.5\nwater ||| l&apos; ||| 0.5\nwater ||| la ||| 0.5';
const main = 'import "table"\nglue\n';

it("undoes Moses's escapes exactly", () => {
  const pieces = fc.array(fc.constantFrom(...Object.entries(mosesEscapes).flat(), 'amp;', 'a'));
  fc.assert(
    fc.property(pieces, (parts) => {
      const word = parts.join('');
      expect(unescapeWord(escapeWord(word, mosesEscapes), mosesEscapes)).toBe(word);
    }),
  );
  expect(escapeWord('[a|b]', joshuaEscapes)).toBe('-lsb-a-pipe-b-rsb-');
});

it.each(['l&apos; eau', "l' eau"])('takes the input %j for a Moses table', async (input) => {
  expect(await translate({ main, table }, input)).toMatchObject({
    complete: true,
    translations: [{ text: 'the water' }],
  });
  const decoder = new Decoder((await projectOf({ main, table })).grammar);
  expect(explain(decoder, { words: input.split(' ') }, undefined, () => {}).verdict).toBe('ok');
});

it('undoes escapes in the words of a tree', async () => {
  const files = { main: `${main}NP(x0:DT x1:NN) -> x1 x0`, table };
  expect(await translationsOf(files, '(NP (DT l&apos;) (NN eau))')).toContain('water the');
});

it('leaves a word that a rule spells with an escape, and any word of a grammar without such a table', async () => {
  expect(await translationsOf({ main: `${main}X ::= "&amp;" -> and`, table }, '&amp;')).toEqual(['and']);
  expect(await translationsOf('X ::= a -> b', '&amp;')).toEqual(['&amp;']);
});

it.each(['l&apos;', "l'"])('finds a word that the language model spells %j', async (word) => {
  const files = { main: `${main}lm "model"`, table, model: modelOf(['-9 <unk>', `-1 ${word}`, '-2 la']) };
  expect(await translationsOf(files, 'water')).toEqual(["l'", 'la']);
});

it.each(['[ tea ]', '-lsb- tea -rsb-'])(
  'takes the input %j under Joshua, and puts out brackets',
  async (input) => {
    const files = {
      config:
        'tm = thrax pt 12 rules\nfeature-function = OOVPenalty\nOOVPenalty 1\nlm = kenlm 1 false false 100 model\nlm_0 1',
      rules: '[X] ||| -lsb- tea -rsb- ||| -lsb- cha -rsb- ||| 0',
      model: modelOf(['-9 <unk>', '-1 -lsb-', '-1 -rsb-', '-1 cha']),
    };
    expect((await translate(files, input)).translations[0]).toMatchObject({ text: '[ cha ]', score: -4 });
  },
);

it('takes <UNK> for the unknown word of a model that has no <unk>', async () => {
  const files = { main: 'X ::= a -> b\nlm "model"', model: modelOf(['-2 <UNK>']) };
  expect((await translate(files, 'a')).translations[0].score).toBeCloseTo(-3 * Math.LN10);
});
