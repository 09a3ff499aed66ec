import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isError } from '../../../../server/src/base/diagnostic';
import { SourceDocument } from '../../../../server/src/ide/document';
import { quickFixes } from '../../../../server/src/ide/editing/quick-fixes';
import { formatText } from '../../../../server/src/frontend/xrs/format';
import { parseStatement } from '../../../../server/src/frontend/xrs/parse';
import { readStatement } from '../../../../server/src/frontend/xrs/read';
import { applyToText, editFixture } from '../../../support/editing';
import { diagnosticsOf, pathOf, projectOf, readText, translationsOf } from '../../../support/memory';
import { runs } from '../../../support/runs';

/** The first diagnostic of the statements themselves, and the text after each of its fixes. */
async function diagnose(text) {
  const { sources, workspace } = editFixture('');
  const document = new SourceDocument(pathOf('main.xrs'), text, 0, 'xrs');
  workspace.documents.set(document.path, document);
  const [diagnostic] = (await document.compile()).diagnostics;
  const fixes = await quickFixes(sources, document, [diagnostic], diagnostic.range);
  return { ...diagnostic, fixed: fixes.map(({ edits }) => applyToText(text, edits)) };
}

const codesIn = (text) => readText(text, 'xrs').diagnostics.map(({ code }) => code);

