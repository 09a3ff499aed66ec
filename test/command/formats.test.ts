import { describe, expect, it } from 'vitest';
import { folderWith, xrs } from '../support/command';

const run = (files, args, input = '') => xrs(args, { cwd: folderWith(files), input });

it.each([
  [
    'no space after ###',
    'NN("tea") -> "cha" ###id=1 gt_prob=e^-5\nNN("tea") -> "ocha" ###id=2 gt_prob=e^-0.1\n',
  ],
  [
    'a mistyped rule',
    'NN("tea") -> "cha" ### id=1 count=1\nNN("tea") -> "ocha" ### id=2 count=9\nNP(DT("the") X0:NN) -> x0 ### id=3 count=1\n',
  ],
])('ISI rules with %s keep their scores, in a file named .xrs too', (_, rules) => {
  expect(run({ 'g.xrs': rules }, ['translate', 'g.xrs'], '(NN tea)\n').lines).toEqual(['ocha']);
});

describe('a file in no known format gets one message', () => {
  const prose = 'the cat sat on the mat .\n'.repeat(400);
  it.each([
    ['g.rtg', 'q\nq -> S(n)\nn -> tea # 0.5\n', 'regular tree grammar'],
    ['niutrans.config', 'param="Phrase-Table"    value="phrase.table"\n', 'NiuTrans configuration'],
    ['m.arpa', '\\data\\\nngram 1=1\n\n\\1-grams:\n-1\ta\n\\end\\\n', 'ARPA language model'],
    ['trees', '(S (NN a))\n(S (NN b))\n', 'file of trees'],
    ['links', '0-0 1-1\n0-1\n', 'word alignment'],
    ['weights', 'LM 0.5\nw -1\nunk -10\n', 'file of weights'],
    ['text', prose, 'none of the formats'],
    ['text.xrs', prose, 'none of the formats'],
    ['odd-test', `test the water\n${prose}`, 'none of the formats'],
    ['odd-rule', `[X] ||| a ||| b ||| 1\n${prose}`, 'none of the formats'],
  ])('%s', (name, text, message) => {
    const cwd = folderWith({ [name]: text, 'importer.xrs': `import "${name}"\n` });
    for (const file of [name, 'importer.xrs'])
      expect(xrs(['lint', file, '--json'], { cwd }).json()).toMatchObject([
        { file: name, line: 1, code: 'unknown-format', message: expect.stringContaining(message) },
      ]);
    expect(xrs(['translate', name], { cwd, input: 'a\n' })).toMatchObject({ status: 2, stdout: '' });
  });

  it("but a beginner's .xrs file gets one for each line, and so does any file that is said to be one", () => {
    const text = 'S -> NP VP\nNP -> dog\n';
    const linesOf = ({ json }) => json().map(({ line }) => line);
    expect(linesOf(run({ 'g.xrs': text }, ['lint', 'g.xrs', '--json']))).toEqual([1, 2]);
    expect(linesOf(run({ g: text }, ['lint', 'g', '--format', 'xrs', '--json']))).toEqual([1, 2]);
  });
});

it.each(['', '# Nothing yet.\n', 'glue\n', 'NN(dog -> inu\n'])(
  'translate refuses %j, which has no rule',
  (text) => {
    expect(run({ 'g.xrs': text }, ['translate', 'g.xrs'], 'dog\n')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('g.xrs holds no rule'),
    });
  },
);

const weights = Array.from({ length: 400 }, (_, at) => `f${at}=0`);

it.each([
  ['one long line', `weights {${weights.join(' ')}}\n`],
  ['a statement of many lines', `weights {\n  ${weights.join('\n  ')}}\nX ::= a -> b\n`],
  [
    'many long lines',
    Array.from({ length: 25 }, (_, at) => `X ::= a${at} -> b {${weights.join(' ')}}\n`).join(''),
  ],
])('a grammar of %s is read, under any name', (_, grammar) => {
  expect(run({ grammar }, ['lint', 'grammar', '--json'])).toMatchObject({ status: 0, stdout: '' });
});
