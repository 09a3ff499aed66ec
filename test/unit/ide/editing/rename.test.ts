import fc from 'fast-check';
import { expect, it } from 'vitest';
import { rename } from '../../../../server/src/ide/editing/rename';
import { applyEdits, editFixture, filesOf } from '../../../support/editing';
import { translate } from '../../../support/memory';
import { grammars, printGrammar, sentences } from '../../../support/random-grammar';
import { runs } from '../../../support/runs';

async function renamed(fixture, name) {
  const { sources, document, position, files } = editFixture(fixture);
  return applyEdits(files, await rename(sources, document, position, name));
}

/** «This» marks what must get the new name. */
async function check(fixture, name) {
  expect(await renamed(fixture.replace(/[«»]/g, ''), name)).toEqual(filesOf(fixture.replace(/«.*?»/g, name)));
}

it('renames a label in every grammar that shares a file with it', () =>
  check(
    `
    import "lexicon.xrs"
    import "punctuation.xrs"
    start «NP»
    S(x1:«N$0P» «NP»(NP)) -> x1 NP
    target t: NP -> x1:NP
    test (S («NP» NP))
    //- lexicon.xrs
    «NP»(dog) -> gou
    //- other.xrs
    import "lexicon.xrs"
    X ::= x1:«NP» -> x1
    //- punctuation.xrs
    P(.) -> .
    //- third.xrs
    import "punctuation.xrs"
    NP(cat) -> mao`,
    '名詞句',
  ));

it.each([
  ['test', '"test"(x1:test) -> x1\nstart test\ntest (test a)'],
  ['#', '"#"(x1:"#") -> x1\nstart "#"\ntest (# a)'],
  ['a,', 'a,(x1:"a,") -> x1\nstart a,\ntest (a, a)'],
  ['"(a)"', '"(a)"(x1:"(a)") -> x1\nstart "(a)"\ntest (\\(a\\) a)'],
])('quotes %s where that is needed', async (name, after) => {
  expect(await renamed('A$0(x1:A) -> x1\nstart A\ntest (A a)', name)).toEqual(filesOf(after));
});

it('renames rows, and variables through all linked rows', async () => {
  await check('map «s$0» <=> t\nimport "a.xrs"\n//- a.xrs\nsource «s»: s -> s', 'θ1');
  await check('A(«x1»:B x2:B) -> x2 «x1$0»\nA(x1:B) -> x1', 'x7');
  await check(
    `
    import "a.xrs"
    source s: A -> «x1$0»:B
    source r: A -> a «x1»:B
    source q: A -> b x1:B
    map s <=> t
    map r <=> t
    //- a.xrs
    target t: A -> «x1»:C`,
    'x3',
  );
});

it.each([
  ['A$0(x1:B) -> x1', 'B', "'B' is already a label on line 1 of main.xrs"],
  ['A(x1$0:B x2:B) -> x1 x2', 'x2', 'x2 is already a variable on line 1'],
  ['A$0(x1:"[a](command:x)") -> x1', '[a](command:x)', '[a]\u200b(command:x)'],
  ['A(x1$0:B) -> x1', 'y', 'A variable is x and a number'],
  ['r1$0: A(a) -> a\nsource s: A -> a', 's', "'s' is already a name on line 2"],
  ['r1$0: A(a) -> a', 'a b', 'cannot hold white space'],
  ['A(a$0) -> a', 'b', 'Only a label'],
  ['A$0(a) -> a', ' ', 'Give the new name'],
  ['A$0(a) -> a\ntest (A a)', 'B C', 'Penn tree on line 2'],
  ['X$0 ::= a -> a\nglue', 'Y', "'glue' joins the label X"],
  ['Y$0 ::= a -> a\nS(b) -> b', 'X', 'X phrase pairs'],
  ['import "t.gz"\nS(x1:A$0) -> x1\n//- t.gz\nA(a) -> a', 'B', 't.gz is compressed'],
  ['import "t.gz"\nS$0(x1:A) -> x1\n//- t.gz\nB(a) -> a', 'B', 'already a label in t.gz'],
  ['import "t"\nS(x1:A$0) -> x1\n//- t\nA ( "a" ) ||| "a" ||| p=1', 'B', "t is in another system's format"],
  ['A$0(a) -> a\n//- locked.xrs\nimport "main.xrs"\nstart A', 'B', 'locked.xrs is read-only'],
])('refuses in %j to rename to %j', (fixture, name, message) =>
  expect(renamed(fixture, name)).rejects.toThrow(message),
);

it('changes no translation and no score', () =>
  fc.assert(
    fc.asyncProperty(
      grammars('mixed'),
      sentences,
      fc.constantFrom('N P', 'map', 'x1', '->', 'a:', '"', ',', 'b,'),
      async (grammar, words, name) => {
        const before = `A$0(c) -> c\n${printGrammar(grammar)}`;
        const bestOf = async (files) => (await translate(files, words.join(' '))).translations[0].score;
        const after = await renamed(before, name);
        expect(after['main.xrs']).not.toMatch(/\bA\b/);
        expect(await bestOf(after)).toBeCloseTo(await bestOf(filesOf(before)), 9);
      },
    ),
    { numRuns: runs(60) },
  ));
