import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { detect } from '../../../../server/src/frontend/formats/detect';
import { formats } from '../../../../server/src/frontend/formats/formats';
import { RuleTable } from '../../../../server/src/engine/grammar/rule-table';
import { printRule } from '../../../../server/src/frontend/xrs/print';
import { tableLines } from '../../../../server/src/frontend/transform/convert';
import { checkDiagnostics } from '../../../support/fixture';
import { diagnosticsOf, projectOf, readText, translationsOf } from '../../../support/memory';
import { mutated } from '../../../support/mutations';
import { runs } from '../../../support/runs';

const samples = [
  ['travatar', 'A ( """ ) ||| "|||" "a\\"b" ||| w=2', String.raw`A("\"") -> ||| "a\\\"b"  {w=2}`],
  ['travatar', 'S ( x0:A x1:B ) ||| x1:U x0:V "@" @ T ||| a=b=1', 'S(x1:A x2:B) -> x2 x1 @  {"a=b"=1}'],
  ['travatar', 'A ( "a" ) ||| "b" ||| 0.5 ||| 0-0', 'A(a) -> b  {count=0.5 align="0-0"}'],
  [
    'travatar',
    'x0:X "a" @ X ||| "b" x0:X @ X ||| count=1 ||| 1 2 3',
    'X ::= x1:X a -> b x1  {"count"=1 source_count=2 target_count=3}',
  ],
  [
    'cdec',
    '[X] ||| [X] a [Y] ||| [2] [X] b [1] ||| f=1;0.5 ||| 1-2',
    'X ::= x1:X a x2:Y -> x2 [X] b x1  {f=1 PhraseModel_1=0.5 align="0-1"}',
  ],
  [
    'cdec',
    '(S [NP] (V saw) [.]) ||| [2] mita [1] ||| R=1 ||| 1-1',
    'S(x1:NP V(saw) x2:.) -> x2 mita x1  {R=1 align="0-0"}',
  ],
  [
    'joshua',
    "[GOAL] ||| # [''+X,1] ||| [''+X,1] ||| f=1 2.0E-1 -0.0 ",
    'GOAL ::= "#" x1:\'\'+X -> x1  {f=1 tm_pt_0=-0.2 tm_pt_1=0}',
  ],
  ['joshua', '[GOAL] ||| a ||| b', 'GOAL ::= a -> b'],
  [
    'moses',
    '[X][X] l&apos; [X][NP] [X]||| [X][NP] the [X][X] [S] ||| 1 0 ||| 0-2 1-1 2-0 ||| 4 2 1 ||| f 3 ||| {{Tree [S a]}}',
    'X=S ::= x1:X l\' x2:X=NP -> x2 the x1  {TranslationModel0_0=0 TranslationModel0_1=-100 f=3 source_count=2 target_count=4 align="0-0"}',
  ],
  ['moses', '<s> [X] ||| <s> [X] ||| 1 ||| ||| 0 ||| |||', 'X ::= <s> -> <s>  {TranslationModel0_0=0}'],
];

it.each(samples)('detects and reads the %s line %s', (format, line, expected) => {
  const file = readText(line);
  expect([file.format, file.diagnostics]).toEqual([format, []]);
  expect(printRule(RuleTable.of(file.table).read(0))).toBe(expected);
});

describe('detection', () => {
  it('says what it assumed, only where the sign of a score hangs on it', () => {
    expect(detect('[X] ||| a ||| b ||| 0.5')).toMatchObject({
      format: 'cdec',
      assumption: expect.stringMatching(/Joshua/),
    });
    expect(detect('[X] ||| a ||| b ||| 5.0E-4 ')).toMatchObject({
      format: 'joshua',
      assumption: expect.stringMatching(/negated/),
    });
    expect(detect('[X] ||| a ||| b ||| f=0.5').assumption).toBeUndefined();
    expect(detect('[X] ||| [X,1] a ||| [1] ||| 0.5').assumption).toBeUndefined();
  });

  it('is not misled by a broken first line, or by bars in an .xrs rule', () => {
    expect(detect('A ( "a" -> b\nA ( "a" ) ||| "b" ||| p=1').format).toBe('travatar');
    expect(detect('[X] ::= ||| a ||| -> b ||| c').format).toBe('xrs');
  });

  it.each(['the cat ||| le chat', '[section]\nkey = value', 'Dear reader,'])('does not claim %j', (text) => {
    expect(detect(text).isRecognised).toBe(false);
  });
});

