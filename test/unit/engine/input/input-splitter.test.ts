import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputSplitter } from '../../../../server/src/engine/input/input-splitter';
import { runs } from '../../../support/runs';

function split(text) {
  const inputs = [];
  const splitter = new InputSplitter(({ line, read }) => {
    const what =
      read.kind === 'input'
        ? `${read.input.tree?.nodes[0].label ?? 'words'} ${read.input.words.join('|')}`
        : read.kind;
    inputs.push(`${line} ${what}`);
  });
  for (const line of text.split('\n')) splitter.push(line);
  splitter.flush();
  return inputs;
}

it('keeps one input to a line, empty and broken ones too', () => {
  expect(split('(S (A a))\n\n(S (A a)\n(S (B b))\n(())\n(S a))\n# 1')).toEqual([
    ...['0 S a', '1 words ', '2 broken', '3 S b', '4 failed-parse', '5 broken', '6 words #|1'],
  ]);
});

it('reads trees over several lines, with blank lines between them', () => {
  expect(split('( (S\n  (A a)\n  (B b)))\n\n(S (A c))\n\n(S\n(A d)\n(B e))')).toEqual([
    '0 S a|b',
    '4 S c',
    '6 S d|e',
  ]);
});

it('tells a sentence that starts with a bracket from a tree', () => {
  expect(split('(laughs) yes\n( a ) b\n(applause)\n(NP (NN dog))')).toEqual([
    '0 words (laughs)|yes',
    '1 words (|a|)|b',
    '2 words (applause)',
    '3 NP dog',
  ]);
});

it('reads escaped brackets, and a backslash before a bracket', () => {
  expect(split('(S (L \\() (R \\)))\n(S (SYM \\) (A a))')).toEqual(['0 S (|)', '1 S \\|a']);
});

it('takes the words of CoNLL-U', () => {
  const row = (id, form) => [id, form, ...'________'].join('\t');
  const text = [
    '# sent_id = 1',
    row('1-2', 'ab'),
    row(1, 'a'),
    row(2, 'b'),
    row(2.1, 'e'),
    '',
    row(1, 'c'),
    '',
  ].join('\n');
  expect(split(text)).toEqual(['0 words a|b', '6 words c']);
});

it('refuses what is past the limits', () => {
  expect(split(`${'(A '.repeat(5001)}a\n${'a '.repeat(1001)}`)).toEqual(['0 broken', '1 broken']);
});

it('takes any text, and hands on its inputs in order', () => {
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...'(()) \n\\#a', '(A '), { maxLength: 30, size: 'max' }),
      (parts) => {
        const lines = split(parts.join('')).map((input) => parseInt(input));
        expect(lines[0]).toBe(0);
        expect(lines).toEqual([...new Set(lines)].sort((a, b) => a - b));
      },
    ),
    { numRuns: runs(5000) },
  );
});
