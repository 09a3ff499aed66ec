import { describe, expect, it } from 'vitest';
import { detectFormat } from '../../../../server/src/frontend/formats/detect';
import { formats } from '../../../../server/src/frontend/formats/formats';
import { printRule } from '../../../../server/src/frontend/xrs/print';
import { checkDiagnostics } from '../../../support/fixture';
import { readText, translationsOf } from '../../../support/memory';
import { diagnosticsIn, fuzz, rulesOf, throughXrs, write } from './table-checks';

const lines = [
  '#X de #X ||| #2 of #1 ||| X ||| -0.5 -1 0 -2 1 0',
  'mao ||| the cat ||| X ||| 0 -1.5 0 -1e-3 1 0 ||| 0-1',
  '#CD=QP zuoyou ||| about #1 ||| NP=LCP ||| 0 -3 0 -3 1 -2.5 -2 1 1 1 0 ||| 0-1 1-0',
  '#, a ||| # #1 ||| ,=. ||| 0 0 0 0 1 0',
  'le ||| <NULL> ||| X ||| -1 -1 -1 -1 1 0',
];
const { recognises, meaningOf } = formats.niutrans;

describe('NiuTrans', () => {
  it.each(lines)('detects %s', (line) => expect(detectFormat(line)).toBe('niutrans'));

  it.each([
    '[X] ||| a ||| b ||| 0.5 1',
    'a [X] ||| b [X] ||| 0.5 ||| 1',
    'A ( "a" ) ||| "b" ||| p=1 ||| 1 1 1',
    '(A a) ||| b ||| 0.5 ||| 0-0',
    'X ::= a ||| b -> c',
  ])('leaves %s alone', (line) => expect(recognises(line)).toBe(false));

  it('reads label pairs as one label, and links between words only', () => {
    const [rule] = rulesOf(lines[2]);
    expect(printRule({ ...rule, features: rule.features.slice(5, 6) })).toBe(
      'NP=LCP ::= x1:CD=QP zuoyou -> about x1  {niutrans_5=-2.5 align="0-0"}',
    );
  });

  it('translates, with <NULL> as no word', async () => {
    const table = [
      ...lines.slice(0, 2),
      'weiba ||| tail ||| X ||| 0',
      lines[4],
      '#X #X ||| #1 #2 ||| X ||| 0',
    ];
    expect(await translationsOf(table.join('\n'), 'mao de weiba le')).toEqual(['tail of the cat']);
  });

  it('marks diagnostics where they stand', () =>
    checkDiagnostics(`
      a ||| b ||| X ||| 0 0
      c #Y ||| #1 #2 ||| X ||| 0 nan
                  ^^ unbound-variable
                                 ^^^ bad-number
      d #Y ||| #1 ||| X ||| 0 0
         ^ undefined-label
    `));

  it.each([
    ['a ||| <NULL> ||| X ||| 0', 'breaks-decoder <NULL>'],
    ['a # b ||| c ||| X ||| 0', 'breaks-decoder #'],
    ['a#b ||| c ||| X ||| 0', 'breaks-decoder a#b'],
    ['a ||| #tag ||| X ||| 0', 'breaks-decoder #tag'],
    ['a ||| 1 2 3 4 5 6 7 8 9 ||| X ||| 0', 'breaks-decoder 1 2 3 4 5 6 7 8 9'],
    ['$date a ||| b ||| X ||| 0', 'breaks-decoder $date'],
    ['a\t||| b ||| X ||| 0', 'breaks-decoder |||'],
    ['a ||| b ||| X ||| 0  -1', 'breaks-decoder -1'],
    ['#X a ||| <NULL> b ||| X ||| 0', 'deleted-variable #X'],
    ['a ||| b ||| X ||| 0 ||| 0-1', 'bad-alignment 0-1'],
    ['a ||| b ||| -1 -2 ||| 0-0', 'syntax -1'],
    ['a ||| b ||| X', 'syntax a ||| b ||| X'],
  ])('reports %s', (line, diagnostic) => expect(diagnosticsIn(line, 'niutrans')).toEqual([diagnostic]));

  it('says what it does not read', () => {
    expect([...readText(`${lines[1]} ||| 7`).unread.keys()]).toEqual(['columns after the alignment']);
  });

  it('knows the sixth score by the number of scores', () => {
    expect(meaningOf('niutrans_0', 6).probability(Math.log(0.25))).toBeCloseTo(0.25);
    expect(meaningOf('niutrans_4', 6)).toBeUndefined();
    expect(meaningOf('niutrans_5', 6)).toBeUndefined();
    expect(meaningOf('niutrans_5', 11).meaning).toContain('P(rule | root)');
  });

  it('survives conversion to .xrs and back', () => {
    const back = throughXrs(lines.join('\n'), 'niutrans');
    expect(back.notes.filter((note) => !note.startsWith('kept'))).toEqual([]);
    expect(rulesOf(back.text)).toEqual(rulesOf(lines.join('\n')));
  });

  it('notes what it cannot write', () => {
    const { text, notes } = write(rulesOf('A(B(b)) -> c {logprob=-1 f=2}\nA("#b") -> c'), 'niutrans');
    expect(text).toBe('b ||| c ||| A ||| -1');
    expect(notes.map((note) => note.split(':')[0])).toEqual([
      'dropped',
      'changed',
      'dropped',
      expect.stringMatching(/^kept/),
      'left out',
    ]);
  });

  it('withstands damaged lines', () => fuzz('niutrans', lines));
});
