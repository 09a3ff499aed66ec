const nouns = { dog: 'inu', cat: 'neko', bird: 'tori', horse: 'uma' };
const verbs = { sees: 'miru', chases: 'ou', calls: 'yobu' };

const pairs = Object.keys(nouns).flatMap((subject) =>
  Object.keys(verbs).flatMap((verb) =>
    Object.keys(nouns).map((object) => ({
      'en.tree': `(S (NP (DT the) (NN ${subject})) (VP (VBZ ${verb}) (NP (DT the) (NN ${object}))))`,
      ja: `${nouns[subject]} ga ${nouns[object]} o ${verbs[verb]}`,
      'en-ja.align': '1-0 2-4 4-2',
    })),
  ),
);

const fileOf = (part, side, keeps) => [
  `${part}.${side}`,
  pairs.flatMap((pair, at) => (keeps(at) ? `${pair[side]}\n` : [])).join(''),
];

/** 40 pairs to train on and 8 to tune on, as `{ name: content }`. */
export const tinyCorpus = Object.fromEntries([
  ...['en.tree', 'ja', 'en-ja.align'].map((side) => fileOf('train', side, (at) => at % 6 !== 5)),
  ...['en.tree', 'ja'].map((side) => fileOf('dev', side, (at) => at % 6 === 5)),
]);

const subjects = { 'The dog': 'Der Hund', 'The cat': 'Die Katze', 'A bird': 'Ein Vogel', Tom: 'Tom' };
const predicates = { sleeps: 'schläft', sings: 'singt', eats: 'isst', waits: 'wartet', plays: 'spielt' };

/** A TSV file of 19 pairs of ordinary text. It lacks "The cat sings." */
export const rawPairs = Object.entries(subjects)
  .flatMap(([subject, inGerman]) =>
    Object.entries(predicates).map(
      ([verb, germanVerb]) => `${subject} ${verb}.\t${inGerman} ${germanVerb}.\n`,
    ),
  )
  .filter((line) => !line.startsWith('The cat sings'))
  .join('');
