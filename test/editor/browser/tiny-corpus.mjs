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
