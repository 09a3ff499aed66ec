import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Fixer } from '../../../../server/src/ide/explanation/fixes';
import { asMarkdown } from '../../../../server/src/ide/explanation/typeset';
import { directEngine } from '../../../../server/src/engine/jobs';
import { applied, explainAt, says } from '../../../support/explaining';
import { dedent } from '../../../support/fixture';

const passive = readFileSync('test/conformance/cases/passive.xrs', 'utf8');

describe('no derivation', () => {
  it('names the one difference of a tree rule', async () => {
    const text = await says(
      passive,
      '(VP (VBD was) (VP-C (VBD killed) (PP (IN by) (NP-C (DT the) (NN police)))))',
    );
    expect(text).toContain(
      "No rule covers VP 'was killed by the police', nor under it VBD 'was' or VBD 'killed'.",
    );
    expect(text).toContain('r3 wants VBN here; the tree has VBD');
  });

  it.each([
    ['(NP-C (DT the) (NN polise))', "r5 wants 'police' here; the tree has 'polise'"],
    [
      '(NP-C (DT the) (NN Police))',
      "The input has 'Police' where the rules have 'police': they differ in case",
    ],
    ['(NP-C (DT the) (JJ old) (NN police))', 'r5 has no place for JJ'],
    ['(NP-C (NN police))', 'r5 wants DT(the) here; the tree has none'],
    ['(NP (DT the) (NN police))', 'r5 fits these words, but its root is NP-C, not NP'],
    ['the gunman was killed by the police', "r1 wants '.' here; the sentence has none"],
    [
      'the gunman was shot by the police .',
      "No rule covers 'shot' as VBN.\n  - No rule has the word 'shot'.\n  - r3 wants VBN here.",
    ],
    ['the gunman was left by the police .', 'r3 wants VBN here; the sentence has VBD.'],
  ])('explains %s', async (input, sentence) => {
    expect(await says(`${passive}VBD(left) -> zou`, input)).toContain(sentence);
  });

  it('blames the smallest node, not those above it', async () => {
    const { explanation } = await explainAt(`${passive}$0test (PP (IN by) (NP-C (DT the) (NN army)))`);
    expect(explanation.gaps).toMatchObject([{ label: 'NP-C', start: 1, end: 3, unknownWords: ['army'] }]);
  });
});

it('says which part of an unreachable translation cannot be produced', async () => {
  const text = await says(passive, 'the gunman was killed by the police . => qiangshou bei jingcha jibi 。');
  expect(text).toContain("NP-C 'the police' would have to give 'jingcha', but it gives only 'jingfang'.");
});

it('sets an outscored derivation beside the best', async () => {
  expect(
    await says('s: S ::= x1:A -> x1 !\np: A ::= a -> 甲 {count=3}\nq: A ::= a -> b\nstart S', 'a => b !'),
  ).toBe(
    dedent(`
      The expected translation is outscored by 1.099.

        Best                        | Expected
        甲 !                        | b !
        = s S ::= x1:A -> x1 ! (0)  | = s S ::= x1:A -> x1 ! (0)
        ≠ p A ::= a -> 甲 (-0.2877) | ≠ q A ::= a -> b (-1.386)
        logprob -0.2877 × 1         | logprob -1.386 × 1
        score -0.2877               | score -1.386

      ≠ marks the rules at which the two part. Each has its score in brackets.
    `),
  );
});

