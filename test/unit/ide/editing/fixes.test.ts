import { expect, it } from 'vitest';
import { quickFixes } from '../../../../server/src/ide/editing/quick-fixes';
import { applyEdits, editFixture, filesOf } from '../../../support/editing';
import { diagnosticsOf, projectOf } from '../../../support/memory';

async function fixesFor(before, code) {
  const { sources, document, workspace, files } = editFixture(before);
  const found = diagnosticsOf(await workspace.projectFor(document.path)).filter((one) => one.code === code);
  expect(found).not.toEqual([]);
  return { files, found, fixes: await quickFixes(sources, document, found, found[0].range) };
}

/** The first fix, or the one with this title, turns `before` into `after` and ends the diagnostic. */
async function check(before, code, after, title = '') {
  const { files, found, fixes } = await fixesFor(before, code);
  const fixed = applyEdits(files, fixes.find((fix) => fix.title.includes(title)).edits);
  expect(fixed).toEqual(filesOf(after));
  const left = diagnosticsOf(await projectOf(fixed)).filter((one) => one.code === code);
  expect(left.length).toBeLessThan(found.length);
}

const rows = 'source np1: A -> a\ntarget tp1: A -> b\n';

it.each([
  ['A(x1:B x2:B) -> x1 de {count=2}', 'deleted-variable', 'A(x1:B x2:B) -> x1 x2 de {count=2}'],
  ['A(x1:B x2:B) -> x1 de', 'deleted-variable', 'A(x1:B x2:B) -> x1 de x2', 'at the end'],
  ['A(x1:B x2:B) -> a x2', 'deleted-variable', 'A(x1:B x2:B) -> a x1 x2'],
  ['A(x1:B) ->', 'deleted-variable', 'A(x1:B) -> x1'],
  ['A(x1:B) -> x2', 'deleted-variable', 'A(x1:B) -> x1'],
  [
    'source s: A -> x1:B\ntarget t: A -> b\nmap s <=> t',
    'deleted-variable',
    'source s: A -> x1:B\ntarget t: A -> b x1:B\nmap s <=> t',
  ],
  ['A(x1:B) -> x3 a', 'unbound-variable', 'A(x1:B) -> x1 a'],
  ['A(a) -> x3 a', 'unbound-variable', 'A(a) -> a'],
  ['A(a) -> a\n  x3 b', 'unbound-variable', 'A(a) -> a\n  b'],
  ['A(a) -> x86', 'unbound-variable', 'A(a) -> "x86"', 'word'],
  ['A(x1:B x2:B) -> x1 x1', 'repeated-variable', 'A(x1:B x2:B) -> x1 x2'],
  ['A(x1:B) -> x1 a x1', 'repeated-variable', 'A(x1:B) -> x1 a'],
  ['A(x1:B x1:C) -> x3 x1', 'repeated-variable', 'A(x1:B x3:C) -> x3 x1'],
  ['A(x1:B x1:C) -> x1 a x1', 'repeated-variable', 'A(x1:B x2:C) -> x1 a x2'],
  ['A(x1:B x1:C) -> x1 a', 'repeated-variable', 'A(x1:B x2:C) -> x1 x2 a'],
  ['source s: A -> x1:B x1:C', 'repeated-variable', 'source s: A -> x1:B x2:C'],
  ['A(a) -> a {prob=0,5}', 'bad-number', 'A(a) -> a {prob=0.5}'],
  ['A(a) -> a {count=1,000}', 'bad-number', 'A(a) -> a {count=1000}', '1000'],
  ['A(a) -> a {lex=−2, count=3}', 'bad-number', 'A(a) -> a {lex=-2 count=3}'],
  ['A(a) -> a {prob=7%}', 'bad-number', 'A(a) -> a {prob=0.07}'],
  ['A(a) -> a {prob=3}', 'bad-number', 'A(a) -> a {count=3}'],
  ['A(a) -> a {align="0-0 0-1"}', 'bad-alignment', 'A(a) -> a {align="0-0"}'],
  ['A(a) -> a {align=1-1}', 'bad-alignment', 'A(a) -> a'],
  ['A(a) -> a {count=1 count=2}', 'bad-attribute', 'A(a) -> a {count=1}'],
  [`${rows}map np1 <=> tp1 {prob=1}`, 'bad-attribute', `${rows}map np1 <=> tp1 {forward=1}`],
  ['A(d\u200bo\u200bg) -> a', 'suspicious-character', 'A(dog) -> a'],
  ['A(a) -> a \u200b', 'suspicious-character', 'A(a) -> a'],
  ['A(x1:N\u0420) -> x1', 'suspicious-character', 'A(x1:NP) -> x1'],
  ['A(x1:B) -> ｘ１', 'suspicious-character', 'A(x1:B) -> x1'],
  ['A(B(C(a) -> a', 'syntax', 'A(B(C(a))) -> a'],
  ['A(a)) -> a', 'syntax', 'A(a) -> a'],
  ['A(a) => a', 'syntax', 'A(a) -> a'],
  ['A(a) ->a', 'syntax', 'A(a) -> a'],
  ['test a -> b', 'syntax', 'test a => b'],
  ['A(x1:B) -> x1:B', 'syntax', 'A(x1:B) -> x1'],
  ['A(a) -> a {count=2  # c', 'syntax', 'A(a) -> a {count=2}  # c'],
  ['A(a) -> (', 'syntax', 'A(a) -> "("'],
  ['start(a) -> a', 'syntax', '"start"(a) -> a'],
  ['import "a.xrs', 'syntax', 'import "a.xrs"'],
  ['# c\n  A(a) -> a', 'syntax', '# c\nA(a) -> a'],
  ['S(x1:PN) -> x1\nNP(a) -> a', 'undefined-label', 'S(x1:NP) -> x1\nNP(a) -> a'],
  ['A(a) -> a {lex=1}\nweights {lxe=2}', 'unknown-weight', 'A(a) -> a {lex=1}\nweights {lex=2}'],
  ['test (S (NP (-NONE- *)) (V go))', 'treebank-annotation', 'treebank\ntest (S (NP (-NONE- *)) (V go))'],
  ['start s\nS(a) -> a', 'undefined-label', 'start S\nS(a) -> a'],
  [`${rows}map np2 <=> tp1`, 'unknown-row', `${rows}map np1 <=> tp1`],
  [`${rows}map tp1 <=> np1`, 'unknown-row', `${rows}map np1 <=> tp1`],
  ['source s: A -> a  # why\nA(a) -> a', 'unmapped-row', '# why\nA(a) -> a'],
  [
    'r1: A(a) -> a\nr1: A(b) -> b\nr2: A(c) -> c',
    'duplicate-name',
    'r1: A(a) -> a\nr3: A(b) -> b\nr2: A(c) -> c',
  ],
  ['import "lex"\n//- lex.xrs\nA(a) -> a', 'missing-file', 'import "lex.xrs"\n//- lex.xrs\nA(a) -> a'],
  [
    'A(x1:B) -> x1\nr: A(x2:B) -> x2 {count=2 prob=0.5} # c\nA(x1:B) -> x1\nB(b) -> b',
    'duplicate-rule',
    'r: A(x1:B) -> x1  {count=4 prob=0.5}\n# c\nB(b) -> b',
  ],
  [
    'import "a.xrs"\nA(a) -> a\n//- a.xrs\nA(a) -> a {count=2}',
    'duplicate-rule',
    'import "a.xrs"\n//- a.xrs\nA(a) -> a {count=3}',
  ],
  [
    `${rows}source np2: A -> a\nmap np2 <=> tp1`,
    'duplicate-rule',
    'source np1: A -> a  {count=2}\ntarget tp1: A -> b\nmap np1 <=> tp1',
  ],
  [`${rows}map np1 <=> tp1\nmap np1 <=> tp1`, 'duplicate-rule', `${rows}map np1 <=> tp1  {count=2}`],
  [
    'import "a.xrs"\nA(a) -> a {prob=0.8}\n//- a.xrs\nA(b) -> b {prob=0.4}',
    'probability-mass',
    'import "a.xrs"\nA(a) -> a {prob=0.666667}\n//- a.xrs\nA(b) -> b {prob=0.333333}',
  ],
  [
    'A(a) -> a {prob=1}\nA(b) -> b {count=3}',
    'probability-mass',
    'A(a) -> a {prob=0.25}\nA(b) -> b {count=3}',
  ],
  [
    'source s: A -> a {prob=1}\nsource r: A -> b {prob=1}',
    'probability-mass',
    'source s: A -> a {prob=0.5}\nsource r: A -> b {prob=0.5}',
  ],
  [
    `${rows}target u: A -> c\nmap np1 <=> tp1 {forward=1 backward=1}\nmap np1 <=> u {forward=1}`,
    'probability-mass',
    `${rows}target u: A -> c\nmap np1 <=> tp1 {forward=0.5 backward=1}\nmap np1 <=> u {forward=0.5}`,
  ],
  [
    `${rows}target u: A -> c\nmap np1 <=> tp1 {forward=1}\nmap np1 <=> u {backward=1}`,
    'probability-mass',
    `${rows}target u: A -> c\nmap np1 <=> tp1 {forward=0.5}\nmap np1 <=> u {backward=1}`,
  ],
])('fixes %j (%s)', (before, code, after, title = '') => check(before, code, after, title));

it.each([
  ['A(a) -> a {lex=1}\nA(a) -> a {lex=2}', 'duplicate-rule'],
  ['import "a.gz"\nA(a) -> a\n//- a.gz\nA(a) -> a', 'duplicate-rule'],
  ['import "locked.xrs"\nA(a) -> a {prob=1}\n//- locked.xrs\nA(b) -> b {prob=1}', 'probability-mass'],
  ['S(x1:WHADVP) -> x1', 'undefined-label'],
  ['A(a) -> a {count=many}', 'bad-number'],
])('offers nothing for %j (%s)', async (before, code) =>
  expect((await fixesFor(before, code)).fixes).toEqual([]),
);
