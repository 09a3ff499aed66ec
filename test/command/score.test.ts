import { expect, it } from 'vitest';
import { folderWith, xrs } from '../support/command';

const files = {
  out: 'the dog runs home\n\n',
  worse: 'the cat runs home\n\n',
  one: 'the dog runs home\nyes\n',
  two: 'a dog is running\n\n',
  joined: 'thedog runshome\n\n',
  short: 'a\n',
  empty: '',
};
const run = (args, input = '') => xrs(['score', ...args.split(' ')], { input, cwd: folderWith(files) });

it('counts an empty output as a sentence, and an empty reference as none', () => {
  const [scores] = run('out --reference one two --json').json();
  expect(scores).toMatchObject({ sentences: 2, mwer: 20, precisions: [100, 100, 100, 100] });
  expect(scores.bleu).toBeCloseTo(100 * Math.exp(1 - 5 / 4), 9);
});

it('scores characters, whatever the spaces', () => {
  const [scores] = run('- --reference joined --characters --order 8 --json', files.out).json();
  expect(scores).toMatchObject({ bleu: 100, order: 8, outputLength: 14 });
});

it('compares two systems', () => {
  expect(run('out --reference one --against worse').lines.at(-1)).toBe(
    'Against worse (BLEU 0.00): 1 better, 0 worse, 1 the same; sign test p = 1',
  );
});

it.each([
  ['out --reference one short', 'out has 2 sentences, but short has 1.'],
  ['out --reference one --against short', 'out has 2 sentences, but short has 1.'],
  ['empty --reference empty', 'empty holds no sentence.'],
  ['- --reference -', 'Only one file can come from standard input.'],
])('refuses %s', (args, message) => {
  expect(run(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
