import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ruleOf } from '../../../../server/src/frontend/xrs/lower';
import { parseStatement } from '../../../../server/src/frontend/xrs/parse';
import { printSides } from '../../../../server/src/frontend/xrs/print';
import { checkDiagnostics } from '../../../support/fixture';
import { readText } from '../../../support/memory';
import { runs } from '../../../support/runs';

describe('spellings', () => {
  it.each([
    ['S (x1:NP-C PUNC (.) ) → x1', 'S(x1:NP-C PUNC(.)) -> x1'],
    ['S(x1:NP, VP(x2:VB, x3:NP))→ x2 x1 x3', 'S(x1:NP VP(x2:VB x3:NP)) -> x2 x1 x3'],
    ['S(PUNC(,), ,(,) , (,)) -> ,', 'S(PUNC(,) ,(,) ,(,)) -> ,'],
    ['S(x9:,, x007:: x0:"#") -> x0 x7 x9', 'S(x1:, x2:: x3:"#") -> x3 x2 x1'],
    [
      'X ::= a, 1,000 a#b a->b x1y -> "x1" "->" "\\\\\\""',
      'X ::= a, 1,000 a#b a->b x1y -> "x1" "->" "\\\\\\""',
    ],
    ['test: VB(test) -> glue # map', 'VB(test) -> glue'],
    ['"test"(a) ->', '"test"(a) ->'],
    [': (;) -> ；', ':(;) -> ；'],
    ['A("\u3000") -> "10\u00a0000"', 'A("\u3000") -> "10\u00a0000"'],
    ['A(a) -> b\n\t# why\n  c', 'A(a) -> b c'],
  ])('reads %s', (written, canonical) => {
    const { syntax, diagnostics } = parseStatement(written);
    expect(diagnostics).toEqual([]);
    expect(printSides(ruleOf(syntax))).toBe(canonical);
  });

  it('reads treebank as a setting, unless it is the root or name of a rule', () => {
    expect(readText('treebank  # Penn').treebank).toBe(true);
    for (const start of ['treebank(a)', 'treebank ::= a', 'treebank # c\n  (a)', 'treebank: A(a)']) {
      const file = readText(`${start} -> b`);
      expect([file.treebank, file.diagnostics, file.table.lines.length]).toEqual([undefined, [], 1]);
    }
    expect(parseStatement('treebank on').diagnostics[0].message).toMatch(/the end of the statement/);
  });

  it('keeps the name of a file as it is spelled', () => {
    expect(readText('import "cafe\u0301.xrs"').imports[0].text).toBe('cafe\u0301.xrs');
  });

  it('reads attributes', () => {
    const { syntax } = parseStatement(
      'r: X ::= a b -> c {count = 2 prob=.5 align="0-0 1-0" "a b"=-1e-3 forward=7}',
    );
    expect(ruleOf(syntax)).toMatchObject({
      ...{ name: 'r', count: 2, prob: 0.5 },
      alignment: [
        [0, 0],
        [1, 0],
      ],
      features: [
        ['a b', -0.001],
        ['forward', 7],
      ],
    });
  });

  it('reads a tree after test as a parser prints it', () => {
    const [test] = readText('test ( (NP (# #) ({ ") \n# comment\n  (SYM =>))) => "#" b # c').tests;
    expect([test.input.words, test.expected.text]).toEqual([['#', '"', '=>'], '# b']);
  });
});

describe('syntax errors', () => {
  it('underline the token, and spoil no other statement', async () => {
    const found = await checkDiagnostics(String.raw`
      NP(DT(some x1:NN) -> x1
                        ^^ syntax
      NN(dog) -> gou
      NP -> DT NN
         ^^ syntax
      NP(x1) -> x1
         ^^ syntax
      NP(x1:NN) -> x1:NN
                     ^^^ syntax
      NP() -> a
         ^ syntax
      X ::= -> a
            ^^ syntax
      NN(a) -> "b
               ^^ syntax
      NN(a) -> "\n"
                ^^ syntax
      NN(a) -> 5"
               ^^ syntax
      NN(a) -> b (
                 ^ syntax
      NN(a) -> b {count}
                       ^ syntax
      NN(a) -> b {count=1} c
                           ^ syntax
      source NP -> a
             ^^ syntax
      map a b
            ^ syntax
      import
      ^^^^^^ syntax
      test a -> b
             ^^ syntax
      test (S (NP a)
           ^ syntax
    `);
    expect(found[0]).toMatchObject({
      message: "Expected ')', but found '->'.",
      related: [{ range: { start: { character: 2 } } }],
    });
    expect(found[1].message).toContain("Write 'NP(x1:DT x2:NN) -> x1 x2'.");
  });

  it('refuse what is past the limits', () => {
    expect(parseStatement(`${'A('.repeat(100_000)}a`).diagnostics[0].message).toMatch(/limit of 200/);
    expect(parseStatement(`test ${'a '.repeat(1001)}`).diagnostics[0].message).toMatch(/limit is 1,000/);
    expect(parseStatement(`X ::= ${'a '.repeat(500_000)}`).diagnostics[0].message).toMatch(
      /limit of 1,000,000/,
    );
  });
});

const pieces = [
  ...'(){}",:#=\\ \t',
  '\n ',
  ' ',
  ' ',
  '->',
  '→',
  '::=',
  '<=>',
  '=>',
  'x1',
  'x2:',
  'x1:A',
  'A',
  '𠮷',
  'count=',
  '0.5',
];
const keywords = [
  '',
  '',
  'A(',
  'A ::= ',
  'test ',
  'source s: ',
  'map ',
  'weights ',
  'glue ',
  'import ',
  'r: ',
];

describe('random input', () => {
  it('gives a statement or one syntax error within the text, never an exception', () => {
    const statements = fc.tuple(
      fc.constantFrom(...keywords),
      fc.array(fc.constantFrom(...pieces), { maxLength: 14 }),
    );
    fc.assert(
      fc.property(statements, ([first, rest]) => {
        const text = first + rest.join('');
        const { syntax, diagnostics } = parseStatement(text);
        if (syntax.kind === 'broken') expect(diagnostics.map(({ code }) => code)).toEqual(['syntax']);
        for (const { span } of diagnostics)
          expect(0 <= span.start && span.start <= span.end && span.end <= text.length).toBe(true);
      }),
      { numRuns: runs(10_000) },
    );
  });

  it('reads back any rule that is printed', () => {
    const symbol = fc
      .array(fc.constantFrom(...pieces.filter((piece) => piece !== '\n '), 'test', 'glue'), {
        minLength: 1,
        maxLength: 3,
      })
      .map((parts) => parts.join(''))
      .filter((text) => text.trim() !== '');
    fc.assert(
      fc.property(
        fc.constantFrom('tree', 'string'),
        fc.array(symbol, { minLength: 7, maxLength: 7 }),
        (shape, symbols) => {
          const [root, word, label, inner, leaf, last, output] = symbols;
          const subtree = [
            { kind: 'open', text: inner },
            { kind: 'word', text: leaf },
            { kind: 'close', text: '' },
          ];
          const source = [
            { kind: 'word', text: word },
            { kind: 'variable', text: label },
            ...(shape === 'tree' ? subtree : []),
            { kind: 'word', text: last },
          ];
          const rule = { shape, root, source, target: [output, 0] };
          expect(ruleOf(parseStatement(printSides(rule)).syntax)).toMatchObject(rule);
        },
      ),
      { numRuns: runs(3000) },
    );
  });
});
