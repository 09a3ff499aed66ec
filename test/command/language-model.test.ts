import { describe, expect, it } from 'vitest';
import { folderWith, xrs } from '../support/command';
import { crowdedRules, modelLiking, teaRules } from '../support/tea-model';

const files = {
  'm.arpa': modelLiking('strong'),
  'crowded.xrs': `${crowdedRules}lm "m.arpa"`,
  'plain.xrs': teaRules,
  'g.xrs': `${teaRules}lm "m.arpa"`,
  'other.arpa': modelLiking('powerful'),
  'm.bin': 'mmap lm http://kheafield.com/code format version 5\n\0\0\0\x80',
};
const run = (args, input = 'nong cha', more = {}) =>
  xrs(args, { input, cwd: folderWith({ ...files, ...more }) });

it.each([
  ['plain.xrs', 'powerful tea'],
  ['plain.xrs --lm m.arpa', 'strong tea'],
  ['g.xrs', 'strong tea'],
  ['g.xrs --lm other.arpa', 'powerful tea'],
  ['g.xrs --search exact', 'powerful tea'],
  ['crowded.xrs --beam 100000', 'strong tea'],
  ['g.xrs --search beam', 'strong tea'],
  ['g.xrs --search rescore', 'strong tea'],
  ['g.xrs --search rescore --beam 1', 'powerful tea'],
])('translate %s gives %s', (args, text) => {
  expect(run(['translate', ...args.split(' ')])).toMatchObject({ status: 0, lines: [text], stderr: '' });
});

it('keeps the order of the inputs on several threads', () => {
  // Enough work for the threads to start, in inputs of uneven length, so that they finish out of turn.
  const inputs = Array.from({ length: 200 }, (_, at) => `${'a '.repeat(14 + (at % 4) * 3)}n${at}`);
  const rules = inputs.map((_, at) => `X ::= n${at} -> m${at}`);
  const long = [
    'lm "m.arpa"',
    'X ::= x1:X x2:X -> x1 x2',
    'X ::= a -> tea',
    'X ::= a -> strong',
    ...rules,
  ].join('\n');
  const { status, lines } = run(['translate', 'long.xrs', '--jobs', '3'], inputs.join('\n'), {
    'long.xrs': long,
  });
  expect(lines.map((line) => line.split(' ').at(-1))).toEqual(inputs.map((_, at) => `m${at}`));
  expect(status).toBe(0);
});

describe.each([
  ['gone.arpa', /gone\.arpa.*no such file|There is no file 'gone\.arpa'/],
  ['m.bin', /m\.bin is a binary model of KenLM.*Name the ARPA file/],
])('with the model %s', (name, message) => {
  const naming = { 'g.xrs': `${teaRules}lm "${name}"\ntest nong cha` };

  it.each([`translate plain.xrs --lm ${name}`, 'translate g.xrs', 'explain g.xrs cha', 'test g.xrs'])(
    '%s says why it cannot run',
    (args) => {
      const result = run(args.split(' '), 'nong cha', naming);
      expect(result.stderr).not.toMatch(/left out/);
      expect(result).toMatchObject({
        status: 2,
        stdout: '',
        stderr: expect.stringMatching(message),
      });
    },
  );

  it('an exact search still runs', () => {
    expect(run(['translate', 'g.xrs', '--search', 'exact'], 'nong cha', naming).lines).toEqual([
      'powerful tea',
    ]);
  });
});

it.each([
  ['model', 'g.xrs', 'powerful tea', 1.9 * Math.LN10 - Math.log(3)],
  ['search', 'crowded.xrs', 'strong tea', Math.log(4) - 1.9 * Math.LN10],
])('explains a %s error as JSON', (error, grammar, expected, margin) => {
  expect(run(['explain', grammar, 'nong cha', '--expect', expected, '--json']).json()).toMatchObject([
    { verdict: 'outscored', error, margin: expect.closeTo(margin, 3), expected: { text: expected } },
  ]);
});
