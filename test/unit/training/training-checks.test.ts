import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readCorpus } from '../../../server/src/training/corpus';
import { fillModelFolder } from '../../../server/src/training/model-folder';
import { checkFirstPairs } from '../../../server/src/training/plain-text';
import { folderWith } from '../../support/command';

it.each([
  ['de', 'en', /warning: The pairs seem to be from English into German. Give --text en:de/],
  ['tr', 'en', /from English into Turkish/],
  ['en', 'de', /^$/],
  ['en-US', 'en-GB', /^$/],
])('judges English and German pairs that are given as %s:%s', (source, target, expected) => {
  const pair = { source: { words: ['the', 'dog'] }, target: { words: ['der', 'Hund'] } };
  const notes = [];
  checkFirstPairs(Array(50).fill(pair), {
    corpus: 'a',
    text: { source, target },
    note: (one) => notes.push(one),
  });
  expect(notes.join()).toMatch(expected);
});

it('names the flag of the side that may be misread', async () => {
  const corpus = join(folderWith({ 'a.tsv': 'a\tb\nc\td\ne\t(S (NP he) (VP runs))\n' }), 'a.tsv');
  const notes = [];
  const needs = { needsTrees: [], combination: 'union' };
  for await (const batch of readCorpus({ corpus, note: (one) => notes.push(one) }, needs))
    expect(batch).toHaveLength(3);
  expect(notes.join()).toContain('give --target-input sentences');
});

it('refuses a file as the output folder, and leaves no new folder after a failure', async () => {
  const folder = folderWith({ file: '' });
  const fail = (output) =>
    fillModelFolder({ output: join(folder, output) }, [], () => Promise.reject(Error('failed')));
  await expect(fail('file')).rejects.toThrow('give -o a folder');
  await expect(fail('a/b')).rejects.toThrow('failed');
  expect(readdirSync(folder)).toEqual(['file']);
});
