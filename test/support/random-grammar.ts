import fc from 'fast-check';

// Small random grammars, as models for the brute force and as `.xrs` text for the product.
// A source item is a word, `{ variable: label }`, or `{ label, children }`.

const word = fc.constantFrom('a', 'b');
const label = fc.constantFrom('A', 'B', 'X');
const targetLabel = fc.constantFrom('P', 'Q');
const leaf = fc.oneof(word, fc.record({ variable: label }));
const some = (item, maxLength) => fc.array(item, { minLength: 1, maxLength });

export const leavesOf = (items) =>
  items.flatMap((item) => (item.children ? leavesOf(item.children) : [item]));
const variablesOf = (items) => leavesOf(items).filter((item) => item.variable);

function withTarget(sources) {
  return sources.chain((source) =>
    fc.array(fc.constantFrom('p', 'q', 'r'), { maxLength: 2 }).chain((words) => {
      const items = [...words, ...variablesOf(source).keys()];
      return fc.record({
        source: fc.constant(source),
        root: label,
        target: fc.shuffledSubarray(items, { minLength: items.length }),
        count: fc.integer({ min: 1, max: 9 }),
      });
    }),
  );
}

const flatSource = fc.oneof(some(word, 1), some(leaf, 2), some(leaf, 4));
const fragment = some(fc.oneof(leaf, leaf, fc.record({ label, children: some(leaf, 2) })), 2);

const ruleKinds = {
  tree: withTarget(fc.oneof(some(word, 1), fragment, fragment)).map((rule) => ({ ...rule, kind: 'tree' })),
  string: withTarget(flatSource).map((rule) => ({ ...rule, kind: 'string' })),
  table: fc
    .tuple(withTarget(flatSource), targetLabel, fc.array(targetLabel, { minLength: 4, maxLength: 4 }))
    .map(([rule, targetRoot, targetLabels]) => ({ ...rule, kind: 'table', targetRoot, targetLabels })),
};
ruleKinds.mixed = fc.oneof(ruleKinds.tree, ruleKinds.string, ruleKinds.table);

export const grammars = (kind) =>
  fc.record({
    rules: fc.array(ruleKinds[kind], { minLength: 6, maxLength: 18 }),
    glue: kind === 'string' || kind === 'mixed' ? fc.boolean() : fc.constant(false),
    start: fc.constantFrom(undefined, undefined, 'A'),
    // Never 0: a cycle that adds words for free would give the enumeration endless ties.
    wordWeight: fc.constantFrom(-0.01, -0.37),
  });

export const sentences = some(word, 5);

const subtree = (depth) =>
  fc.record({
    label,
    children: depth === 0 ? some(word, 1) : some(fc.oneof(subtree(0), subtree(depth - 1), word), 2),
  });
export const trees = subtree(2);

export const printTree = (node) =>
  typeof node === 'string' ? node : `(${node.label} ${node.children.map(printTree).join(' ')})`;

export function printSource(items, counter = { next: 0 }) {
  const print = (item) =>
    item.children
      ? `${item.label}(${printSource(item.children, counter)})`
      : item.variable
        ? `x${counter.next++}:${item.variable}`
        : item;
  return items.map(print).join(' ');
}

export const sourceRowOf = (rule) => `${rule.root} -> ${printSource(rule.source)}`;
export const targetRowOf = (rule) =>
  `${rule.targetRoot} -> ${rule.target.map((item) => (typeof item === 'number' ? `x${item}:${rule.targetLabels[item]}` : item)).join(' ')}`;

export function printGrammar({ rules, glue, start, wordWeight }) {
  const lines = rules.map((rule, at) => {
    const count = `{count=${rule.count}}`;
    if (rule.kind === 'table') {
      return `source s${at}: ${sourceRowOf(rule)} ${count}\ntarget t${at}: ${targetRowOf(rule)} ${count}\nmap s${at} <=> t${at} ${count}`;
    }
    const source =
      rule.kind === 'tree'
        ? `${rule.root}(${printSource(rule.source)})`
        : `${rule.root} ::= ${printSource(rule.source)}`;
    return `${source} -> ${rule.target.map((item) => (typeof item === 'number' ? `x${item}` : item)).join(' ')} ${count}`;
  });
  return [...lines, glue ? 'glue' : '', start ? `start ${start}` : '', `weights {words=${wordWeight}}`].join(
    '\n',
  );
}
