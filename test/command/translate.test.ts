import { expect, it } from 'vitest';
import { folderWith, xrs } from '../support/command';

const grammar = 'r1: S(x1:A x2:A) -> x2 x1\nA(a) -> p {count=3}\nA(a) -> q {f=1}';
const run = (args, input, files = {}) =>
  xrs(['translate', 'g.xrs', ...args], { input, cwd: folderWith({ 'g.xrs': grammar, ...files }) });

it('keeps output line N for input N', () => {
  const { status, lines, stderr } = run([], 'a\n\n(S (A a)\n(())\na z\n');
  expect(lines).toEqual(['p', '', '', '', 'p z']);
  expect(stderr).toMatch(/^-:3:1: error: The tree is not closed.*\n-:4:1: warning: /);
  expect(status).toBe(1);
});

it('lists the k best', () => {
  expect(run(['-k', '5'], 'a').lines).toEqual(['0 ||| p ||| -0.287682', '0 ||| q ||| -1.386294']);
});

it('gives the derivation as JSON', () => {
  const [{ derivation }] = run(['--json'], 'a a').json()[0].translations;
  expect(derivation).toMatchObject({
    ...{ kind: 'rule', name: 'r1', rule: 'S(x1:A x2:A) -> x2 x1', file: 'g.xrs', line: 1, span: [0, 2] },
    children: [{ line: 2, span: [0, 1], children: [] }, { span: [1, 2] }],
  });
});

it('writes a derivation of any depth', () => {
  const { status, stdout } = run(['--json'], `${'(A '.repeat(5000)}a${')'.repeat(5000)}`, {
    'g.xrs': 'A(x1:A) -> x1 b\nA(a) -> a',
  });
  expect([status, stdout.match(/"children"/g).length]).toEqual([0, 5000]);
});

it.each(['weights {f=9}', 'f 9 # tuned', 'f=9 words=0'])('takes weights written as %s', (weights) => {
  expect(run(['--weights', 'w'], 'a', { w: weights }).lines).toEqual(['q']);
});

it('refuses bad weights by line', () => {
  expect(run(['--weights', 'w'], 'a', { w: '\nf 0,5' })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/w:2: .*comma/),
  });
});

it('leaves out a rule with an error, and says so', () => {
  const { status, lines, stderr } = run([], 'a', { 'g.xrs': 'A(a -> q\nA(a) -> p' });
  expect([status, lines]).toEqual([0, ['p']]);
  expect(stderr).toMatch(/g.xrs:1:5: error syntax.*\n.*left out/);
});

it('does not run without an imported file', () => {
  expect(run([], 'a', { 'g.xrs': 'import "gone.xrs"' })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/missing-file/),
  });
});

it('refuses an empty file of weights', () => {
  expect(run(['--weights', 'w'], 'a', { w: '' })).toMatchObject({
    status: 2,
    stderr: 'xrs: w holds no weights.\n',
  });
});

it('says when a search flag has no effect', () => {
  const cwd = folderWith({ 'g.xrs': 'A(a) -> b', in: 'a' });
  const noteOn = (...flags) => xrs(['translate', 'g.xrs', 'in', ...flags], { cwd }).stderr;
  expect(noteOn('--search', 'beam')).toMatch(/no language model/);
  expect(noteOn('--beam', '5')).toMatch(/--beam has no effect/);
  expect(noteOn('--stack-limit', '5')).toMatch(/limits have no effect/);
  expect(noteOn('--search', 'rescore', '--beam', '5')).toBe('');
});

it.each(['--weights', '--lm'])('does not take %s and the input both from standard input', (flag) => {
  expect(run([flag, '-'], 'a')).toMatchObject({
    status: 2,
    stderr: 'xrs: Only one file can come from standard input.\n',
  });
});
