import { leavesOf, sourceRowOf, targetRowOf } from './random-grammar';

// Translation by plain enumeration, written from the language reference and sharing no code with the decoder.
// An "outputs" is a Map from each string to the score of its best derivation.

const unknownWeight = -10;

function scored({ rules, glue, wordWeight }) {
  const scoredRules = rules.map((rule) => {
    const peers = rules.filter((other) => (other.kind === 'table') === (rule.kind === 'table'));
    const count = (...keys) =>
      peers
        .filter((other) => keys.every((key) => key(other) === key(rule)))
        .reduce((sum, other) => sum + other.count, 0);
    const root = (other) => other.root;
    const pair = () => count(sourceRowOf, targetRowOf);
    const probability =
      rule.kind === 'table'
        ? (count(sourceRowOf) / count(root)) *
          (count(targetRowOf) / count((other) => other.targetRoot)) *
          (pair() / count(sourceRowOf)) *
          (pair() / count(targetRowOf))
        : count(root, (other) => JSON.stringify([other.kind, other.source, other.target])) / count(root);
    return {
      ...rule,
      score:
        Math.log(probability) + wordWeight * rule.target.filter((item) => typeof item === 'string').length,
    };
  });
  const glueRule = {
    kind: 'string',
    root: 'X',
    source: [{ variable: 'X' }, { variable: 'X' }],
    target: [0, 1],
    score: 0,
  };
  return glue ? [...scoredRules, glueRule] : scoredRules;
}

function keepBest(outputs, text, score) {
  if (score > (outputs.get(text) ?? -Infinity)) outputs.set(text, score);
}

export function combine(into, target, score, parts, chosen = []) {
  if (chosen.length === parts.length) {
    keepBest(
      into,
      target
        .map((item) => (typeof item === 'number' ? chosen[item] : item))
        .filter(Boolean)
        .join(' '),
      score,
    );
  } else {
    for (const [text, partScore] of parts[chosen.length])
      combine(into, target, score + partScore, parts, [...chosen, text]);
  }
}

/** Unary cycles give endless outputs. No string below a constituent's k-th best can be part of the k best. */
export function trim(outputs, k) {
  const lowest = [...outputs.values()].sort((a, b) => b - a)[k - 1] ?? -Infinity;
  return new Map([...outputs].filter(([, score]) => score >= lowest - 1e-9));
}

/** Just k, with the same scores as the k best. Empty rules give too many ties to keep them all. */
export function firstOf(outputs, k) {
  return new Map([...outputs].sort(([, a], [, b]) => (Math.abs(a - b) < 1e-9 ? 0 : b - a)).slice(0, k));
}

const fitsTarget = (rule, wanted) =>
  wanted === undefined || rule.targetRoot === undefined || rule.targetRoot === wanted;

/** Every way to lay the items over the words from `at` to `end`; `spansFrom` lists what a variable may cover. */
export function layouts(items, words, at, end, spansFrom) {
  if (items.length === 0) return at === end ? [[]] : [];
  const [first, ...rest] = items;
  if (!first.variable)
    return at < end && words[at] === first ? layouts(rest, words, at + 1, end, spansFrom) : [];
  return spansFrom(at, first.variable).flatMap((span) =>
    layouts(rest, words, span.end, end, spansFrom).map((others) => [span, ...others]),
  );
}

export function partial(grammar, words, piecesOver) {
  const ways = [];
  const extend = (at, copied, parts) => {
    if (at === words.length) return void ways.push({ cost: copied * 100 + parts.length, parts });
    extend(at + 1, copied + 1, [...parts, new Map([[words[at], unknownWeight + grammar.wordWeight]])]);
    for (let end = at + 1; end <= words.length; end++) {
      for (const piece of piecesOver(at, end)) if (piece.size > 0) extend(end, copied, [...parts, piece]);
    }
  };
  extend(0, 0, []);
  const least = ways.reduce((cost, way) => Math.min(cost, way.cost), Infinity);
  const outputs = new Map();
  for (const { cost, parts } of ways) if (cost === least) combine(outputs, [...parts.keys()], 0, parts);
  return { complete: false, outputs };
}

/** A rule with its sides swapped, and all else as it was. */
export function reversedRule(rule) {
  if (rule.openClass && !rule.source) return rule;
  const leaves = leavesOf(rule.source);
  const variables = leaves.filter((item) => item.variable);
  const order = rule.target.filter((item) => typeof item === 'number');
  let next = 0;
  return {
    ...rule,
    source: rule.target.map((item) => (typeof item === 'number' ? variables[item] : item)),
    target: leaves.map((item) => (item.variable ? order.indexOf(next++) : item)),
    targetLabels: rule.targetLabels && order.map((variable) => rule.targetLabels[variable]),
  };
}

