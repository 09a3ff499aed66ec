import { join } from 'node:path';
import { expect, it } from 'vitest';
import { sampleCorpus } from '../../../client/src/training/corpus-sample';
import { findCorpora } from '../../../client/src/training/find-corpora';
import { folderWith } from '../../support/command';

it('finds corpora by their names, that of the active file first', () => {
  const paths =
    'a.md a.ts dev.de dev.en train.de.gz train.en.gz train.en.tree z.tmx cmn.txt French.txt English.txt notes.txt'.split(
      ' ',
    );
  const found = (active) => findCorpora(paths, ['cmn.txt'], active).map((corpus) => corpus.join('+'));
  expect(found()).toEqual([
    'cmn.txt',
    'z.tmx',
    'English.txt+French.txt',
    'train.en.gz+train.de.gz',
    'dev.en+dev.de',
  ]);
  expect(found('dev.de')[0]).toBe('dev.en+dev.de');
});

it.each([
  [{ 'a.csv': 'id;French;en;note\n1;oui;yes;x\n' }, '2=fr 3=en'],
  [{ 'a.tsv': '7\tIt is here.\t8\t在这里。\n' }, '2=en 4=zh'],
  [{ 'ukr-eng.txt': 'It is here.\tВоно тут.\n' }, '1=en 2=uk'],
  [
    {
      'a.tmx':
        '<tmx><header srclang="fi"/><tu><tuv xml:lang="en-US"><seg>a</seg></tuv><tuv xml:lang="fi"><seg>b</seg></tuv>',
    },
    'fi=fi en-US=en-US',
  ],
  [{ 'a.src': '猫がいます。\n', 'a.sw': 'Paka yupo.\n' }, 'a.src=ja a.sw=sw'],
  [{ 'a.txt': 'Only one language, here.\n' }, ''],
])('guesses the languages of %j', async (files, guesses) => {
  const folder = folderWith(files);
  const sides = await sampleCorpus(Object.keys(files).map((name) => join(folder, name)));
  expect(
    sides.map(({ name, language }) => `${name.replace(join(folder, '/'), '')}=${language}`).join(' '),
  ).toBe(guesses);
});