const warnings = {
  'variable-as-word': [
    ['S(NP VP) -> NP VP', 'S(x1:NP x2:VP) -> x1 x2'],
    ['VP(V N) -> N V', 'VP(x1:V x2:N) -> x2 x1'],
    ['NP(the N) -> le N', 'NP(the x1:N) -> le x1'],
    ['NP(the Adj N) -> le N Adj', 'NP(the x1:Adj x2:N) -> le x2 x1'],
    ['VP(not V) -> ne V pas', 'VP(not x1:V) -> ne x1 pas'],
    ['GV(v:V o:GN) -> v o', 'GV(x1:V x2:GN) -> x1 x2'],
    ['S(sujet:GN verbe:GV) -> sujet verbe', 'S(x1:GN x2:GV) -> x1 x2'],
    ['PP(of NP) -> NP no', 'PP(of x1:NP) -> x1 no'],
    ['NP(NP1 and NP2) -> NP2 und NP1', 'NP(x1:NP and x2:NP) -> x2 und x1'],
    ['S(NP, VP) -> VP, NP', 'S(x1:NP, x2:VP) -> x2 x1'],
    ['s(np vp) -> np vp', 's(x1:np x2:vp) -> x1 x2'],
    ['VP(x:V y:NP) -> x y', 'VP(x1:V x2:NP) -> x1 x2'],
    ['VP($1:V $2:NP) -> $2 $1', 'VP(x1:V x2:NP) -> x2 x1'],
    ['X ::= X1 de X2 -> X2 of X1', 'X ::= x1:X de x2:X -> x2 of x1'],
    ['X ::= [X,1] de [X,2] -> [2] of [1]', 'X ::= x1:X de x2:X -> x2 of x1'],
    ['<S> ::= <NP> <VP> -> <VP> <NP>', '<S> ::= x1:<NP> x2:<VP> -> x2 x1'],
    ['source s1: S -> NP VP', 'source s1: S -> x1:NP x2:VP'],
  ],
  'alternatives-as-words': [
    ['NN(cat) -> Katze | Kater', 'NN(cat) -> Katze\nNN(cat) -> Kater'],
    ['NN(cat) -> Katze|Kater', 'NN(cat) -> Katze\nNN(cat) -> Kater'],
    ["DT(the) -> le|la|l'", "DT(the) -> le\nDT(the) -> la\nDT(the) -> l'"],
    ...[' |', '| ', '｜', ' ｜ '].map((bar) => [`NN(cat) -> 猫${bar}猫咪`, 'NN(cat) -> 猫\nNN(cat) -> 猫咪']),
    ['NN(cat) -> le chat|la chatte', 'NN(cat) -> le chat\nNN(cat) -> la chatte'],
    ['NP(cat) -> die|eine Katze', 'NP(cat) -> die Katze\nNP(cat) -> eine Katze'],
    ['NN(cat | kitten) -> Katze | Kätzchen', 'NN(cat) -> Katze\nNN(kitten) -> Kätzchen'],
    ['S(cat .) -> Katze . | Kater .', 'S(cat .) -> Katze .\nS(cat .) -> Kater .'],
    ['NN(cat | kitten) -> Katze', 'NN(cat) -> Katze\nNN(kitten) -> Katze'],
    ['r: A(a) -> b | c {prob=0.5} # d', 'r: A(a) -> b {prob=0.25} # d\nA(a) -> c {prob=0.25}'],
  ],
  'probability-as-word': [
    ['NN(house) -> Haus 0.7', 'NN(house) -> Haus  {prob=0.7}'],
    ...['DT(one) -> ein', 'NN(point) -> Punkt', 'CD(two) -> zwei', 'CD(2) -> zwei', 'NP(the one) -> der'].map(
      (rule) => [`${rule} 0.7`, `${rule}  {prob=0.7}`],
    ),
    ['NN(house) -> Haus [0.7]', 'NN(house) -> Haus  {prob=0.7}'],
    ['NN(house) -> Haus p=0.7', 'NN(house) -> Haus  {prob=0.7}'],
    ['NN(house) -> Haus 0,7 {count=2}', 'NN(house) -> Haus {prob=0.7 count=2}'],
    ['NN(house) -> Haus\t3', 'NN(house) -> Haus  {count=3}'],
  ],
  'misspelt-attribute': [
    ['NN(house) -> Haus  {p=0.5}', 'NN(house) -> Haus  {prob=0.5}'],
    ['NN(house) -> Haus  {freq=5}', 'NN(house) -> Haus  {count=5}'],
  ],
  'comment-as-words': [
    ['NN(dog) -> Hund // pet', 'NN(dog) -> Hund # pet'],
    ['NN(dog) -> 狗//注释', 'NN(dog) -> 狗 # 注释'],
    ['NN(dog) -> Hund /* pet */', 'NN(dog) -> Hund # pet'],
    ['NN(dog) -> Hund ; pet', 'NN(dog) -> Hund # pet'],
    ['S(x1:NP x2:VP) -> x1 x2 % order', 'S(x1:NP x2:VP) -> x1 x2 # order'],
    ['test a => b // easy', 'test a => b # easy'],
  ],
  'stray-quotes': [
    ['test “the dog” => “der Hund”', 'test the dog => der Hund'],
    ["NN('dog') -> 'Hund'", 'NN(dog) -> Hund'],
  ],
  'stray-punctuation': [
    ['NN(dog) -> Hund;', 'NN(dog) -> Hund'],
    ['S(x：NP y：VP) -> x y', 'S(x1:NP x2:VP) -> x1 x2'],
    ['NP(DT（the） x1:NN) -> x1', 'NP(DT(the) x1:NN) -> x1'],
    ['NN(dog) -> 狗 ｛prob＝0.5｝', 'NN(dog) -> 狗 {prob=0.5}'],
    ['test dog ＝＞ 狗', 'test dog => 狗'],
  ],
  'arrow-as-word': [['test a --> b', 'test a => b']],
};

