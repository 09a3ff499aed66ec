import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { neverCancelled } from '../../../../server/src/base/errors';
import { Decoder } from '../../../../server/src/engine/decode/decoder';
import { sizeOf } from '../../../../server/src/engine/decode/forest-size';
import { roundTrip } from '../../../../server/src/engine/decode/round-trip';
import { reversedGrammar } from '../../../../server/src/engine/grammar/reversed';
import { readInput } from '../../../../server/src/engine/input/input';
import { projectOf } from '../../../support/memory';
import { dataPath, describeWithData } from '../../../support/shared-data';

const decoderOf = async (files) => new Decoder((await projectOf(files)).grammar);
const inputOf = (text) => readInput(text).input;
const textsOf = (decoder, text, k = 10) =>
  decoder.translate(inputOf(text), k).translations.map((one) => one.text);

it('gives what its page says', async () => {
  const page = readFileSync(new URL('../../../../docs/reverse.md', import.meta.url), 'utf8');
  const [grammar, session] = [...page.matchAll(/^```\w*\n([^]*?)^```/gm)].map(([, text]) => text);
  const { translations } = (await decoderOf(grammar)).reversed().translate(inputOf('inu wa hashitta'), 2);
  expect(translations.map(({ text, score }) => `0 ||| ${text} ||| ${score.toFixed(6)}`)).toEqual(
    session.trim().split('\n').slice(1),
  );
});

it('gives a derivation the same features in both directions', async () => {
  const decoder = await decoderOf(`
weights {logforward=1 logbackward=2 words=0.5 own=3}
A(B(a) b) -> p q r {count=3 own=0.25}
A(C(a) b) -> p q r
A(B(a) b) -> s {count=0.001}
A(c) -> p q r {count=2}`);
  const [forward] = decoder.translate(inputOf('a b')).translations;
  const [reverse] = decoder.reversed().translate(inputOf('p q r')).translations;
  expect(reverse).toMatchObject({ text: 'a b', score: forward.score, features: forward.features });
  expect(reverse.derivation[0].rule).toEqual(forward.derivation[0].rule);
});

it('reads a quoted target word with spaces as several words', async () => {
  const decoder = await decoderOf(
    'param n: sg pl\nparadigm s: ""{sg} s{pl}\nA(cat{s}) -> "un petit" chat{s}',
  );
  expect(textsOf(decoder.reversed(), 'un petit chats')).toEqual(['cats']);
});

it('goes round a cycle of empty rules, even one that costs nothing', async () => {
  const rules = 'N(x1:J x2:N) -> x1 x2\nJ(very) ->\nN(dog) -> inu\n';
  for (const weights of ['', 'weights {logprob=0}']) {
    const reversed = (await decoderOf(rules + weights)).reversed();
    expect(textsOf(reversed, 'inu', 3)).toEqual(['dog', 'very dog', 'very very dog']);
    const { root } = reversed.forestOf(inputOf('inu'), neverCancelled);
    expect(sizeOf(root, neverCancelled).paths).toBe(Infinity);
    expect(textsOf(reversed, '')).toEqual(['']);
  }
});

it('swaps the languages of ordinary text', async () => {
  const decoder = await decoderOf(`
text en -> ja
S(x1:D x2:N V(ran) x3:P) -> x1 x2 は 走った x3
D(the) ->
N(dog) -> 犬
P(.) -> 。`);
  expect(textsOf(decoder.reversed(), '犬は走った。')).toEqual(['The dog ran.']);
  expect(roundTrip(decoder, inputOf('the dog ran.'), '犬は走った。', neverCancelled).returns).toBe(true);
  expect(roundTrip(decoder, inputOf('the Dog ran.'), '犬は走った。', neverCancelled).returns).toBe(false);
  const tree = inputOf('(S (D The) (N dog) (V ran) (P .))');
  expect(roundTrip(decoder, tree, '犬は走った。', neverCancelled).returns).toBe(true);
});

it('refuses a tree, synthesis and a configuration', async () => {
  const decoder = await decoderOf('A(a) -> p');
  expect(() => textsOf(decoder.reversed(), '(A (B p))')).toThrow('must be a sentence');
  expect(() => reversedGrammar(decoder.grammar.with({ synthesis: {} }))).toThrow('synthesis model cannot');
  expect(() => reversedGrammar(decoder.grammar.with({ system: { name: 'cdec' } }))).toThrow(
    'cdec configuration',
  );
});

it('reverses a table only once, whatever grammar it is in', async () => {
  const { grammar } = await projectOf('A(a) -> p');
  expect(reversedGrammar(grammar.with({ start: 'A' })).tables[0]).toBe(reversedGrammar(grammar).tables[0]);
});

describeWithData('the Spanish verbs of UniMorph', () => {
  it('one rule for each verb gives every indicative form, and analyses it again', async () => {
    const table = readFileSync(dataPath('unimorph/spanish-verbs.tsv'), 'utf8');
    const rows = table
      .split('\n')
      .map((line) => line.split('\t'))
      .filter(([, , tags]) => tags?.startsWith('V;IND;'))
      .map(([lemma, form, tags]) => ({ lemma, form, values: tags.toLowerCase().split(';').slice(2) }));
    // The source side is a gloss, such as `dictar.prs.1.sg`.
    const glossOf = ({ lemma, values }) => [lemma, ...values].join('.');
    const endings = new Set(rows.map(({ values }) => `.${values.join('.')}{${values.join(' ')}}`));
    const lemmas = new Set(rows.map(({ lemma }) => lemma));
    const grammar = [
      'param mood: ind sbjv\nparam tense: prs pst fut\nparam aspect: pfv ipfv',
      'param person: 1 2 3\nparam num: sg pl',
      `paradigm gloss: ${[...endings].join(' ')}`,
      'paradigm spanish from "verbs.tsv"',
      ...[...lemmas].map((lemma) => `V(${lemma}{gloss}) -> ${lemma}{spanish ind}`),
    ];
    const decoder = await decoderOf({ 'main.xrs': grammar.join('\n'), 'verbs.tsv': table });
    expect([lemmas.size, rows.length]).toEqual([200, 4800]);

    const glosses = new Map();
    for (const row of rows) glosses.set(row.form, [...(glosses.get(row.form) ?? []), glossOf(row)].sort());
    expect(rows.map((row) => textsOf(decoder, glossOf(row)))).toEqual(rows.map(({ form }) => [form]));
    const analyses = [...glosses.keys()].map((form) => textsOf(decoder.reversed(), form).sort());
    expect(analyses).toEqual([...glosses.values()]);
  });
});
