import fc from 'fast-check';
import { expansionsOf } from './agreement-brute-force';
import { leavesOf } from './random-grammar';

// Small random grammars with params, paradigms and `copy`, as models for the brute force and as files for the product.
//
// Braces map a param to a value, or to a variable such as `$num2`. A word is a string, or `{ stem, paradigm, choice }`.
// A source item is a word, `{ variable: label, braces }`, or `{ label, children }`. A target item is a word or a number.
// A rule's `kind` is `tree`, `string` or `copy`; a copy rule has an `openClass` in place of its sides.

export const params = { num: ['sg', 'pl'], gen: ['m', 'f', 'n'] };

const some = (item, maxLength) => fc.array(item, { minLength: 1, maxLength });
const label = fc.constantFrom('A', 'A', 'B', 'X');
const count = fc.integer({ min: 1, max: 9 });

/** For each param, nothing or one of `itemsOf` it. */
function bracesOf(itemsOf, blanks) {
  const entries = Object.keys(params).map((param) =>
    fc.constantFrom(...new Array(blanks).fill(undefined), ...itemsOf(param)).map((item) => [param, item]),
  );
  return fc.tuple(...entries).map((all) => Object.fromEntries(all.filter(([, item]) => item)));
}
const values = bracesOf((param) => params[param], 2);
const braces = fc.oneof(
  { weight: 1, arbitrary: fc.constant({}) },
  { weight: 4, arbitrary: bracesOf((param) => [...params[param], ...[...'1112'].map(variableOf(param))], 4) },
);

function variableOf(param) {
  return (number) => `$${param}${number === '1' ? '' : number}`;
}

/** `endings` is written in the grammar. `table` is a UniMorph table of the lemma `a`, with forms of several words. */
const paradigms = fc.record({
  endings: fc.uniqueArray(
    fc.record({ text: fc.constantFrom('', 'a', 'b'), values: values.filter(isNotEmpty) }),
    { minLength: 2, maxLength: 4, selector: JSON.stringify },
  ),
  table: some(fc.record({ text: fc.constantFrom('a', 'b', 'a b', 'b a a'), values }), 3),
});

function isNotEmpty(object) {
  return Object.keys(object).length > 0;
}

function wordOf(plainWords, stem) {
  const choice = fc.oneof(fc.constant({}), fc.constant({}), braces);
  return fc.oneof(
    { weight: 3, arbitrary: fc.constantFrom(...plainWords) },
    {
      weight: 2,
      arbitrary: fc.record({ stem: fc.constantFrom('', stem), paradigm: fc.constant('endings'), choice }),
    },
    { weight: 1, arbitrary: fc.record({ stem: fc.constant('a'), paradigm: fc.constant('table'), choice }) },
  );
}

const sourceWord = wordOf(['a', 'b'], 'a');
const targetWord = wordOf(['p', 'q'], 'p');
const variable = fc.record({ variable: label, braces });
const leaf = fc.oneof(sourceWord, variable, variable);

function rulesOf(kind, sources) {
  return sources
    .filter((source) => leavesOf(source).some((item) => item.stem !== ''))
    .chain((source) =>
      fc.array(targetWord, { maxLength: 2 }).chain((words) => {
        const items = [
          ...words,
          ...leavesOf(source)
            .filter((item) => item.variable)
            .keys(),
        ];
        const target = fc.shuffledSubarray(items, { minLength: items.length });
        return fc.record({
          kind: fc.constant(kind),
          root: label,
          braces,
          source: fc.constant(source),
          target,
          count,
        });
      }),
    );
}

const lexical = some(sourceWord, 1);
const fragment = some(fc.oneof(leaf, leaf, leaf, fc.record({ label, children: some(leaf, 2) })), 3);
const treeRule = rulesOf('tree', fc.oneof(lexical, fragment));
const stringRule = rulesOf('string', fc.oneof(lexical, some(leaf, 2), some(leaf, 4)));
const copyRule = fc.record({
  kind: fc.constant('copy'),
  openClass: fc.constantFrom('number', 'capitalized', 'unknown'),
  root: label,
  braces: values,
  count,
});