const others = {
  'stray-quotes': [
    ['test "the dog" => "der Hund"', 'test the dog => der Hund'],
    ['test "我爱你" => "I love you"', 'test 我爱你 => I love you'],
    ['test "the dog => der Hund"', 'test the dog => der Hund'],
    ["test 'the dog' => 'l'homme'", "test the dog => l'homme"],
    ['test "(NN dog)" => Hund', 'test (NN dog) => Hund'],
  ],
  'comment-as-words': [
    ['//NN(dog) -> Hund', '# NN(dog) -> Hund'],
    ['S(NP VP) -> NP VP // order', 'S(x1:NP x2:VP) -> x1 x2 # order'],
  ],
  'alternatives-as-words': [
    ['A(a) -> b 0.7 | c 0.3', 'A(a) -> b  {prob=0.7}\nA(a) -> c  {prob=0.3}'],
    ['A(a) -> b | c {p=0.5}', 'A(a) -> b {prob=0.25}\nA(a) -> c {prob=0.25}'],
  ],
  'deleted-variable': [
    ['VP(x1:V x2:NP) -> $2 $1', 'VP(x1:V x2:NP) -> x2 x1'],
    ['VP(x1:V x2:NP) -> NP V', 'VP(x1:V x2:NP) -> x2 x1'],
    ['VP(x1:V x2:NP) -> x2, x1;', 'VP(x1:V x2:NP) -> x2 x1'],
  ],
  'unbound-variable': [
    ['S(NP VP) -> x2 x1', 'S(x1:NP x2:VP) -> x2 x1'],
    ['VP(x1:V,x2:NP) -> x2 x1', 'VP(x1:V x2:NP) -> x2 x1'],
  ],
  'repeated-variable': [['A(x1:B) -> a x1 | b x1', 'A(x1:B) -> a x1\nA(x1:B) -> b x1']],
  syntax: [
    ...['NN(dog) －> 狗', 'NN（dog） -> 狗', 'NN(dog） -> 狗', 'NN（dog）－＞狗'].map((rule) => [
      rule,
      'NN(dog) -> 狗',
    ]),
    ['NN（dog） -> 狗（动物）', 'NN(dog) -> 狗（动物）'],
    ['PU(：) －> ：', 'PU(：) -> ：'],
    ['S（x1：NP，x2：VP） －> x1 x2', 'S(x1:NP x2:VP) -> x1 x2'],
    ['X ：：＝ dog －> 狗', 'X ::= dog -> 狗'],
    ['r: A(a) -> b {prob=0.7} | c {prob=0.3}', 'r: A(a) -> b {prob=0.7}\nA(a) -> c {prob=0.3}'],
    ['(NN dog) -> Hund', 'NN(dog) -> Hund'],
    ['test NP(DT(the) NN(dog)) => der Hund', 'test (NP (DT the) (NN dog)) => der Hund'],
    ['(NP (DT the) (NN x1)) -> der x1', 'NP(DT(the) x1:NN) -> der x1'],
    ['(S (NP dogs) (VP bark))', 'test (S (NP dogs) (VP bark))'],
    ['S -> NP VP', 'S(x1:NP x2:VP) -> x1 x2'],
    [
      "NP -> Det N [0.8] | 'John' [0.2]",
      'NP(x1:Det x2:N) -> x1 x2  {prob=0.8}\nNP(John) -> TODO  {prob=0.2}',
    ],
    ['<S> ::= <NP> <VP>', 'S(x1:NP x2:VP) -> x1 x2'],
    ['s --> np, vp.', 's(x1:np x2:vp) -> x1 x2'],
    ['S -> NP VP -> VP NP', 'S ::= x1:NP x2:VP -> x2 x1'],
    ['the dog -> der Hund', 'X ::= the dog -> der Hund'],
    ['NATO -> OTAN', 'X ::= NATO -> OTAN'],
    ['NN\tdog\tHund\t0,7', 'NN(dog) -> Hund  {prob=0.7}'],
    ['dog ||| Hund ||| 0.7', 'X ::= dog -> Hund  {prob=0.7}'],
    ...['=>', '-->', '=', '⇒', ''].map((arrow) => [
      `NN(dog) ${arrow} Hund`.replace('  ', ' '),
      'NN(dog) -> Hund',
    ]),
    ['NN(dog)->Hund', 'NN(dog) -> Hund'],
    ...['// pet', '/* pet */', '% pet', '; pet', '-- pet'].map((comment) => [comment, '# pet']),
    ['/* a\n * b */', '# a\n# b'],
    ['A(a) -> b {count=2} // (c)', 'A(a) -> b {count=2} # (c)'],
    ['A(a) -> b (0.7)', 'A(a) -> b  {prob=0.7}'],
    ['A(a) -> b {prob: 0.7}', 'A(a) -> b {prob=0.7}'],
    ['A(x1: B x2: C) -> A(x2 x1)', 'A(x1:B x2:C) -> x2 x1'],
    ['test a -> b', 'test a => b'],
    ['Test: a => b', 'test a => b'],
    ['% start S', 'start S'],
    ['include "a.xrs";', 'import "a.xrs"'],
    ['map a -> b', 'map a <=> b'],
  ],
};

