import { expect, it } from 'vitest';
import { hoverInExcerpt } from '../../../server/src/ide/hover/excerpt';
import { hover } from '../../../server/src/ide/hover/hover';
import { openFixture } from '../../support/fixture';

async function markdownAt(fixture) {
  const { project, document, position } = await openFixture(fixture);
  return hover(project, document, position, (_, line) => `line:${line}`)?.markdown;
}

const hoverAt = async (fixture) => (await markdownAt(fixture)).replace(/\\(.)|\*\*| +$/gm, '$1');

it('shows a rule with its probabilities, comment, features, tree and rivals', async () => {
  const text = await hoverAt(`
    # Passive.
    r$03: VP(VBD(was) x1:VBN) -> bei x1 {count=3 lex=-2}
    VP(VBD(was) x1:VBN) -> x1
    VP(VBD(got) x1:VBN) -> bei x1 {count=4}
    weights {lex=0.5}
  `);
  expect(text.split('\n').filter(Boolean)).toEqual([
    'r3 · tree rule',
    'Passive.',
    'P(rule | root VP) = 0.375 · count 3 of 8, in 3 rules',
    'P(target | source) = 0.75 · count 3 of 4, in 2 rules with this source',
    'P(source | target) = 0.4286 · count 3 of 7, in 2 rules with this target',
    'Rank 2 of 3 rules for VP',
    '`lex=-2` · weight 0.5',
    ...['```text', 'VP ┬ VBD ─ was', '   └ x1:VBN', '```'],
    'Rivals for this source, by P(target | source):',
    '`-> x1` 0.25 · [line 3](line:2)',
  ]);
});

it('explains a share of what stated probabilities leave', async () => {
  expect(await hoverAt('A(a) -> p {prob=0.6}\nA(b) -> q {count=3}\n$0A(c) -> r')).toContain(
    '= 0.1 · count 1 of 4, of the 0.4 left by 1 stated rule',
  );
});

it('counts the rules of the grammar that imports the file', async () => {
  const text = await hoverAt('import "b.xrs"\nA(a) -> p\n//- b.xrs\n$0A(b) -> q');
  expect(text).toContain('as part of main.xrs');
  expect(text).toContain('P(rule | root A) = 0.5');
});

const tables = `
  source s: NP -> x1:NOUN {prob=0.5}
  target t: NP -> the x1:NN {prob=0.25}
  map s <=> t {forward=0.1 backward=0.2}
`;

it.each(['map', 'source', 'target'])(
  'shows the four probabilities and their product on a %s row',
  async (keyword) => {
    expect(await hoverAt(tables.replace(keyword, () => `$0${keyword}`))).toContain(
      [
        'P(s | source parent NP) = 0.5 · as stated',
        'forward P(t | s) = 0.1 · as stated',
        'backward P(s | t) = 0.2 · as stated',
        'P(t | target parent NP) = 0.25 · as stated',
        'Product = 0.0025',
      ].join('\n'),
    );
  },
);

it("shows a variable's label and partner", async () => {
  const text = await hoverAt('S(x1:NP x2:VP) -> x2 x$01 le\nNP(a) -> b');
  expect(text).toMatch(/label `NP`.*source side is item 1 of 2.*1 rule for NP/s);
  expect(await hoverAt(tables.replace('x1:NOUN', () => 'x$01:NOUN'))).toContain(
    'Its partner in [t](line:1) is `x1:NN`',
  );
});

it("shows a Travatar table's scores as probabilities", async () => {
  expect(await hoverAt('$0A ( "a" ) ||| "b" ||| egfp=-0.693147 ||| 1 2 1')).toContain(
    'P(target | source) as extracted: 0.5',
  );
});

it('says that a rule with an error is left out, and nothing on a comment', async () => {
  expect(await hoverAt('$0A(x1:B) -> b')).toContain('left out');
  expect(await markdownAt('A(a) -> b  # co$0mment')).toBeUndefined();
});

it("keeps users' text out of the markup", async () => {
  const markdown = await markdownAt(
    '# <script> [a](command:x) $x_1$\n$0<b>: A(```) -> a\nA(```) -> "`[a](command:x)"',
  );
  const outsideCode = markdown.replace(/(`+)[^]*?(?<!`)\1(?!`)/g, '').replace(/\\./g, '');
  expect(outsideCode).not.toMatch(/<|\(command|\$/);
});

const trained =
  'X ::= x7:X of x3:X -> x3 no x7  {prior=1.386 purity1=0.8 purity2=0.25}  # from: a of b => b no a';

it.each([
  ['a rule', `$0${trained}`],
  ['a rule with a numbered pair', '$0A(a) -> b  # from 3: a of b => b no a'],
  [
    'a rule with only the number',
    'B(a) -> b  # from 31: a => b\nC(a) -> b  # from 3: a of b => b no a\n$0A(a) -> b  # from 3',
  ],
  ['a rule with nothing after its arrow', '$0DT(a) ->  # from: a of b => b no a'],
  ['a map', tables.replace(/map.*/, (map) => `$0${map}  # from: a of b => b no a`)],
])('shows the pair that %s came from', async (_, fixture) => {
  expect(await hoverAt(fixture)).toContain('From: a of b\n⇒ b no a');
});

it('takes no other comment or word for a pair, and keeps a pair out of the markup', async () => {
  expect(await hoverAt('$0A(a) -> "# from: a => b"  # mine')).not.toContain('From:');
  expect(await hoverAt('$0A(a) -> b  # from 1999')).not.toContain('From:');
  const markdown = await markdownAt('$0A(a) -> b  # from: <b> [a](command:x) => *c* => d');
  expect(markdown).toContain('\\<b\\> \\[a\\]\\(command\\:x\\) \\=\\> \\*c\\* \\=\\> d');
});

it('gives each variable the purity of its place on the source side, whatever its number', async () => {
  const rule = await hoverAt(`$0${trained}`);
  expect(rule).toMatch(/Purity of x7 = 0.8, of x3 = 0.25\nHow alike.*`prior=1.386`/s);
  expect(rule).not.toContain('purity1');
  expect(await hoverAt(trained.replace('-> x3', () => '-> $0x3'))).toContain('Purity of x3 = 0.25\n');
  expect(await hoverAt(trained.replace('x7:X', () => '$0x7:X'))).toContain('Purity of x7 = 0.8\n');
  expect(await hoverAt(`$0${trained}\nweights {purity1=2}`)).toContain('`purity1=0.8` · weight 2');
  expect(await hoverAt('X ::= $0x1:X a -> x1')).not.toContain('Purity');
});

it('shows the pair and the purities in an excerpt of a file too large to load', () => {
  const excerpt = {
    path: 'g.xrs',
    format: 'xrs',
    firstLine: 9,
    text: `${trained}\nmap s <=> t  # from: c => d`,
  };
  const at = (line) => hoverInExcerpt(excerpt, { line, character: 0 }, undefined, () => undefined).markdown;
  expect(at(0)).toMatch(/a of b {2}\n⇒ b no a.*x7 = \*\*0.8/s);
  expect(at(1)).toContain('c  \n⇒ d');
});
