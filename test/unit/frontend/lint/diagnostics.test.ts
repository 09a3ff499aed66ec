import { expect, it } from 'vitest';
import { checkDiagnostics, parseFixture } from '../../../support/fixture';
import { diagnosticsOf, projectOf, translationsOf } from '../../../support/memory';

const column = ({ range }) => range.start.character;

it('linearity and non-deletion point to the other occurrence', async () => {
  const [twice, copied, deleted] = await checkDiagnostics(`
    A(a) -> a
    A(x1:A b x1:A) -> x1
             ^^^^ repeated-variable
    A(x1:A c) -> x1 x01
                    ^^^ repeated-variable
    A(x1:A x2:A) -> x2 d
      ^^^^ deleted-variable
    A(x1:A e) -> x1 x2
                    ^^ unbound-variable
  `);
  expect([twice, copied, deleted].map(({ related }) => column(related[0]))).toEqual([2, 13, 16]);
  expect(deleted.message).toBe(
    'x1 is missing from the target side, so the translation of this A would be lost.',
  );
});

it('bad-number, bad-alignment and bad-attribute', async () => {
  const found = await checkDiagnostics(`
    A(a) -> a {prob=0,5}
                    ^^^ bad-number
    A(b) -> a {prob=0 count=-1 f=NaN g=1e999 h=0x10}
                    ^ bad-number
                            ^^ bad-number
                                 ^^^ bad-number
                                       ^^^^^ bad-number
                                               ^^^^ bad-number
    A(c x1:A) -> x1 a {align="0-0 0-1 z"}
                                  ^^^ bad-alignment
                                      ^ bad-alignment
    A(d) -> a {f=1 f=2}
                   ^ bad-attribute
    weights {prob=7 lm=x}
                       ^ bad-number
  `);
  expect(found[0].message).toMatch(/decimal point, not a comma/);
});

it('the diagnostics of tree tables', async () => {
  const found = await checkDiagnostics(`
    source s1: A -> x1:A a
    source s2: A -> b
    source s3: A -> x1:A x1:A
                         ^^^^ repeated-variable
    source s4: A -> c
           ^^ unmapped-row
    target t1: B -> x2:B
    target t2: B -> b
    target t3: B -> x1:C
                       ^ undefined-label
    map s1 <=> t1
        ^^ deleted-variable
               ^^ unbound-variable
    map s2 <=> t22
               ^^^ unknown-row
    map t2 <=> t2
        ^^ unknown-row
    map s3 <=> t2
    map s1 <=> t3
    map s2 <=> t2 {align="0-1"}
                         ^^^^^ bad-alignment
    map s2 <=> t2 {prob=1}
                   ^^^^ bad-attribute
  `);
  expect(found.find(({ code }) => code === 'unknown-row').message).toMatch(/Did you mean 't2'/);
});

it('duplicate-name leaves the later rule out', async () => {
  const fixture = `
    import "other.xrs"
    r: A(a) -> late {count=9}
    ^ duplicate-name
    //- other.xrs
    r: A(a) -> early
  `;
  await checkDiagnostics(fixture);
  expect(await translationsOf(parseFixture(fixture).files, 'a')).toEqual(['early']);
});

it('missing-file, with no warnings that follow from it', () =>
  checkDiagnostics(`
    import "gone.xrs"
           ^^^^^^^^^^ missing-file
    lm "gone.arpa"
       ^^^^^^^^^^^ missing-file
    A(x1:B) -> x1
  `));

it('imports in a cycle are read once', () =>
  checkDiagnostics(`
    import "sub/b.xrs"
    import "main.xrs"
    A(x1:B) -> x1
    //- sub/b.xrs
    import "../main.xrs"
    B(b) -> b
  `));

