// A made-up language pair: the verb comes last, and the object's article has no translation.

const nouns = { dog: 'inu', cat: 'neko', bird: 'tori', fish: 'sakana', café: 'カフェ' };
const verbs = { sees: 'miru', likes: 'konomu', chases: 'ou' };

const pairs = Object.keys(nouns).flatMap((subject) =>
  Object.keys(verbs).flatMap((verb) =>
    Object.keys(nouns).map((object) => ({
      sentence: `the ${subject} ${verb} the ${object}`,
      tree: `(S (NP (D the) (N ${subject})) (VP (V ${verb}) (NP (D the) (N ${object}))))`,
      translation: `${nouns[subject]} ga ${nouns[object]} o ${verbs[verb]}`,
      translationTree: `(S (PP (N ${nouns[subject]}) (P ga)) (VP (PP (N ${nouns[object]}) (P o)) (V ${verbs[verb]})))`,
      links: '0-1 1-0 2-4 4-2',
    })),
  ),
);

/** Files named like `train.tree` and `dev.translation`. No pair is in both sets. */
export const toyCorpus = Object.fromEntries(
  ['train', 'dev'].flatMap((set) =>
    Object.keys(pairs[0]).map((part) => [
      `${set}.${part}`,
      pairs.flatMap((pair, at) => ((at % 7 === 3) === (set === 'dev') ? `${pair[part]}\n` : [])).join(''),
    ]),
  ),
);

export function corpusFlags(method, set = 'train') {
  const target = method === 'tables' ? 'translationTree' : 'translation';
  return ['--source', `${set}.tree`, '--target', `${set}.${target}`, '--align', `${set}.links`];
}
