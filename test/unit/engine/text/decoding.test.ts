import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Decoder } from '../../../../server/src/engine/decode/decoder';
import { outputWords } from '../../../../server/src/engine/decode/translation';
import { readInput } from '../../../../server/src/engine/input/input';
import { directEngine, explainJob } from '../../../../server/src/engine/jobs';
import { Fixer } from '../../../../server/src/ide/explanation/fixes';
import { generateJob, matchedRulesJob } from '../../../../server/src/ide/testing/jobs';
import { dedent } from '../../../support/fixture';
import { projectOf } from '../../../support/memory';

const rules = dedent(`
  S(x1:NP x2:VP .) -> x1 x2 .
  NP(DT(the) x1:NN) -> der x1
  NN(dog) -> Hund  {count=3}
  NN(dog) -> Köter
  VP(sleeps) -> schläft  {count=2}
  VP(sleeps) -> pennt
`);
const german = `text en -> de\n${rules}`;
const chinese = dedent(`
  text zh -> en
  start S
  S(x1:V x2:N 。) -> x1 x2 .
  V(研究) -> study
  N(生命) -> life
  N(研究生) -> graduate
  N(命) -> fate
`);

async function translate(grammar, text, k = 1) {
  const decoder = new Decoder((await projectOf({ 'main.xrs': grammar })).grammar);
  return decoder.translate(readInput(text).input, k);
}

async function explained(grammar, text, expected) {
  const project = await projectOf({ 'main.xrs': grammar });
  const question = { project, input: { words: text.split(' ') }, expected };
  const explanation = await directEngine.run(explainJob, project.grammar, question);
  const fixes = await new Fixer(question, directEngine).fixesFor(explanation);
  return { ...explanation, fixes: fixes.map(({ title, verified }) => (verified ? `${title} ✓` : title)) };
}

describe('a grammar that says text', () => {
  it.each([
    [german, 'The dog sleeps.', 'Der Hund schläft.'],
    [german, 'the dog sleeps .', 'der Hund schläft.'],
    [german, 'The McCoy “sleeps”.', 'The McCoy “schläft”.'],
    [german, '(S (NP (DT The) (NN Dog)) (VP sleeps) .)', 'Der Hund schläft.'],
    [german, '(S (NP (DT The) (NNP Dog)) (VP sleeps) .)', 'The Dog schläft.'],
    [german, '', ''],
    [chinese, '研究生命。', 'Study life.'],
    [chinese, '研究张伟。', 'Study 张伟。'],
    ['text en -> zh\nglue\nX ::= go -> 走\nX ::= . -> 。', 'Go. Go.', '走。走。'],
    ['text en -> de\nX ::= red - hot -> rot - heiß', 'red-hot', 'rot-heiß'],
    ['text en -> de\nX ::= red - hot -> rot - heiß', 'red - hot', 'rot - heiß'],
    ['text en -> tr\nX ::= good -> iyi', 'Good', 'İyi'],
    ['text en -> de\nX ::= 3 . 5 m -> 3 , 5 m', '3.5 m', '3,5 m'],
    [german, 'The dog: C++, #tag, a@b, x=1 or f(x), 2 + 2.', 'Der Hund: C++, #tag, a@b, x=1 or f(x), 2 + 2.'],
    [german, 'A 5" nail', 'A 5" nail'],
    ['text en -> fr\nX ::= what -> quoi', 'What?! C++?', 'Quoi ?! C++ ?'],
    ['text en -> th\nX ::= eat . -> กิน', 'Eat. Eat.', 'กิน กิน'],
    ["text en -> tr\nX ::= in Ankara -> Ankara 'da", 'In Ankara', "Ankara'da"],
    ['text en -> de\nX ::= us -> uns {count=2}\nX ::= US -> USA', 'US', 'USA'],
    ['text ar -> en\nX ::= نعم , ٣٫٥ ? -> yes , 3.5 ?', 'نعم، ٣٫٥؟', 'Yes, 3.5?'],
    ['text de -> en\nX ::= z. B. Hunde -> e.g. dogs', 'z. B. Hunde', 'e.g. dogs'],
  ])('translates example %#', async (grammar, text, expected) => {
    expect((await translate(grammar, text)).translations[0].text).toBe(expected);
  });

  it('lists each finished text once', async () => {
    const grammar = 'text en -> de\nX ::= a -> b {count=3}\nX ::= a -> B {count=2}\nX ::= a -> c';
    expect((await translate(grammar, 'A', 2)).translations.map(({ text }) => text)).toEqual(['B', 'C']);
  });

  it('ranks a line by the sum over its sentences, and counts spans across them', async () => {
    const one = (await translate(german, 'The dog sleeps.', 10)).translations;
    const sums = one.flatMap((a) => one.map((b) => a.score + b.score)).sort((a, b) => b - a);
    const { complete, translations } = await translate(german, 'The dog sleeps. The dog sleeps.', 7);
    expect(complete).toBe(true);
    expect(translations.map(({ score }) => score)).toEqual(sums.slice(0, 7));
    const [{ text, inputWords, derivation }] = translations;
    expect(text).toBe('Der Hund schläft. Der Hund schläft.');
    const nouns = derivation.filter(({ label }) => label === 'NN');
    expect(nouns.map(({ start, end }) => [start, inputWords.slice(start, end)])).toEqual([
      [1, ['dog']],
      [5, ['dog']],
    ]);
    expect(derivation[0].children.map((child) => derivation[child].label)).toEqual(['S', 'S']);
  });

  it('translates and explains any text', async () => {
    const { grammar } = await projectOf({ 'main.xrs': german });
    const decoder = new Decoder(grammar);
    const unit = fc.oneof(
      fc.constantFrom('The ', 'dog', ' sleeps', '. ', '"', '。', ' ', 'Der Hund'),
      fc.string({ unit: 'binary', maxLength: 2 }),
    );
    const texts = fc.string({ unit, maxLength: 8 });
    fc.assert(
      fc.property(texts, texts, (text, expected) => {
        const input = { words: text.match(/\S+/g) ?? [] };
        const [best] = decoder.translate(input, 2).translations;
        expect(best.derivation[0].end).toBe(best.inputWords.length);
        expect(outputWords(best).join(' ')).toBe(best.derivation[0].text);
        explainJob.run(decoder, { input, expected }, () => {});
      }),
      { numRuns: 200 },
    );
  });

  it('generates examples that pass as tests, and covers rules by its words', async () => {
    const { grammar } = await projectOf({ 'main.xrs': german });
    const examples = await directEngine.run(generateJob, grammar, { label: 'S', count: 10, seed: 1 });
    const passing = examples.filter(({ best }) => best === undefined);
    expect(passing).toMatchObject([
      { source: ['The', 'dog', 'sleeps.'], target: ['Der', 'Hund', 'schläft.'] },
    ]);
    const [matched] = await directEngine.run(matchedRulesJob, grammar, { words: ['The', 'dog', 'sleeps.'] });
    expect(matched).toHaveLength(6);
  });
});

