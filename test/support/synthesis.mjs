/** CoNLL-U from words written as `form/TAG/head` or `form/TAG/head/relation`. */
export function conllu(sentence) {
  const rows = sentence.split(' ').map((word, at) => {
    const [form, tag, head, relation = 'dep'] = word.split('/');
    return `${[at + 1, form, '_', tag, '_', '_', head, relation, '_', '_'].join('\t')}\n`;
  });
  return `${rows.join('')}\n`;
}

/** A model file of format 1. */
export const modelFile = (weights = '', goal = 1) =>
  `xrs-synthesis 1\nsize 3\nfilter 0.1\nchart 12\nexpansions 1000\ngoal ${goal}\nsyntax 1\n${weights}end\n`;

const cities = ['Oslo', 'Rome', 'Lima', 'Cairo', 'Kyoto'];
const things = { uçuşları: 'flights', ücretleri: 'fares' };

// Made-up requests, Turkish to English. The translations are model-labelled.
const pairs = cities.flatMap((from) =>
  cities.flatMap((to) =>
    Object.entries(from === to ? {} : things).map(([source, target]) => ({
      tr: conllu(`${from}'dan/PROPN/3/nmod ${to}'ya/PROPN/3/nmod ${source}/NOUN/4/obj göster/VERB/0/root`),
      en: conllu(
        `show/VERB/0 me/PRON/1 the/DET/4 ${target}/NOUN/1 from/ADP/6 ${from}/PROPN/4 to/ADP/8 ${to}/PROPN/4`,
      ),
      text: `show me the ${target} from ${from} to ${to}\n`,
      links: '0-5 1-7 2-3 3-0\n',
    })),
  ),
);

/** Files named like `train.tr` and `dev.text`. No pair is in both sets. */
export const requests = Object.fromEntries(
  ['train', 'dev'].flatMap((set) =>
    Object.keys(pairs[0]).map((part) => [
      `${set}.${part}`,
      pairs.flatMap((pair, at) => ((at % 7 === 3) === (set === 'dev') ? pair[part] : [])).join(''),
    ]),
  ),
);

export const trainingArguments = [
  ...['train', 'synthesis', '--source', 'train.tr', '--target', 'train.en', '--align', 'train.links'],
  ...['--dev-source', 'dev.tr', '--dev-target', 'dev.text', '-o', 'out'],
];