const casesOf = (table) =>
  Object.entries(table).flatMap(([code, cases]) => cases.map((pair) => [...pair, code]));

describe('a mistake', () => {
  it.each([...casesOf(warnings), ...casesOf(others)])(
    '%j is shown and fixed as %j',
    async (written, right, code) => {
      const found = await diagnose(written);
      expect([found.code, found.fixed[0]]).toEqual([code, right]);
      for (const statement of right.split('\n')) expect(found.message).toContain(`'${statement}'`);
      expect(codesIn(right).filter((left) => left !== 'placeholder')).toEqual([]);
    },
  );

  it.each(casesOf(warnings))('%j stays in the grammar, and can be kept with quotes', async (written) => {
    expect(readText(written, 'xrs').leftOut).toBe(0);
    const [, kept] = (await diagnose(written)).fixed;
    expect(kept.replaceAll('"', '')).toBe(written);
    expect(codesIn(kept)).toEqual([]);
  });

  it.each([
    ['VP(y:NP is there) -> il y a y', false],
    ['NP(cat) -> die|eine Katze', false],
    ['NN(dog) -> Hund ; Köter', false],
    ['NN(dog) -> Hund  ; pet', true],
    ['VP(y:NP is there) -> voilà y', true],
  ])('%j has a preferred fix: %j', (text, isPreferred) => {
    expect(parseStatement(text).diagnostics[0].repairs[0].isPreferred).toBe(isPreferred);
  });

  it('is a full-width colon in each variable', () => {
    const { repairs } = parseStatement('S(x1：NP x2：VP) -> x2 x1').diagnostics.find(isError);
    expect(repairs).toMatchObject([{ text: 'S(x1:NP x2:VP) -> x2 x1', isPreferred: true }]);
  });

  it('is a TODO that was left', async () => {
    const { code, fixed } = await diagnose('A(a) -> b TODO');
    expect([code, fixed]).toEqual(['placeholder', ['A(a) -> b', 'A(a) -> b "TODO"']]);
  });

  it.each([
    ['A(a) -> b {p=0.5}', 'weights {p=1}'],
    ['test "New York"', 'A("New York") -> b'],
  ])('%j is excused by %j', async (statement, excuse) => {
    expect(diagnosticsOf(await projectOf(statement))).toHaveLength(1);
    expect(diagnosticsOf(await projectOf(`${statement}\n${excuse}`))).toEqual([]);
  });
});

