import fc from 'fast-check';

// Small random n-gram models, pruned at random as SRILM may leave them, with a scorer that follows the definition.

const vocabulary = ['p', 'q', 'a'];
const log10 = fc.integer({ min: -300, max: -5 }).map((hundredths) => hundredths / 100);
const backoff = fc.oneof(
  fc.constant(0),
  fc.integer({ min: -100, max: 0 }).map((hundredths) => hundredths / 100),
);
const entry = fc.tuple(log10, backoff);
const word = fc.constantFrom(...vocabulary, '<unk>');
const ngram = (order) =>
  fc
    .tuple(
      fc.oneof(word, fc.constant('<s>')),
      fc.array(word, { maxLength: order - 2 }),
      fc.oneof(word, word, fc.constant('</s>')),
    )
    .map((parts) => parts.flat().join(' '));

export const models = fc.integer({ min: 1, max: 4 }).chain((order) => {
  const unigrams = fc.tuple(
    ...[...vocabulary, '<unk>', '<s>', '</s>'].map((text) => fc.tuple(fc.constant(text), entry)),
  );
  const longer =
    order === 1 ? fc.constant([]) : fc.array(fc.tuple(ngram(order), entry), { maxLength: 40, size: 'max' });
  return fc.tuple(unigrams, longer).map((lists) => ({ order, entries: new Map(lists.flat()) }));
});

export function printModel({ order, entries }) {
  const sections = Array.from({ length: order }, (_, at) =>
    [...entries].filter(([text]) => text.split(' ').length === at + 1),
  );
  return [
    '\\data\\',
    ...sections.map(({ length }, at) => `ngram ${at + 1}=${length}`),
    ...sections.flatMap((section, at) => [
      '',
      `\\${at + 1}-grams:`,
      ...section.map(([text, [p, b]]) => `${p}\t${text}\t${b}`),
    ]),
    '\\end\\',
  ].join('\n');
}

export function log10Of({ order, entries }, text) {
  const words = [
    '<s>',
    ...(text.match(/\S+/g) ?? []).map((one) => (entries.has(one) ? one : '<unk>')),
    '</s>',
  ];
  const score = (gram) =>
    entries.get(gram.join(' '))?.[0] ??
    (entries.get(gram.slice(0, -1).join(' '))?.[1] ?? 0) + score(gram.slice(1));
  return words
    .slice(1)
    .reduce((sum, _, at) => sum + score(words.slice(Math.max(0, at + 2 - order), at + 2)), 0);
}
