import fc from 'fast-check';
import { expect, it } from 'vitest';
import { splitLines } from '../../../../server/src/base/text';
import { SourceDocument } from '../../../../server/src/ide/document';
import { formattingEdits } from '../../../../server/src/ide/editing/formatting';
import { formatText } from '../../../../server/src/frontend/xrs/format';
import { tokenize } from '../../../../server/src/frontend/xrs/lexer';
import { applyToText } from '../../../support/editing';
import { dedent } from '../../../support/fixture';
import { grammars, printGrammar } from '../../../support/random-grammar';

const format = (text) => formatText(text).text;

it('aligns the columns of each table by display width', () => {
  const after = `
    source θ1:  S     -> x1:NP は  {prob=0.28}  # one
    # between
    source θ10: 動詞P -> e\u0301         {count=2}    # two
    source θ2:  V     -> a long row with nothing after it
    target t: A -> a

    target long: B -> b
    map θ1  <=> t     {forward=1}
    map θ10 <=> long  {forward=1}`;
  expect(format(dedent(after).replace(/ +/g, ' '))).toBe(`${dedent(after)}\n`);
});

it.each([
  ['r1:   S (x1:NP,  PUNC ( . ) )→ x1   。{ count = 3 }#c  ', 'r1: S(x1:NP, PUNC(.)) → x1 。  {count=3}  #c'],
  ['weights{ lm = 1 }     # kept', 'weights {lm=1}     # kept'],
  ['A( a  # c \n# d\n\t  b )  ->  c', 'A(a  # c\n# d\n\t  b) -> c'],
  ['test  (S  (A a)\n   (B b))  =>  "a  b"', 'test (S  (A a)\n   (B b)) => "a  b"'],
  ['A( a , ) -> b', 'A(a ,) -> b'],
  ['A(a, ) -> b', 'A(a, ) -> b'],
  ['A( a  -> b  ', 'A( a  -> b  '],
])('formats %j', (before, after) => expect(format(before)).toBe(`${after}\n`));

it("keeps each line's ending", () => {
  expect(format('A( a) -> b\r\n\r\n# c \nglue')).toBe('A(a) -> b\r\n\r\n# c\nglue\r\n');
});

it('formats only the lines of a range, by the columns of their table', async () => {
  const text = 'map a  <=> b\nmap ccc   <=> d\nA( a) -> b';
  const range = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };
  expect(applyToText(text, await formattingEdits(new SourceDocument('g.xrs', text), range))).toBe(
    'map a   <=> b\nmap ccc   <=> d\nA( a) -> b',
  );
});

const gap = fc.constantFrom('', ' ', ' ', ' ', ' ', '   ', '\t', '\u3000', '\n ', ' # c \n  ');
const symbol = fc.constantFrom(
  'a',
  '動詞',
  ',',
  'a,',
  'b:',
  '"a b"',
  '"#"',
  'x1:,',
  'x2:"("',
  'test',
  '=',
  'e\u0301',
);
const templates = [
  '_ ( _ _ ( _ ) ) -> _ { a = 1 }',
  'r: _ ( _ , _ ) → _',
  '_ ::= _ _ -> _ #c',
  'source s: _ -> _ _ { prob = 1 } #c',
  'source long: _ -> _',
  'target t: _ -> { a = "" }',
  'map _ <=> _ { } #c',
  'test ( _ ( _ _ ) ) => _',
  'test _ _ =>',
  'weights { _ = 1 }',
  '# _',
  '',
];
const statement = fc.constantFrom(...templates).chain((template) => {
  const pieces = template.split(' ').flatMap((piece) => [piece === '_' ? symbol : fc.constant(piece), gap]);
  return fc.tuple(...pieces, fc.constantFrom('\n', '\n', '\r\n', '\r')).map((parts) => parts.join(''));
});
const texts = fc.oneof(
  fc.array(statement).map((lines) => lines.join('')),
  fc.array(statement, { minLength: 10 }).map((lines) => lines.join('').replace(/\n /g, ' ')),
  grammars('mixed').map(printGrammar),
);

/** All that the statements say, without where they say it. */
function meaningOf(text) {
  return new SourceDocument('g.xrs', text).statements.map(({ line, text, parsed }) => ({
    line,
    syntax: JSON.stringify(parsed.syntax, (key, value) =>
      key === 'start' || key === 'end' ? undefined : value,
    ),
    diagnostics: parsed.diagnostics.map(({ code }) => code),
    comments: tokenize(text).comments.map(({ image }) => image.trimEnd()),
    broken: parsed.syntax.kind === 'broken' && text,
  }));
}

it('is idempotent, and changes only white space and never the meaning', () => {
  fc.assert(
    fc.property(texts, (text) => {
      const formatted = format(text);
      expect(format(formatted)).toBe(formatted);
      expect(formatted.replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
      expect(meaningOf(formatted)).toEqual(meaningOf(text));
    }),
  );
});

it('gives the same lines in the editor', async () => {
  await fc.assert(
    fc.asyncProperty(texts, async (written) => {
      const text = splitLines(written).join('\n');
      expect(applyToText(text, await formattingEdits(new SourceDocument('g.xrs', text)))).toBe(format(text));
    }),
  );
});