it.each([
  'NN(dozen) -> 12',
  'NN(rate) -> Satz in % pro Jahr',
  'RB(therefore) -> daher ; also',
  'test we will\n  start tomorrow\n  => wir beginnen morgen',
  'test we will\n  start now\n  start again\n  => wir beginnen',
  'NP(the letter N) -> der Buchstabe N',
  'NP(the N train) -> die Linie N',
  'NP(Henry V) -> Heinrich V',
  'NP(x1:NP | x2:NP) -> x1 | x2',
  'X ::= the house -> das|art Haus|nn',
  'X ::= yes. no -> हाँ| नहीं',
  'X ::= point five -> etwa 0.5',
  'X ::= site -> http://a.org//b',
  'test a//b => c',
  'PU(（) -> （',
  'NN(狗（动物）) -> Re：Zero',
  'test （ 狗 ） => dog',
  'NNP(NATO) -> NATO',
  'NP(NATO EU) -> NATO EU',
  'NP(NNP(VP)) -> VP',
  'NP(the VP) -> der VP',
  'NP(vitamin D) -> Vitamin D',
  'X ::= U S A -> U S A',
  'X ::= BMW X1 -> BMW X1',
  'X ::= $1 or $2 -> $1 oder $2',
  'CD(half) -> 0.5',
  'X ::= about half -> etwa 0.5',
  'X ::= version 1.0 -> Version 1.0',
  'SYM(|) -> |',
  'X ::= a | b -> c | d',
  'X ::= yes . no -> हाँ | नहीं',
  'X ::= house -> Haus|NN',
  `NN(car) -> ${'automobile|'.repeat(40)}4x4`,
  'X ::= see site -> siehe http://a.org',
  'X ::= http : // a -> http : // a',
  'X ::= 3:30 -> 3 Uhr 30',
  'X ::= Re:Zero -> Re:Zero',
  'X ::= ten per cent of -> zehn % der',
  'NP(x1:CD more) -> x1 % mehr',
  'S(x1:S but x2:S) -> x1 ; aber x2',
  ';(;) -> ;',
  'X ::= and -> &amp;',
  'NN(doctor) -> Dr.',
  'X ::= the word free -> das Wort „frei“',
  'X ::= on a stage -> auf einer Bühne;',
  "X ::= rock 'n' roll -> Rock 'n' Roll",
  'X ::= <s> x1:X </s> -> <s> x1 </s>',
  'NN(TODO) -> TODO',
  'X ::= or -> a | b  {align="0-0"}',
  'X ::= a -> b 0.5  {p=0.5 q=1}',
  'test 10 % of it ; more -- yes => 10 % davon ; mehr -- ja',
  'test the\n  start of it\n  => der Anfang',
  'X ::= a -> "b\u202fc" # d\u00a0e',
])('finds nothing in the sound %j', (text) => expect(codesIn(text)).toEqual([]));

it.each(['forbid NN(a) -> b', 'prefer r7'])('leaves %j an error, and guesses nothing', (text) => {
  expect(parseStatement(text).diagnostics.map(({ code, repairs }) => [code, repairs])).toEqual([
    ['syntax', undefined],
  ]);
});

describe('indentation', () => {
  it.each([
    ['test a\n  => b\n  A(a) -> b\n  A(c) -> d', 'syntax', 2, 'test a\n  => b\nA(a) -> b\nA(c) -> d'],
    ['test a\n  => b\n  test c\n  => d', 'syntax', 2, 'test a\n  => b\ntest c\n  => d'],
    ['start S\n\n\tS(x1:A\n\t  b) -> x1', 'syntax', 2, 'start S\n\nS(x1:A\n\t  b) -> x1'],
    ['  A(a) -> b\n  A(c) -> d', 'syntax', 0, 'A(a) -> b\nA(c) -> d'],
    ['test a\n  start b\n  => c\n  A(a) -> b', 'syntax', 3, 'test a\n  start b\n  => c\nA(a) -> b'],
    ['test a\n  test b\n  start c\n  => d', 'indented-statement', 1, 'test a\ntest b\n  start c\n  => d'],
    ['test a\n=> b', 'syntax', 1, 'test a\n  => b'],
    ['A(a) -> b\n  start A', 'indented-statement', 1, 'A(a) -> b\nstart A'],
    ['test a\n  test b => c', 'indented-statement', 1, 'test a\ntest b => c'],
  ])('is named and fixed in %j', async (text, code, line, right) => {
    const found = await diagnose(text);
    expect([found.code, found.range.start.line, found.fixed[0]]).toEqual([code, line, right]);
    expect(found.message).toContain('indented');
  });

  it('is not blamed for a missing bracket', async () => {
    expect((await diagnose('S(x1:NP\n  VP(x2:VB) -> x1 x2')).message).toContain("Expected ')'");
  });
});

