import { expect, it } from 'vitest';
import { folderWith, xrs } from '../support/command';

const rules = 'X ::= mavi -> blue {lex=-3 count=2}\nX ::= mavi -> azure {lex=-0.1}\n';
const table = 'N ( "mavi" ) ||| "blue" ||| egfp=-3\nN ( "mavi" ) ||| "azure" ||| egfp=-0.1 rare=1\n';
const travatar = (weights) => ({
  'rules.txt': table,
  'g.ini': `[tm_file]\nrules.txt\n\n[weight_vals]\n${weights}\n`,
});
const cdec = (weights) => ({
  'g.ini': 'formalism=scfg\ngrammar=grammar\nweights=weights\n',
  grammar: '[X] ||| mavi ||| blue ||| Lex=-3\n',
  weights,
});

it.each([
  ['g.xrs', { 'g.xrs': `${rules}weights {lexx=5}\n` }, 3, /'lexx'.*Did you mean 'lex'\?/],
  ['g.xrs', { 'g.xrs': `${rules}weights {blue=5}\n` }, 3, /no feature 'blue'/],
  ['g.ini', travatar('EGFP=1'), 5, /'EGFP'.*Did you mean 'egfp'\?/],
  ['g.ini', cdec('Sparse_1 1\nlex 1\nGlue 1\n'), 3, /'lex'.*Did you mean 'Lex'\? The same holds for 1 more/],
])('lint and translate warn of a weight that names no feature: %s %#', (name, files, line, message) => {
  const cwd = folderWith(files);
  expect(xrs(['lint', name, '--json'], { cwd }).json()).toMatchObject([
    { code: 'unknown-weight', severity: 'warning', line, message: expect.stringMatching(message) },
  ]);
  const { status, stderr } = xrs(['translate', name], { cwd, input: '(N mavi)\n' });
  expect([status, stderr]).toEqual([0, expect.stringMatching(message)]);
});

it('but not of 0, of a built-in feature, or of one that only a late rule of a streamed table has', () => {
  const cwd = folderWith({
    ...travatar('egfp=1 rare=1 unk=-1 lm=1 old=0'),
    'g.xrs': `${rules}weights {lex=1 words=1 old=0}\n`,
  });
  expect(xrs(['lint', 'g.ini', 'g.xrs', '--json'], { cwd }).json()).toEqual([]);
});

it('--weights is checked too', () => {
  const cwd = folderWith({ 'g.xrs': rules, wrong: 'lexx 5\n', right: 'lex 5\n' });
  const translate = (weights) => xrs(['translate', 'g.xrs', '--weights', weights], { cwd, input: 'mavi\n' });
  expect(translate('wrong').stderr).toMatch(/^wrong: warning: .*'lexx'.*Did you mean 'lex'\?/);
  expect(translate('right')).toMatchObject({ stdout: 'azure\n', stderr: '' });
});

it('a language model without <unk> is named', () => {
  const model = '\\data\\\nngram 1=3\n\n\\1-grams:\n-99\t<s>\n-1\t</s>\n-1\tblue\n\n\\end\\\n';
  const cwd = folderWith({ 'g.xrs': rules, 'm.arpa': model });
  expect(xrs(['translate', 'g.xrs', '--lm', 'm.arpa'], { cwd, input: 'mavi\n' }).stderr).toContain(
    'has no <unk>',
  );
});

it("explain and tune take a Moses user's escaped translations", () => {
  const cwd = folderWith({
    table: 'water [X] ||| l&apos; eau [X] ||| 0.5 ||| 0-1\n',
    source: 'water\n',
    reference: 'l&apos; eau\n',
  });
  expect(
    xrs(['explain', 'table', 'water', '--expect', 'l&apos; eau', '--json'], { cwd }).json(),
  ).toMatchObject([{ verdict: 'ok' }]);
  const tuning = [
    '--source',
    'source',
    '--reference',
    'reference',
    '--order',
    '2',
    '--iterations',
    '1',
    '-o',
    '-',
  ];
  expect(xrs(['tune', 'table', ...tuning], { cwd }).stdout).toContain('BLEU 100.00');
});