/** `copies: false` leaves out `copy`, and `trees: false` leaves out tree rules. */
export function agreementGrammars({ copies = true, trees = true } = {}) {
  return fc
    .record({
      paradigms,
      rules: fc.array(trees ? fc.oneof(treeRule, stringRule) : stringRule, { minLength: 6, maxLength: 14 }),
      copyRules: fc.array(copyRule, { maxLength: copies ? 2 : 0 }),
      start: fc.constantFrom(undefined, undefined, 'A'),
      startBraces: values,
      // Never 0: a cycle that adds words for free would give the enumeration endless ties.
      wordWeight: fc.constantFrom(-0.11, -0.37),
    })
    .map(({ copyRules, ...grammar }) => {
      const all = [...grammar.rules, ...copyRules].map((rule) => [printRule(rule), rule]);
      const usable = (rule) => expansionsOf(rule, { ...grammar, params }).length > 0;
      return { ...grammar, params, rules: [...new Map(all).values()].filter(usable) };
    })
    .filter(({ rules }) => rules.some((rule) => rule.kind !== 'copy'));
}

const exampleOf = { number: '7', capitalized: 'Kim', unknown: 'z' };

/** Trees made of the grammar's own source sides, whether or not they agree: a random input is seldom covered. */
export function treesFor({ rules, paradigms }, mostWords = 5) {
  return fc.array(fc.nat(59), { minLength: 12, maxLength: 12 }).map((choices) => {
    let next = 0;
    const pick = (options) => options[choices[next++ % choices.length] % options.length];
    const wordsOf = ({ stem, paradigm }) =>
      `${paradigm === 'table' ? '' : stem}${pick(paradigms[paradigm]).text}`.split(' ').filter(Boolean);
    const node = (label, children) => ({ label, children: children.length > 0 ? children : ['a'] });
    const fill = (items, depth) =>
      items.flatMap((item) => {
        if (item.variable) return expand(item.variable, depth + 1);
        if (item.children) return node(item.label, fill(item.children, depth));
        return item.paradigm ? wordsOf(item) : item;
      });
    const hasVariables = (rule) => leavesOf(rule.source ?? []).some((item) => item.variable);
    const expand = (label, depth) => {
      const fitting = rules.filter((rule) => rule.root === label && (depth < 2 || !hasVariables(rule)));
      const branching = fitting.filter(hasVariables);
      const rule = pick(depth === 0 && branching.length > 0 ? branching : fitting);
      return node(
        label,
        !rule ? [] : rule.openClass ? [exampleOf[rule.openClass]] : fill(rule.source, depth),
      );
    };
    const tree = expand(pick(rules).root, 0);
    return wordsUnder(tree).length <= mostWords ? tree : expand(tree.label, 2);
  });
}

export const wordsUnder = (node) => (typeof node === 'string' ? [node] : node.children.flatMap(wordsUnder));

const printBraces = (braces, ...first) => {
  const items = [...first, ...Object.values(braces)];
  return items.length > 0 ? `{${items.join(' ')}}` : '';
};
const printWord = (word) =>
  word.paradigm ? `${word.stem || '""'}${printBraces(word.choice, word.paradigm)}` : word;

function printSource(items, counter = { next: 0 }) {
  const print = (item) => {
    if (item.children) return `${item.label}(${printSource(item.children, counter)})`;
    return item.variable ? `x${counter.next++}:${item.variable}${printBraces(item.braces)}` : printWord(item);
  };
  return items.map(print).join(' ');
}

function printRule({ kind, openClass, root, braces, source, target }) {
  const head = `${root}${printBraces(braces)}`;
  if (kind === 'copy') return `copy ${openClass} as ${head}`;
  const left = kind === 'tree' ? `${head}(${printSource(source)})` : `${head} ::= ${printSource(source)}`;
  return `${left} -> ${target.map((item) => (typeof item === 'number' ? `x${item}` : printWord(item))).join(' ')}`;
}

/** The grammar's files, `main.xrs` first. */
export function printAgreementGrammar({ params, paradigms, rules, start, startBraces, wordWeight }) {
  const endings = paradigms.endings.map(({ text, values }) => `${text || '""'}${printBraces(values)}`);
  const lines = [
    ...Object.entries(params).map(([name, values]) => `param ${name}: ${values.join(' ')}`),
    `paradigm endings: ${endings.join(' ')}`,
    'paradigm table from "forms.tsv"',
    ...rules.map((rule) => `${printRule(rule)}  {count=${rule.count}}`),
    start ? `start ${start}${printBraces(startBraces)}` : '',
    `weights {words=${wordWeight}}`,
  ];
  const tagsOf = (values) => ['V', ...Object.values(values)].join(';').toUpperCase();
  const rows = paradigms.table.map(({ text, values }) => `a\t${text}\t${tagsOf(values)}\n`);
  return { 'main.xrs': lines.join('\n'), 'forms.tsv': rows.join('') };
}