it('probability-mass', () =>
  checkDiagnostics(`
    A(a) -> a {prob=0.7}
    A(b) -> b {prob=0.7}
                    ^^^ probability-mass
    B(a) -> a {prob=1}
    B(b) -> b
    ^^^^^^^^^ probability-mass
    C(a) -> a {prob=0.1}
    C(b) -> a {prob=0.2}
    C(c) -> a {prob=0.7}
    source s: D -> d
    target t: D -> d {prob=0.6}
    target u: D -> e {prob=0.6}
                           ^^^ probability-mass
    map s <=> t {forward=0.8}
    map s <=> u {forward=0.8}
                         ^^^ probability-mass
  `));

it('duplicate-rule, whatever the numbers, and across files', async () => {
  const found = await checkDiagnostics(`
    import "other.xrs"
    A(x7:B x3:B) -> x3 x7 {count=2}
    ^^^^^^^^^^^^^^^^^^^^^ duplicate-rule
    A(x7:B x3:B) -> x7 x3
    B(b) -> b
    B ::= b -> b
    B(b) -> b
    ^^^^^^^^^ duplicate-rule
    source s: C -> c
    target t: C -> c
    map s <=> t
    map s <=> t
    ^^^^^^^^^^^ duplicate-rule
    //- other.xrs
    A(x1:B x2:B) -> x2 x1
  `);
  expect(found[0].message).toMatch(/repeats line 1 of other.xrs/);
});

it('unary-cycle names the cycle', async () => {
  const [found] = await checkDiagnostics(`
    A ::= x1:B -> x1
    B(D(x1:C)) -> x1 p
    A ::= a -> a
    C ::= x1:A -> x1
    ^^^^^^^^^^^^^^^^ unary-cycle
    D ::= x1:D d -> x1
  `);
  expect(found.message).toMatch(/^C → A → B → C /);
});

it('undefined-label suggests a near name, and is silent about the root of a broken rule', async () => {
  const [found] = await checkDiagnostics(`
    S(x1:NP-c x2:VP) -> x1 x2
         ^^^^ undefined-label
    NP-C(a) -> a
    VP(b -> b
         ^^ syntax
    start Q
          ^ undefined-label
    glue
    ^^^^ undefined-label
  `);
  expect(found.message).toMatch(/Did you mean 'NP-C'\?$/);
});

it('unreachable-rule', () =>
  checkDiagnostics(`
    start S
    S(x1:A B(b)) -> x1
    A(a) -> a
    B(b) -> b
    ^ unreachable-rule
    X ::= a -> phrase
  `));

it('suspicious-character', () =>
  checkDiagnostics(`
    N\u0420(dog) -> gou
    ^^ suspicious-character
    NP\u2013C(d\u200bog) -> \uff581
    ^^^^ suspicious-character
         ^^^^ suspicious-character
                  ^^ suspicious-character
    NN(собака) -> می\u200cروم ３ 名詞Ｐ ❤\ufe0f αβ Tシャツ
  `));

it("marks a Travatar table's tokens, also on lines that the fast path took", () =>
  checkDiagnostics(`
    A ( "語" x0:Z ) ||| x0 ||| p=1
               ^ undefined-label
    A ( x1:A x0:A ) ||| x0 x1 ||| p=1
        ^^^^ never-matches
    A ( x0:A "b" ) ||| "c" ||| p=abc
        ^^^^ deleted-variable
                                 ^^^ bad-number
    A("a") ||| "b" ||| p=1
    ^^^^^^ syntax
    A ( "a" ) ||| "b" ||| p=1 ||| 1 1 1 ||| 0-1
                                            ^^^ bad-alignment
  `));

it('names what a travatar.ini asks for in vain', async () => {
  const ini = '[tm_file]\nrules\n\n[binarize]\ncky\n\n[pop_limt]\n5\n\n[weight_vals]\np=1 p=2 w=0,5\n\nstray';
  const found = diagnosticsOf(await projectOf({ 'travatar.ini': ini, rules: 'A ( "a" ) ||| "b" ||| p=1' }));
  expect(found.map(({ code }) => code)).toEqual([
    'unsupported-option',
    'unsupported-option',
    'bad-attribute',
    'bad-number',
    'syntax',
  ]);
  expect(found[1].message).toMatch(/Did you mean 'pop_limit'/);
});
