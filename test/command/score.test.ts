import { describe, expect, it } from 'vitest';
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

describe('raw text', () => {
  const score = (out, references, flags) => {
    const named = Object.fromEntries(references.map((text, at) => [`ref${at}`, text]));
    const args = ['score', 'out', '--reference', ...Object.keys(named), '--json', ...flags];
    const result = xrs(args, { cwd: folderWith({ out, ...named }) });
    return { ...result.json()[0], stderr: result.stderr };
  };
  const out = 'The dog, it seems, ran 3.5 km.\nYes!\n';
  const references = ['the dog ran 3.5 miles, it says.\nYes, it did!\n', 'A dog ran.\n\n'];

  // The figures are those of sacreBLEU 2.6.0. No 4-gram matches, so they are smoothed.
  it.each([
    ['--tokenize 13a', 13.13455, 31.22961],
    ['--tokenize 13a --lowercase', 14.97015, 31.22961],
    ['--tokenize none --chrf-lowercase', 14.05853, 34.77178],
  ])("gives sacreBLEU's figures for %s", (flags, bleu, chrf) => {
    const scores = score(out, references, flags.split(' '));
    expect(scores.bleu).toBeCloseTo(bleu, 4);
    expect(scores.chrf).toBeCloseTo(chrf, 4);
  });

  it('neither tokenises nor smooths by default, and signs its settings', () => {
    expect(score(out, references, [])).toMatchObject({
      bleu: 0,
      signature: expect.stringContaining('nrefs:2|case:mixed|tok:none|smooth:none|'),
    });
  });

  it('takes no line for a tree, a lattice or a comment', () => {
    const text = "(ROOT (NP a))\n((('a',0,1),),)\n# id = 1\n(S\n a ||| b)\n";
    expect(score(text, [text], ['--tokenize', 'none'])).toMatchObject({ sentences: 5, outputLength: 12 });
  });

  it('takes the words of trees only if it is told to', () => {
    const trees = '(S (NP Dogs) (VP bark))\n';
    expect(score(trees, [trees], ['--lowercase']).stderr).toContain('give --input trees');
    expect(score(trees, [trees], ['--lowercase', '--input', 'trees'])).toMatchObject({
      outputLength: 2,
      stderr: '',
    });
  });

  it.each([
    ['The dog ran .\n', 'The dog ran.\n', '--tokenize 13a', /detokenise out/],
    ['the dog ran\n', 'The dog ran\n', '--tokenize 13a', /give --lowercase/],
    ['la\u0308uft\n', 'läuft\n', '--tokenize 13a', /out has accents as separate/],
    ['\x1b[32mran\n', 'ran\n', '--tokenize 13a', /out:1: .*colour codes/],
    ['the dog ran\n', 'The dog ran\n', '--lowercase', /^$/],
    ['面包师 开门 很 早 。\n', '面包师开门很早。\n', '--tokenize 13a', /Give --tokenize zh/],
    ['面包师 开门 很 早 。\n', '面包师开门很早。\n', '--tokenize zh', /^$/],
  ])('warns of the differences that still count: %j, %j, %s', (output, reference, flags, warning) => {
    expect(score(output, [reference], flags.split(' ')).stderr).toMatch(warning);
  });
});
