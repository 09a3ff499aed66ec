import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, xrs } from '../support/command';
import { requests, trainingArguments } from '../support/synthesis.mjs';

it('xrs train synthesis makes a grammar that translates, tests and takes phrase pairs by hand', () => {
  const cwd = folderWith(requests);
  const run = (args, input = '') => xrs(args, { cwd, input });
  expect(
    run([...trainingArguments, '--json'])
      .json()
      .at(-1),
  ).toMatchObject({ pairs: 34, unreachable: 0, bleu: 100 });
  expect(run(['translate', 'out/grammar.xrs', 'dev.tr'])).toMatchObject({
    stdout: requests['dev.text'],
    stderr: '',
  });

  const plain = run(['translate', 'out/grammar.xrs', '--json'], "Rome'dan uçuşları göster\n\n");
  expect(plain.stderr).toContain('-:1:1: note: The input has no dependency tree');
  const [{ text, synthesis }] = plain.json()[0].translations;
  expect([text, synthesis.words.map(({ head }) => head)]).toEqual([
    'show me the flights from Rome',
    [-1, 0, 3, 0, 5, 3],
  ]);
  expect(plain.lines).toHaveLength(2);

  const test = "test Bern'den ücretleri göster => show me the fares from Bern";
  appendFileSync(join(cwd, 'out/grammar.xrs'), `X ::= Bern'den -> from Bern  {ADP@1=2 PROPN@2=0}\n${test}\n`);
  expect(run(['lint', 'out/grammar.xrs', '--json'])).toMatchObject({ status: 0, stdout: '' });
  run(['filter', 'out/grammar.xrs', '--for', 'dev.tr', '-o', 'small.xrs']);
  expect(run(['translate', 'small.xrs', 'dev.tr']).stdout).toBe(requests['dev.text']);
});

it('training is the same for one seed, and takes the settings of the paper', () => {
  const cwd = folderWith(requests);
  const modelFor = (seed) => {
    xrs([...trainingArguments, '--paper', '--chart=5', '--passes=1', '--seed', seed], { cwd });
    return readFileSync(join(cwd, 'out/synthesis.model'), 'utf8');
  };
  const first = modelFor('1');
  expect(first).toMatch(/^xrs-synthesis 1\nsize 5\nfilter 0.1\nchart 5\nexpansions 200\ngoal 0.8\n/);
  expect([modelFor('1') === first, modelFor('2') === first]).toEqual([true, false]);
});

it.each([
  ['train.text has no dependency trees', '--target', 'train.text'],
  ['does not take --compose', '--compose', '2'],
])('training stops, and says: %s', (message, ...flags) => {
  const { status, stderr } = xrs([...trainingArguments, ...flags], { cwd: folderWith(requests) });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

it('without a development set, training keeps the last of all its passes and reports no BLEU', () => {
  const args = ['train', 'synthesis', '--source', 'train.tr', '--target', 'train.en', '-o', 'out'];
  const run = xrs([...args, '--passes=3', '--json'], { cwd: folderWith(requests) });
  expect(run.json().at(-1)).toMatchObject({ pass: 3, bleu: null });
  expect(run.stderr).not.toContain('BLEU');
});
