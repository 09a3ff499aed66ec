import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { HeldBack } from '../../../server/src/training/held-back';
import { fillModelFolder } from '../../../server/src/training/model-folder';
import { withCorpus } from '../../../server/src/training/prepare-corpus';
import { describeTuning } from '../../../server/src/training/summary';
import { folderWith } from '../../support/command';

const text = { source: 'en', target: 'de' };

async function prepare(files, options = {}) {
  const folder = folderWith(files);
  const paths = Object.fromEntries(Object.keys(files).map((name) => [name, join(folder, name)]));
  const [pairs, notes] = [[], []];
  const preparation = { ...paths, jobs: 1, note: (message) => notes.push(message), ...options };
  await withCorpus(preparation, { needsTrees: [], combination: 'union' }, async (corpus) => {
    for await (const batch of corpus.read()) pairs.push(...batch);
  });
  return { pairs, notes, paths };
}

it("tokenises, truecases and aligns, and names the user's own line for a bad pair", async () => {
  const { pairs, paths } = await prepare(
    { corpus: 'en\tde\nThe dog.\tDer Hund.\n\tLeer\nSee the cat.\tDa, der Kater.\n' },
    { text },
  );
  expect(pairs[0]).toMatchObject({
    line: 1,
    source: { words: ['the', 'dog', '.'] },
    target: { words: ['der', 'Hund', '.'] },
  });
  expect(pairs[0].links).toContainEqual([2, 2]);
  expect(pairs[1]).toMatchObject({ path: paths.corpus, line: 2, message: 'The sentence is empty.' });
});

it('holds back all the pairs of a source sentence, as the seed decides', async () => {
  const lines = Array.from({ length: 400 }, (_, at) => `s${at % 200}\tt${at}\n`);
  const files = { corpus: lines.join(''), align: '0-0\n'.repeat(400) };
  const heldWith = async (seed) => {
    const heldBack = new HeldBack(seed);
    const { pairs } = await prepare(files, { heldBack });
    const held = heldBack.devSet.inputs.map(({ words }) => words[0]);
    expect([heldBack.pairs, held.length, pairs.length]).toEqual([40, 20, 360]);
    expect(pairs.filter(({ source }) => held.includes(source.words[0]))).toEqual([]);
    expect(heldBack.devSet.references[0]).toHaveLength(2);
    return held;
  };
  expect(await heldWith(1)).toEqual(await heldWith(1));
  expect(await heldWith(1)).not.toEqual(await heldWith(2));
});

it('notices options that do not suit the corpus', async () => {
  const corpus = 'Go away.\t走开。\n';
  expect((await prepare({ corpus })).notes).toEqual([
    expect.stringMatching(/not tokenised.*'away\.'.*--text/),
  ]);
  await expect(prepare({ corpus, align: '0-0\n' }, { text })).rejects.toThrow('Leave out --align');
  await expect(prepare({ corpus }, { text: { source: 'zh', target: 'en' } })).rejects.toThrow(
    'Give --text en:zh',
  );
});

it('writes text into a grammar file only while the user has added nothing to it', async () => {
  const output = folderWith({});
  const grammar = join(output, 'grammar.xrs');
  const train = (languages) =>
    fillModelFolder({ output, text: languages }, ['import "rules.xrs"'], async () => {});
  await train(undefined);
  await train(text);
  expect(readFileSync(grammar, 'utf8')).toContain('text en -> de');
  appendFileSync(grammar, '# mine\n');
  await train(text);
  await expect(train({ source: 'en', target: 'fr' })).rejects.toThrow("in place of 'text en -> de'");
  expect(readFileSync(grammar, 'utf8')).toContain('# mine');
});

it('says what tuning gained, also if that is nothing', () => {
  expect(describeTuning({ startBleu: 30, bleu: 31.5 })).toBe('Tuning gained 1.50 BLEU, from 30.00 to 31.50.');
  expect(describeTuning({ startBleu: 30, bleu: 30.001 })).toMatch(/^Tuning gained nothing/);
  expect(describeTuning({ startBleu: null, bleu: null })).toMatch(/too small/);
});
