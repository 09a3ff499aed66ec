import fc from 'fast-check';

// Rules with the symbols, sizes and numbers that some format has trouble with.

const pieces = [
  ...'ab1[](),|"@#=;&%:.\\ \'$\u00a0\u3000',
  ...['|||', 'x0', '->', '<s>', '<NULL>', '*e*', 'Goal', 'COMMA', '-lsb-', 'tm_pt_', '[1]', '[X,1]', '$date'],
];

const awkward = fc
  .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 2 })
  .map((parts) => parts.join(''))
  .filter((text) => text.trim() !== '');

const mostly = (...plain) => fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...plain) }, awkward);
const label = mostly('A', 'B', 'X');
const word = mostly('a', 'b');

const leaf = fc.oneof(
  word.map((text) => ({ kind: 'word', text })),
  label.map((text) => ({ kind: 'variable', text })),
);
const node = fc
  .tuple(label, leaf)
  .map(([text, child]) => [{ kind: 'open', text }, child, { kind: 'close', text: '' }]);

const repeated = (item) => fc.constantFrom(9, 99, 100, 129, 201).map((length) => Array(length).fill(item));
const rarely = (rare, usual) => fc.oneof({ weight: 30, arbitrary: usual }, rare);

const sources = (shape) =>
  rarely(
    fc.oneof(repeated({ kind: 'word', text: 'a' }), repeated({ kind: 'variable', text: 'A' })),
    fc
      .array(shape === 'tree' ? fc.oneof(leaf, node) : leaf, { minLength: 1, maxLength: 3 })
      .map((items) => items.flat()),
  );

const features = fc.uniqueArray(
  fc.tuple(mostly('f', 'g', 'tm_pt_1', 'PhraseModel_1'), fc.constantFrom(0, 1, -0.5, 1e-7, 1e21, -1e39)),
  { selector: ([name]) => name, maxLength: 2 },
);

export function awkwardRules(shape) {
  const words = rarely(repeated('c'), fc.array(word, { maxLength: 2 }));
  return fc
    .tuple(label, sources(shape), words, features, fc.boolean())
    .map(([root, source, words, features, isLinked]) => {
      const variables = source.filter(({ kind }) => kind === 'variable').map((_, position) => position);
      const sourceWords = source.filter(({ kind }) => kind === 'word').length;
      const alignment =
        isLinked && sourceWords > 0 && words.length > 0 ? [[sourceWords - 1, words.length - 1]] : [];
      return {
        shape,
        root,
        source,
        target: [...variables.reverse(), ...words],
        count: 1,
        features,
        alignment,
      };
    });
}
