import {
  combine,
  firstOf,
  layouts,
  partial,
  placeTree,
  reversedRule,
  treeMatches,
  trim,
} from './brute-force';
import { leavesOf } from './random-grammar';

// Translation with params by trying every assignment of values. It is written from the language reference, and shares
// no code with the decoder. Grammars are those of random-agreement.ts. An "outputs" is as in brute-force.ts, and a
// "cell" is a Map from an assignment of one value to every param, as JSON, to the outputs that have it.

const product = (lists) =>
  lists.reduce((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);
const assignments = (domains) =>
  product(Object.entries(domains).map(([name, values]) => values.map((value) => [name, value]))).map(
    Object.fromEntries,
  );
const holds = (wanted, values) => Object.entries(wanted).every(([param, value]) => values[param] === value);

const formsOf = ({ stem, paradigm }, { paradigms }) =>
  paradigms[paradigm].map(({ text, values }) => ({
    text: paradigm === 'table' ? text : stem + text,
    values,
  }));

/**
 * The rules without variables and stems that a rule stands for. Each has `values`, one for every param, and each of its
 * variables has the values that it asks for as `braces`.
 */
export function expansionsOf(rule, grammar) {
  if (!expansions.has(grammar.paradigms)) expansions.set(grammar.paradigms, new WeakMap());
  const byRule = expansions.get(grammar.paradigms);
  if (!byRule.has(rule)) byRule.set(rule, expandRule(rule, grammar));
  return byRule.get(rule);
}

/** By a grammar's paradigms, and then by rule. A lattice needs the same for each of its paths. */
const expansions = new WeakMap();

function expandRule(rule, grammar) {
  const names = JSON.stringify(rule).match(/\$[a-z]+\d*/g) ?? [];
  const domains = Object.fromEntries(names.map((name) => [name, grammar.params[name.replace(/[$\d]/g, '')]]));
  const found = new Map();
  for (const [values, bound] of product([assignments(grammar.params), assignments(domains)])) {
    const resolve = (braces) =>
      Object.fromEntries(Object.entries(braces).map(([param, item]) => [param, bound[item] ?? item]));
    if (!holds(resolve(rule.braces), values)) continue;
    const fits = (form, choice) => holds(choice, form.values) && holds(form.values, { ...values, ...choice });
    const waysOf = (item) => {
      if (item.variable) return [[{ ...item, braces: resolve(item.braces) }]];
      if (item.children) return expand(item.children).map((children) => [{ ...item, children }]);
      if (!item.paradigm) return [[item]];
      return formsOf(item, grammar)
        .filter((form) => fits(form, resolve(item.choice)))
        .map(({ text }) => text.split(' ').filter(Boolean));
    };
    const expand = (items = []) => product(items.map(waysOf)).map((parts) => parts.flat());
    for (const [source, target] of product([expand(rule.source), expand(rule.target)]))
      found.set(JSON.stringify([values, source, target]), { ...rule, values, source, target });
  }
  return [...found.values()];
}

/** The words of the input that are in no rule's source, and are no form of a stem there. */
function unknownWords(grammar, words) {
  const items = grammar.rules.flatMap((rule) => leavesOf(rule.source ?? []));
  const known = items.flatMap((item) =>
    item.paradigm ? formsOf(item, grammar).map(({ text }) => text) : item,
  );
  return words.filter((word) => !known.includes(word));
}

/** All expansions with their scores. A copy rule has one for each word of its class in the input. */
export function plainRulesOf(grammar, words, reverse = false) {
  const classes = {
    number: words.filter((word) => /^\d+$/.test(word)),
    capitalized: words.filter((word) => /^[A-Z]/.test(word)),
    unknown: unknownWords(reverse ? { ...grammar, rules: grammar.rules.map(reversedRule) } : grammar, words),
  };
  return grammar.rules.flatMap((rule) => {
    const total = grammar.rules.reduce((sum, other) => sum + (other.root === rule.root ? other.count : 0), 0);
    const written = rule.openClass
      ? [...new Set(classes[rule.openClass])].map((word) => ({ ...rule, source: [word], target: [word] }))
      : [rule];
    return written
      .flatMap((one) => expansionsOf(one, grammar))
      .map((plain) => {
        const length = plain.target.filter((item) => typeof item === 'string').length;
        return { ...plain, score: Math.log(rule.count / total) + grammar.wordWeight * length };
      });
  });
}

/** The outputs of a cell under any assignment that has the wanted values. */
function outputsOf(cell, wanted = {}) {
  const outputs = new Map();
  for (const [values, own] of cell ?? [])
    if (holds(wanted, JSON.parse(values))) combine(outputs, [0], 0, [own]);
  return outputs;
}

/** Adds a rule's outputs to a cell, given the cells of its variables. True if that changes the cell. */
function apply(cell, rule, children, k, keep = trim) {
  const variables = leavesOf(rule.source).filter((item) => item.variable);
  const parts = children.map((child, at) => keep(outputsOf(child, variables[at].braces), k));
  if (parts.some((part) => part.size === 0)) return false;
  const key = JSON.stringify(rule.values);
  const before = cell.get(key) ?? new Map();
  const outputs = new Map(before);
  combine(outputs, rule.target, rule.score, parts);
  cell.set(key, keep(outputs, k));
  return [...cell.get(key)].some(([text, score]) => before.get(text) !== score);
}

const labels = ['A', 'B', 'X'];

/** At least the k best outputs of a sentence. */
export function enumerateAgreeingSentence(grammar, words, k, { reverse = false } = {}) {
  const rules = plainRulesOf(grammar, words, reverse).map((rule) => (reverse ? reversedRule(rule) : rule));
  // In reverse a variable may cover no word, and so any rule may be part of a cycle.
  const shortest = reverse ? 0 : 1;
  const cells = new Map();
  const cellOf = ({ start, end, label }) => cells.get(`${start} ${end} ${label}`);
  for (let length = shortest; length <= words.length; length++) {
    for (let start = 0, end = length; end <= words.length; start++, end++) {
      for (const label of labels) cells.set(`${start} ${end} ${label}`, new Map());
      const spansFrom = (at, label) =>
        Array.from({ length: end - at + 1 - shortest }, (_, offset) => ({
          start: at,
          end: at + offset + shortest,
          label,
        }));
      const applyAll = (some) =>
        some.flatMap((rule) =>
          layouts(leavesOf(rule.source), words, start, end, spansFrom).map((spans) =>
            apply(
              cellOf({ start, end, label: rule.root }),
              rule,
              spans.map(cellOf),
              k,
              reverse ? firstOf : trim,
            ),
          ),
        );
      applyAll(rules);
      const cyclic = rules.filter((rule) => reverse || leavesOf(rule.source).length === 1);
      while (applyAll(cyclic).includes(true));
    }
  }
  const outputs = new Map();
  for (const label of grammar.start ? [grammar.start] : labels) {
    const whole = cellOf({ start: 0, end: words.length, label });
    combine(outputs, [0], 0, [outputsOf(whole, grammar.start && grammar.startBraces)]);
  }
  if (outputs.size > 0) return { complete: true, outputs };
  return partial(grammar, words, (start, end) =>
    labels.map((label) => trim(outputsOf(cellOf({ start, end, label })), k)),
  );
}

/** The same for a tree. */
export function enumerateAgreeingTree(grammar, tree, k) {
  const { root, nodes, words } = placeTree(tree);
  if (!grammar.rules.some((rule) => rule.kind === 'tree'))
    return enumerateAgreeingSentence(grammar, words, k);
  const rules = plainRulesOf(grammar, words);
  const cells = new Map();
  for (const node of nodes) {
    cells.set(node, new Map());
    for (const rule of rules) {
      const isCopied =
        node.label === rule.root && node.end === node.start + 1 && words[node.start] === rule.source[0];
      for (const subtrees of rule.openClass ? (isCopied ? [[]] : []) : treeMatches(rule, node, words))
        apply(
          cells.get(node),
          rule,
          subtrees.map((subtree) => cells.get(subtree)),
          k,
        );
    }
  }
  const outputs = outputsOf(cells.get(root), root.label === grammar.start ? grammar.startBraces : {});
  if (outputs.size > 0) return { complete: true, outputs };
  return partial(grammar, words, (start, end) =>
    nodes
      .filter((node) => node.start === start && node.end === end)
      .map((node) => outputsOf(cells.get(node))),
  );
}