/** In `reverse`, a variable may cover no word, and so any rule may be part of a cycle. */
export function enumerateSentence(grammar, words, k, { reverse = false } = {}) {
  const rules = reverse ? scored(grammar).map(reversedRule) : scored(grammar);
  const shortest = reverse ? 0 : 1;
  const table = new Map();
  const get = (start, end, label, wanted) => table.get(`${start} ${end} ${label} ${wanted}`) ?? new Map();
  const wants = rules.some((rule) => rule.targetRoot) ? [undefined, 'P', 'Q'] : [undefined];
  for (let length = shortest; length <= words.length; length++) {
    for (let start = 0, end = length; end <= words.length; start++, end++) {
      const spansFrom = (at, label) =>
        Array.from({ length: end - at + 1 - shortest }, (_, offset) => ({
          start: at,
          end: at + offset + shortest,
          label,
        }));
      for (let round = 0, changed = true; changed && round < 12 * k; round++) {
        changed = false;
        for (const rule of rules) {
          if (round > 0 && !reverse && leavesOf(rule.source).length > 1) continue;
          for (const wanted of wants.filter((want) => fitsTarget(rule, want))) {
            const before = get(start, end, rule.root, wanted);
            const outputs = new Map(before);
            for (const spans of layouts(leavesOf(rule.source), words, start, end, spansFrom)) {
              const parts = spans.map((span, at) =>
                get(span.start, span.end, span.label, rule.targetLabels?.[at]),
              );
              combine(outputs, rule.target, rule.score, parts);
            }
            const after = (reverse ? firstOf : trim)(outputs, k);
            changed ||= [...after].some(([text, score]) => before.get(text) !== score);
            table.set(`${start} ${end} ${rule.root} ${wanted}`, after);
          }
        }
      }
    }
  }
  const over = (start, end, labels = ['A', 'B', 'X']) =>
    labels.map((label) => get(start, end, label, undefined));
  const outputs = new Map();
  for (const whole of over(0, words.length, grammar.start && [grammar.start]))
    combine(outputs, [0], 0, [whole]);
  return outputs.size > 0 ? { complete: true, outputs } : partial(grammar, words, over);
}

/** The tree's words, and its nodes with their spans, bottom-up. */
export function placeTree(tree) {
  const words = [];
  const nodes = [];
  const place = (node) => {
    if (typeof node === 'string') return words.push(node) && node;
    const start = words.length;
    const placed = { label: node.label, children: node.children.map(place), start, end: words.length };
    return nodes.push(placed) && placed;
  };
  return { root: place(tree), nodes, words };
}

const below = (node) =>
  node.children.flatMap((child) => (typeof child === 'string' ? [] : [child, ...below(child)]));

function fragmentMatch(items, children) {
  if (items.length !== children.length) return undefined;
  const found = items.map((item, at) => {
    if (typeof item === 'string') return item === children[at] ? [] : undefined;
    if ((item.variable ?? item.label) !== children[at].label) return undefined;
    return item.variable ? [children[at]] : fragmentMatch(item.children, children[at].children);
  });
  return found.includes(undefined) ? undefined : found.flat();
}

/** For each way in which the rule applies at the node, the subtrees that fill its variables. */
export function treeMatches(rule, node, words) {
  const isPhrase = rule.kind === 'string' && rule.source.every((item) => !item.variable);
  if (rule.root !== node.label && !(isPhrase && rule.root === 'X')) return [];
  if (rule.kind === 'tree') return [fragmentMatch(rule.source, node.children)].filter(Boolean);
  const spansFrom = (at, label) => below(node).filter((other) => other.start === at && other.label === label);
  return layouts(rule.source, words, node.start, node.end, spansFrom);
}

export function enumerateTree(grammar, tree, k) {
  const { root, nodes, words } = placeTree(tree);
  if (!grammar.rules.some((rule) => rule.kind === 'tree')) return enumerateSentence(grammar, words, k);

  const rules = scored(grammar);
  const derive = (node, wanted) => {
    const outputs = new Map();
    for (const rule of rules.filter((rule) => fitsTarget(rule, wanted))) {
      for (const subtrees of treeMatches(rule, node, words)) {
        combine(
          outputs,
          rule.target,
          rule.score,
          subtrees.map((subtree, at) => derive(subtree, rule.targetLabels?.[at])),
        );
      }
    }
    return outputs;
  };
  const outputs = derive(root, undefined);
  if (outputs.size > 0) return { complete: true, outputs };
  return partial(grammar, words, (start, end) =>
    nodes.filter((node) => node.start === start && node.end === end).map((node) => derive(node, undefined)),
  );
}