describe('an unusual space', () => {
  it('is reported in a Mongolian word, and the fix keeps it in the translation', async () => {
    const word = 'ᠨᠣᠮ\u202fᠤᠨ';
    const grammar = `X ::= book of -> ${word}`;
    const { code, message, fixed } = await diagnose(grammar);
    expect([code, message.includes('U+202F')]).toEqual(['unusual-space', true]);
    expect(await translationsOf(grammar, 'book of')).toEqual(['ᠨᠣᠮ ᠤᠨ']);
    expect(await translationsOf(fixed[0], 'book of')).toEqual([word]);
    expect(fixed[1]).toBe('X ::= book of -> ᠨᠣᠮ ᠤᠨ');
  });

  it.each([...'\v\f\u00a0\u1680\u2003\u2009\u2028\u202f\u205f\u3000\ufeff'])(
    '%j is reported, and survives formatting',
    (space) => {
      for (const statement of [`X ::= a${space}b -> c`, `source s: A -> a${space}b`, `test a => b${space}`]) {
        expect(codesIn(statement)).toEqual(['unusual-space']);
        const text = `${statement}\n# comment${space}\nA(a) -> b  # c${space}\n`;
        expect(formatText(text).text).toBe(text);
      }
    },
  );
});

describe('random statements', () => {
  const words = fc.array(
    fc.constantFrom(
      ...'a｜b |a a//b o:GN o x：V x1：N DT（a） （ ） －> ｛p＝1｝ NP VP N np x:V x y X1 X2 $1 [X,1] <NP> NP,VP | a|b 0.7 [0.7] p=1 // /* % ; -- a; TODO a b x1 x1:NP => \'a\' "a" 12'.split(
        ' ',
      ),
    ),
    { minLength: 1, maxLength: 3 },
  );
  const statements = fc
    .tuple(
      fc.constantFrom(
        'S(@) -> @',
        'X ::= @ -> @',
        '//s(@) -> @',
        'source s: S -> @ @',
        'test @ => @',
        '@ -> @',
        '(@) @',
      ),
      words,
      words,
      fc.constantFrom(
        '',
        '',
        '  {count=2}',
        '  {p=0.5}',
        '  {a=1 b=2}',
        '  {align="0-0"}',
        '  # c',
        '\n  test a',
      ),
    )
    .map(
      ([frame, first, second, end]) =>
        frame.replace('@', () => first.join(' ')).replace('@', () => second.join(' ')) + end,
    );

  it('get the same diagnostics from the fast paths as in the editor', () =>
    fc.assert(
      fc.asyncProperty(statements, async (statement) => {
        // The fast paths take a line only if another statement follows it.
        const text = `${statement}\nglue`;
        const { diagnostics } = await new SourceDocument(pathOf('main.xrs'), text, 0, 'xrs').compile();
        expect(readText(text, 'xrs').diagnostics).toEqual(diagnostics);
      }),
      { numRuns: runs(600) },
    ));

  it('keep their errors, and gain none by a guess or its fix', () => {
    const errorsOf = ({ diagnostics }) =>
      diagnostics
        .filter(isError)
        .map(({ code }) => code)
        .sort();
    fc.assert(
      fc.property(statements, (text) => {
        const parsed = parseStatement(text);
        expect(errorsOf(parsed)).toEqual(errorsOf(readStatement(text)));
        if (errorsOf(parsed).length > 0) return;
        for (const repair of parsed.diagnostics.flatMap(({ repairs }) => repairs ?? []))
          expect(readText(repair.text, 'xrs').diagnostics.filter(isError)).toEqual([]);
      }),
      { numRuns: runs(600) },
    );
  });
});
