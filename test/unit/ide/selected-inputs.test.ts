import fc from 'fast-check';
import { expect, it } from 'vitest';
import { inputsIn } from '../../../server/src/ide/selected-inputs';
import { readSelection } from '../../../server/src/ide/selection';

const split = (text, inGrammar = false) =>
  inputsIn(text, inGrammar).map(({ start, end }) => text.slice(start, end));
const row = (id, word, head) => [id, word, '_', 'X', '_', '_', head, 'dep', '_', '_'].join('\t');
const conllu = `# text = a b\n${row(1, 'a', 2)}\n${row(2, 'b', 0)}`;
const tree = '(S\n  (NP a)\n  (VP b))';

it('takes each line of a text as an input, whatever its line ends', () => {
  expect(split(' a b \r\n\r\nc\rd\n')).toEqual(['a b', 'c', 'd']);
  expect(split(' \n')).toEqual([]);
});

it('keeps a tree or a CoNLL-U sentence whole, also a malformed one', () => {
  expect(split(`${tree}\n\n(S c)\n${tree}`)).toEqual([tree, '(S c)', tree]);
  const malformed = `# c\n${row(1, 'a', 0)}\n${row(2, 'b', 9)}`;
  expect(split(`${conllu}\n\n${malformed}\n\n${conllu}\n`)).toEqual([conllu, malformed, conllu]);
});

it('judges a caption by the lines around it', () => {
  const text = 'good evening\n(APPLAUSE continues)\nthank you';
  expect(inputsIn(text, false).map(({ isSentence }) => isSentence)).toEqual([undefined, true, undefined]);
  expect(readSelection('(APPLAUSE continues)', false, { input: 'sentences' }).words).toHaveLength(2);
});

it('takes the tests of a grammar, and leaves out what lies between them', () => {
  const text = 'start S\ntest a\n  => b\n# why\nA(a) -> b\nA(a -> broken\ntest c\n';
  expect(split(text, true)).toEqual(['test a\n  => b', 'test c']);
  expect(split('a b\n  => c\ntest d', true)).toEqual(['a b\n  => c', 'test d']);
});

it('takes the comment lines of a grammar one by one', () => {
  expect(split('a b\n# c d\n#\n# e', true)).toEqual(['a b', 'c d', 'e']);
  expect(split('start again', true)).toEqual(['start again']);
});

it('gives back the inputs that a text was put together from', () => {
  const inputs = fc.array(fc.constantFrom('a b', '(S (A a) (B b))', tree, conllu));
  fc.assert(
    fc.property(inputs, fc.constantFrom('\n', '\r\n'), (parts, end) => {
      const written = parts.map((part) => part.replaceAll('\n', end));
      expect(split(written.join(end + end))).toEqual(written);
      for (const part of written) expect(readSelection(part, false).words).toEqual(['a', 'b']);
    }),
  );
});

it('reads a wrapped sentence as one input where one is asked for, as xrs/derivation and xrs/explain do', () => {
  expect([false, true].map((inGrammar) => readSelection('a\nb', inGrammar).words)).toEqual([
    ['a', 'b'],
    ['a', 'b'],
  ]);
});

it('cuts sentences in a grammar line by line, though they are indented or start like a setting', () => {
  const text = 'dog runs\n  cat runs\nstart running\n(S (A a)\n  (B b))';
  expect(inputsIn(text, true).map(({ start, end }) => text.slice(start, end))).toEqual([
    'dog runs',
    'cat runs',
    'start running',
    '(S (A a)\n  (B b))',
  ]);
});