it('translates with a Moses table, whose alignment links the variables', async () => {
  const table =
    '[X][X] de [X][X] [X] ||| [X][X] of [X][X] [X] ||| 1 ||| 0-2 2-0\na [X] ||| A [X] ||| 1\nb [X] ||| B [X] ||| 1';
  expect(await translationsOf({ table }, 'a de b')).toEqual(['B of A']);
});

describe("what would break the file's own decoder", () => {
  it('Travatar', () =>
    checkDiagnostics(`
      A ( "a" ) ||| "b" ||| p=1
      A (  "b" ) ||| "b" ||| p=1
         ^^ breaks-decoder
      A ( "c" ) ||| "b" |||\tp=1
                        ^^^ breaks-decoder
      A ( "a" ) ||| "c" ||| p=1
      ^^^^^^^^^^^^^^^^^ split-source
    `));

  it('cdec', () =>
    checkDiagnostics(`
      [X] ||| [X] a ||| [1] ||| f=.5
                                  ^^ breaks-decoder
      # comment
      ^^^^^^^^^ breaks-decoder
      [X] ||| [X,2] [X,1] ||| [1] [2] ||| f=1
              ^^^^^ breaks-decoder
      [X] ||| [X,1] b ||| [Y,1] ||| f=1
                           ^ syntax
      [X] ||| [X,1] c ||| [X] ||| f=1
              ^^^^^ deleted-variable
    `));

  it('Moses', () =>
    checkDiagnostics(`
      a [X] ||| b [X] ||| -1
                          ^^ bad-number
      [X][X] a [X] ||| [X][X] [X] ||| 1 |||
      ^^^^^^ deleted-variable
                       ^^^^^^ unbound-variable
      a [X] ||| c [X] ||| 1 ||| 0-1
                                ^^^ bad-alignment
    `));
});

it('checks the scores of an extracted table against one another', () =>
  checkDiagnostics(`
    a [X] ||| p [X] ||| 1 1 0.5 1 ||| ||| 1 2 1
    a [X] ||| q [X] ||| 1 1 0.9 1 ||| ||| 1 2 1
    ^^^^^^^^^^^^^^^ count-mismatch
    a [X] ||| r [X] ||| 1 1 0.5 1 ||| ||| 1 2 1
    ^^^^^^^^^^^^^^^ probability-mass
    b [X] ||| s [X] ||| 1 1 1 ||| ||| 1 1 1
    ^^^^^^^^^^^^^^^ score-count
    c [X] ||| t [X] ||| 1 nan 1 1 ||| ||| 1 1 1
                          ^^^ bad-number
  `));

it.each(['travatar', 'cdec', 'joshua', 'moses'])(
  'the %s parser takes any line, and keeps its diagnostics within it',
  (format) => {
    const lines = samples.filter(([name]) => name === format).map(([, line]) => line);
    fc.assert(
      fc.property(mutated(lines), (text) => {
        for (const { span } of formats[format].parse(text).diagnostics)
          expect(0 <= span.start && span.start <= span.end && span.end <= text.length).toBe(true);
        expect(readText(text, format).format).toBe(format);
      }),
      { numRuns: runs(3000) },
    );
  },
);

it('a Tiburon file lints clean whatever its weights add up to, and is written back with them', async () => {
  const text = `${'% note\n'.repeat(20)}q\nq.A(x0:) -> q.x0 b # 0.9\nq.A(a) -> c # 0.8\n`;
  const project = await projectOf({ transducer: text });
  expect([project.root.format, diagnosticsOf(project)]).toEqual(['tiburon', []]);
  expect([...tableLines(project, formats.tiburon.writer, true, () => {})]).toEqual([
    'q',
    'q.A(x0:A) -> q.x0 b # 0.9',
    'q.A(a) -> c # 0.8',
  ]);
});