it("keeps users' words out of the markup", async () => {
  const { blocks } = await explainAt(
    'A ::= a -> <script> | {count=2}\nA ::= a -> "](command:x)" $x_1$\n$0test a => "](command:x)" $x_1$',
  );
  const markdown = asMarkdown(blocks, '', () => undefined).replace(/\\.|`[^`|]*`/g, '');
  expect(markdown).not.toMatch(/<|\]\(|\$/);
  for (const row of markdown.split('\n').filter((line) => line.startsWith('|')))
    expect(row.split('|')).toHaveLength(4);
});

describe('quick fixes', () => {
  async function checkFix(before, title, after) {
    const { question, explanation, document } = await explainAt(before);
    const [fix] = await new Fixer(question, directEngine).fixesFor(explanation);
    const fixed = await applied(fix, question, document);
    expect([fix.title, fixed]).toEqual([title, dedent(after)]);
    expect((await explainAt(fixed.replace(/^test/m, () => '$0test'))).explanation.verdict === 'ok').toBe(
      fix.verified,
    );
  }

  it('add the missing rule beside its kin, with its target inferred', () =>
    checkFix(
      'V(ran) -> pao\nS(he x1:V) -> ta x1 le\n$0test (S he (V sang)) => ta chang le',
      'Add the rule V(sang) -> chang',
      'V(ran) -> pao\nV(sang) -> chang\nS(he x1:V) -> ta x1 le\ntest (S he (V sang)) => ta chang le',
    ));

  it('infer a reordering', () =>
    checkFix(
      'A(a) -> p\nB(b) -> q\n$0test (S (A a) (C c) (B b)) => q de p',
      'Add the rule S(x1:A C(c) x2:B) -> x2 de x1',
      'A(a) -> p\nB(b) -> q\nS(x1:A C(c) x2:B) -> x2 de x1\ntest (S (A a) (C c) (B b)) => q de p',
    ));

  it('leave the target open where it is ambiguous', () =>
    checkFix(
      'S(x1:A x2:B) -> x1 x2\n$0test (S (A a) (B b)) => p q r',
      'Add 2 rules: A(a) -> TODO; B(b) -> TODO',
      'S(x1:A x2:B) -> x1 x2\nA(a) -> TODO\nB(b) -> TODO\ntest (S (A a) (B b)) => p q r',
    ));

  it('give a new rule the count that it needs', () =>
    checkFix(
      'A(a) -> p {count=5}\n$0test a => q',
      'Add the rule A(a) -> q  {count=6}',
      'A(a) -> p {count=5}\nA(a) -> q  {count=6}\ntest a => q',
    ));

  it('set the least count that wins', () =>
    checkFix(
      'A(a) -> p {count=7}\nr: A(a) -> q {f=1}\n$0test a => q',
      'Set count=8 on r',
      'A(a) -> p {count=7}\nr: A(a) -> q {count=8 f=1}\ntest a => q',
    ));

  it('raise two rules where one is not enough', () =>
    checkFix(
      'S(x1:A x2:B) -> x1 x2\nA(a) -> p {count=2}\na: A(a) -> q\nB(b) -> p {count=2}\nb: B(b) -> q\n$0test a b => q q',
      'Set count=3 on a and count=3 on b',
      'S(x1:A x2:B) -> x1 x2\nA(a) -> p {count=2}\na: A(a) -> q  {count=3}\nB(b) -> p {count=2}\nb: B(b) -> q  {count=3}\ntest a b => q q',
    ));

  it('raise a stated probability into the room that is left', () =>
    checkFix(
      'A(a) -> p {prob=0.4}\nr: A(a) -> q {prob=0.2}\n$0test a => q',
      'Set prob=0.41 on r',
      'A(a) -> p {prob=0.4}\nr: A(a) -> q {prob=0.41}\ntest a => q',
    ));

  it('set the count of a mapping', () => {
    const rows = 'source s: A -> a\ntarget t: B -> p\ntarget u: B -> q\nmap s <=> t {count=2}\nmap s <=> u';
    return checkFix(`${rows}\n$0test a => q`, 'Set count=3 on s <=> u', `${rows}  {count=3}\ntest a => q`);
  });
});

describe('words that the rules spell another way', () => {
  const grammar = dedent(`
    S ::= the x1:N x2:V . -> x1 x2 .
    N ::= baker -> firinci
    V ::= slept -> uyudu
    V ::= ca n't -> yapamaz
    S ::= 我 喜欢 书 -> I like books
    S ::= ספר -> book
    S ::= می\u200cروم -> I go
    S ::= istanbul OK -> fine`);

  async function explained(input) {
    const { question, explanation, text } = await explainAt(`${grammar}\n$0test ${input}`);
    const fixes = await new Fixer(question, directEngine).fixesFor(explanation);
    return { text, fixes, ...explanation.respelled };
  }

  it.each([
    [
      'The baker slept.',
      'firinci uyudu .',
      ['case', 'punctuation'],
      "'slept.' where the rules have 'slept .'",
    ],
    ['the baker can’t.', 'firinci yapamaz .', ['look-alike', 'punctuation'], "the rules have 'ca n't .'"],
    ['我喜欢书', 'I like books', ['spaces'], 'needs segmenting'],
    ['\u200fספר', 'book', ['invisible'], "'<U+200F>ספר' where the rules have 'ספר'"],
    ['میروم', 'I go', ['invisible'], 'می<U+200C>روم'],
    ['İstanbul ＯＫ', 'fine', ['case', 'look-alike'], "Written as 'istanbul OK'"],
  ])('%s is explained by its spelling, and gets no rule', async (input, translation, causes, sentence) => {
    const found = await explained(input);
    expect(found).toMatchObject({ translation });
    expect(found.fixes.flatMap(({ changes }) => changes).map(({ kind }) => kind)).toEqual(
      causes.some((cause) => ['case', 'punctuation', 'spaces'].includes(cause)) ? ['add-setting'] : [],
    );
    expect(found.respellings.flatMap((one) => one.causes)).toEqual(causes);
    expect(found.text).toContain(sentence);
  });

  it('offers no rule with punctuation baked in, though more is missing', async () => {
    const { text, fixes, translation } = await explained('the cook slept!');
    expect([fixes.map(({ title }) => title), translation]).toEqual([
      ["Add the statement 'text en -> und'"],
      undefined,
    ]);
    expect(text).toMatch(/'slept!' where the rules have 'slept !'.*still gets no complete.*'cook'/s);
  });

  it('does not cut a word of a script that has spaces, and still offers a rule for it', async () => {
    const { respellings, fixes } = await explained('the thebaker slept .');
    expect([respellings, fixes.length]).toEqual([undefined, 1]);
  });
});
