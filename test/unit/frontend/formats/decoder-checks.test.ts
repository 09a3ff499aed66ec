import { expect, it } from 'vitest';
import { diagnosticsIn, rulesOf } from './table-checks';

// Each line was seen to stop, or be misread by, its decoder's own reader.

const many = (length, item) => Array.from({ length }, (_, at) => item(at + 1)).join(' ');

it.each([
  ['cdec', '(S [NP] [,]) ||| [1] [2] ||| f=1', ','],
  ['cdec', '(S[dcl] a) ||| b ||| f=1', 'S[dcl]'],
  ['cdec', '[,] ||| a ||| b ||| f=1', ','],
  ['cdec', '[S=SQ] ||| a ||| b ||| f=1', 'S=SQ'],
  ['cdec', '[Goal] ||| a ||| b ||| f=1', 'Goal'],
  ['cdec', '(A [B]) ||| [1] ||| ', '(A [B]) ||| [1]'],
  ['cdec', '(A a) ||| b', '(A a) ||| b'],
  ['cdec', '(A a)  ||| b ||| f=1', '(A a)  '],
  ['cdec', '(A a) ||| b ||| f=1\n ', ' '],
  ['cdec', '# header\n[X] ||| a ||| b ||| f=1', '# header'],
  ['cdec', '[X] ||| a ||| b ||| f=g=1', 'f=g'],
  ['cdec', '[X] ||| a ||| b ||| .5e3', '.5e3'],
  ['cdec', '[X] ||| [X,1] a ||| [01] ||| 1', '[01]'],
  ['cdec', `[X] ||| a ||| b ||| ${many(101, String)}`, '101'],
  ['cdec', `[X] ||| ${many(100, () => '[X]')} ||| ${many(100, (at) => `[${at}]`)} ||| 1`, '[100]'],
  ['joshua', '[X] ||| the |||  ||| 1', '|||'],
  ['joshua', '[X] ||| the ||| ||| 1', '|||'],
  ['joshua', '[X] ||| a ||| b |||', '|||'],
  ['joshua', '[X] ||| a ||| b ||| ||| 0-0', '|||'],
  ['joshua', '[X] ||| a |||  b ||| 1', '  '],
  ['joshua', '[X]  ||| a ||| b ||| 1', '[X]  '],
  ['joshua', '[X] ||| a ||| b ||| 1\n', ''],
  ['joshua', '[X] ||| [ a ||| b ||| 1', '['],
  ['joshua', '[X] ||| a ||| [b] ||| 1', '[b]'],
  ['joshua', '[X] ||| [X,1] a ||| [1] ||| 1', '[1]'],
  ['joshua', '[,] ||| a ||| b ||| 1', ','],
  ['joshua', '[X] ||| a ||| b ||| f=g=1', 'f=g'],
  ['joshua', '[X] ||| a ||| b ||| tm_pt_x=1', 'tm_pt_x'],
  ['joshua', '[X] ||| a ||| b ||| f=1e39', '1e39'],
  ['travatar', 'x0:X @ X ||| x0:X "ne" @ X ||| p=1', 'x0:X'],
  ['travatar', '"a" @ X ||| "b" ||| p=1', '|||'],
  ['travatar', 'A ( "a" ) ||| ||| p=1', '|||'],
  ['travatar', 'A ( "a" ) ||| "b" ||| ||| 1 1 1', '|||'],
  ['travatar', 'A ( "a" ) ||| "b" ||| p=1 |||', '|||'],
  ['niutrans', 'a ||| b ||| X ||| ', '|||'],
  ['niutrans', 'a ||| b |||  X ||| 0', '  X '],
  ['niutrans', 'a  b ||| c ||| X ||| 0', 'a  b '],
  ['niutrans', 'a ||| b ||| X ||| -1e39', '-1e39'],
  ['tiburon', 'q\nq.A(a) -> b\u0085c # 1', 'b\u0085c'],
])('marks what breaks %s in %j', (format, text, marked) => {
  expect(diagnosticsIn(text, format).filter((diagnostic) => !diagnostic.startsWith('suspicious'))).toEqual([
    `breaks-decoder ${marked}`,
  ]);
});

it.each([
  ['cdec', '# header\n(A (, a)) ||| b |||  ||| '],
  ['cdec', '[X] ||| [1] a ||| [1] ||| f=1'],
  ['joshua', '[X] ||| the |||   ||| '],
  ['joshua', '[X] ||| [S[dcl],1] a ||| [S[dcl],1] ] |||  ||| 1-1'],
  ['travatar', 'x0:X @ X ||| x0:A @ B ||| p=1'],
])('finds nothing in what %s loads: %j', (format, text) => expect(diagnosticsIn(text, format)).toEqual([]));

it.each([
  ['cdec', '[X] ||| 1\u00a0000 ||| \u3000 ||| f=1'],
  ['cdec', '(X 1\u00a0000) ||| \u3000 ||| f=1'],
  ['joshua', '[X] ||| 1\u00a0000 ||| \u3000 ||| f=1'],
  ['travatar', 'X ( "1\u00a0000" ) ||| "\u3000" ||| f=1'],
  ['niutrans', '1\u00a0000 ||| \u3000 ||| X ||| 0'],
  ['tiburon', 'q\nq.X(1\u00a0000) -> \u3000'],
])('splits words only at ASCII white space, as %s does: %j', (format, text) => {
  expect(rulesOf(text, format)).toMatchObject([{ source: [{ text: '1\u00a0000' }], target: ['\u3000'] }]);
});
