import { expect, it } from 'vitest';
import { folderWith, xrs } from '../support/command';

const explain = (...args) => xrs(['explain', 'test/conformance/cases/reading.xrs', ...args]);

it.each([
  [['I too'], { verdict: 'ok', best: { text: 'wo ye' } }],
  [
    ['I sing', '--expect', 'wo chang'],
    { verdict: 'no-derivation', gaps: [{ span: [1, 2], missingRule: 'X ::= sing -> chang' }] },
  ],
  [
    ['I too', '--expect', 'wo yiyang'],
    { verdict: 'unreachable', unproducedWords: ['yiyang'], shortfalls: [{ text: 'too' }] },
  ],
  [
    ['I enjoy reading books', '--expect', 'wo xihuan shu yuedu'],
    {
      verdict: 'outscored',
      margin: expect.closeTo(Math.log(3)),
      onlyInExpected: [{ line: 3 }],
      fixes: [{ changes: [{ line: 3, count: 4 }] }],
    },
  ],
])('gives the verdict on %j', (args, expected) => {
  const { status, json } = explain(...args, '--json');
  expect([status, json()]).toMatchObject([0, [expected]]);
});

it('prints the explanation and the fix', () => {
  expect(explain('I sing', '--expect', 'wo chang').stdout).toMatch(
    /No rule covers 'sing' as X.*Fix: Add the rule X ::= sing -> chang\n$/s,
  );
});

it('exits with 1 on a broken input', () => {
  expect(explain('(S (A a)')).toMatchObject({ status: 1, stderr: expect.stringMatching(/not closed/) });
});

it('lists the rules that nearly match, as JSON', () => {
  const cwd = folderWith({ 'g.xrs': 'NP(DT(the) x1:NN) -> x1\nNN(dog) -> gou\nDT(a) -> yi\n' });
  const [{ gaps }] = xrs(['explain', 'g.xrs', '(NP (DT a) (NN dog))', '--json'], { cwd }).json();
  expect(gaps[0].nearMatches).toMatchObject([{ line: 1, message: expect.stringContaining('the') }]);
});

it('gives the values that clash, as JSON, also in reverse', () => {
  const rules = 'NP(x1:DT{$gen} x2:NN{$gen}) -> x1 x2\nDT{f}(the) -> la\nNN{m}(dog) -> perro';
  const cwd = folderWith({ 'g.xrs': `param gen: m f\n${rules}\n` });
  const [{ disagreements }] = xrs(['explain', 'g.xrs', 'la perro', '--reverse', '--json'], { cwd }).json();
  expect(disagreements).toMatchObject([
    {
      message: "'perro' is masculine here, but 'la' is feminine.",
      claims: [{ rule: { line: 4 } }, { rule: { line: 3 } }],
      tiedBy: [{ line: 2 }],
    },
  ]);
});
