import { expect, it } from 'vitest';
import { methods, roles } from '../../../client/src/training/methods';
import { FileSuggestions } from '../../../client/src/training/suggest-files';

function guess(names, id, chosen = {}) {
  const method = methods.find((method) => method.id === id);
  const files = new FileSuggestions(names.split(/\s+/), method).complete(chosen);
  return roles.map((role) => files[role] || '-').join(' ');
}

const corpus = `README.md g.xrs dev.en dev.en.tree dev.ja dev.ja.log10 ja3.arpa test.en test.en.tree test.ja train.en.gz
  train.en-ja.align.gz train.en-ja.forward.gz train.en-ja.reverse.gz train.en.tree.gz train.ja.gz train.ja.tree.gz`;

it.each([
  ['ghkm', 'train.en.tree.gz train.ja.gz train.en-ja.align.gz - dev.en.tree dev.ja'],
  ['hiero', 'train.en.gz train.ja.gz train.en-ja.align.gz - dev.en dev.ja'],
  [
    'tables',
    'train.en.tree.gz train.ja.tree.gz train.en-ja.forward.gz train.en-ja.reverse.gz dev.en.tree dev.ja',
  ],
])('finds the files for %s', (id, files) => expect(guess(corpus, id)).toBe(files));

it.each([
  [
    'corpus.zh corpus.en corpus.zh-en.align tune.zh tune.en',
    'corpus.zh corpus.en corpus.zh-en.align - tune.zh tune.en',
  ],
  [
    'train.tgt train.src train.aln valid.src valid.ref',
    'train.src train.tgt train.aln - valid.src valid.ref',
  ],
  [
    'train/a.de train/a.en train/a.align dev/a.de dev/a.en',
    'train/a.de train/a.en train/a.align - dev/a.de dev/a.en',
  ],
])('reads other ways of naming: %s', (names, files) => expect(guess(names, 'hiero')).toBe(files));

it('never guesses a test set, or a file whose name says nothing', () => {
  expect(guess('notes.txt train.tree test.en.tree test.ja devtest.ja', 'ghkm')).toBe('train.tree - - - - -');
});

it('follows what was chosen', () => {
  expect(guess(corpus, 'hiero', { source: 'train.ja.gz' })).toMatch(
    /^train.ja.gz train.en.gz .* dev.ja dev.en$/,
  );
  expect(guess(corpus, 'tables', { 'reverse-align': '' })).toContain('forward.gz - dev');
});