describe('explanations of ordinary text', () => {
  it.each([
    ['The dog sleeps.', 'Der Hund schläft.', 'ok', []],
    ['The dog barks.', 'Der Hund bellt.', 'no-derivation', ['Add the rule VP(barks) -> bellt ✓']],
    ['Everyone sleeps.', 'Jeder schläft.', 'no-derivation', ['Add the rule NP(everyone) -> jeder ✓']],
    ['Cattle sleeps.', 'Vieh schläft.', 'no-derivation', ['Add the rule NP(cattle) -> Vieh ✓']],
    [
      'Fat cattle sleeps.',
      'Fettes Vieh schläft.',
      'no-derivation',
      ['Add the rule NP ::= fat cattle -> fettes Vieh ✓'],
    ],
    ['Kim sleeps.', 'Kim schläft.', 'no-derivation', ['Add the rule NP(Kim) -> Kim ✓']],
    ['The dog sleeps.', 'Der Hund ruht.', 'unreachable', ['Add the rule VP(sleeps) -> ruht  {count=3} ✓']],
    ['The dog sleeps.', 'Der Hund pennt.', 'outscored', ['Set count=3 on line 7 ✓']],
  ])('%s => %s', async (text, expected, verdict, fixes) => {
    expect(await explained(german, text, expected)).toMatchObject({ verdict, fixes });
  });

  it('are about the first sentence that goes wrong', async () => {
    const expected = 'Der Hund schläft. Der Hund bellt. Der Hund schläft.';
    expect(await explained(german, 'The dog sleeps. The dog barks. The dog sleeps.', expected)).toMatchObject(
      {
        sentence: { number: 2, input: 'The dog barks.', expected: 'Der Hund bellt.' },
        fixes: ['Add the rule VP(barks) -> bellt ✓'],
      },
    );
  });

  it('offer no rule that would have one sentence stand for two', async () => {
    const found = await explained(german, 'The dog sleeps. The dog barks.', 'Der Hund schläft und bellt.');
    expect(found).toMatchObject({ sentence: { isMerged: true }, fixes: [] });
  });

  it("guess the source language from the input's words too", async () => {
    const { asText } = await explained('X ::= dog -> Hund', 'The dog was here.');
    expect(asText.languages.source).toBe('en');
  });

  it('say when only the spaces or the capital differ', async () => {
    const found = await explained(german, 'The dog sleeps.', 'der Hund schläft .');
    expect(found).toMatchObject({ verdict: 'unreachable', writtenAs: 'Der Hund schläft.', fixes: [] });
  });

  it('cut an expected text without spaces in every way', async () => {
    const grammar = 'text en -> zh\nX ::= a -> 命 {count=9}\nX ::= a -> 研究 生命\nX ::= b -> 研究生';
    expect(await explained(grammar, 'a', '研究生命')).toMatchObject({ verdict: 'outscored' });
  });

  it.each([
    ['The dog sleeps.', 'Der Hund schläft.', ' ✓'],
    ['the dog sleeps .', 'der Hund schläft.', ' ✓'],
    ['the dog barks.', 'der Hund bellt.', ''],
    ['the dog sleeps on.', undefined, ''],
    ['the dog barks .', 'der Hund bellt.', ''],
    ['The dog barks .', 'Der Hund bellt .', ''],
  ])('offer only the statement to a grammar without it: %s => %s', async (text, expected, verified) => {
    expect((await explained(rules, text, expected)).fixes).toEqual([
      `Add the statement 'text en -> de'${verified}`,
    ]);
  });

  it('do not offer the statement for a missing capital, which it would not supply', async () => {
    expect((await explained('X ::= Berlin -> Berlin', 'berlin')).asText).toBeUndefined();
  });

  it('leave tokenised input alone', async () => {
    const { asText, fixes } = await explained(rules, 'the mr. sleeps .', 'der Herr schläft .');
    expect([asText, fixes]).toEqual([undefined, ['Add the rule NN(mr.) -> Herr ✓']]);
  });
});
