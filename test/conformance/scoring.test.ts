import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { folderWith, xrs } from '../support/command';
import { dataPath, describeWithData } from '../support/shared-data';

describeWithData('scoring and tuning real translations', () => {
  it("gives Travatar's output Travatar's BLEU", () => {
    const output = dataPath('travatar/binarized.test.out');
    const [{ bleu }] = xrs(['score', output, '--reference', dataPath('tanaka/test.ja'), '--json']).json();
    expect(bleu.toFixed(2)).toBe('33.49');
  });

  it("tunes under cdec's configuration, to the same weights on any number of threads", () => {
    const sentences = readFileSync(dataPath('joshua/input.bn'), 'utf8').split('\n').slice(0, 12);
    const cwd = folderWith({ source: sentences.join('\n'), start: 'LanguageModel 0.05' });
    const run = (...args) => xrs([args[0], dataPath('cdec/lm.ini'), ...args.slice(1)], { cwd });
    const reference = folderWith({ r: run('translate', 'source', '--beam', '20').stdout }) + '/r';
    const options = '--source source --weights start --iterations 2 --restarts 3 -o - --jobs'.split(' ');
    const [one, two] = ['1', '2'].map((jobs) => run('tune', '--reference', reference, ...options, jobs));
    const [, after, before] = /BLEU (\S+) \(from (\S+)\)/.exec(one.stdout).map(Number);
    expect(after).toBeGreaterThan(before + 5);
    expect(two.stdout).toBe(one.stdout);
  }, 120_000);
});
