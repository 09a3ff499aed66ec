import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { matchedRules } from '../../../../server/src/engine/decode/coverage';
import { Decoder } from '../../../../server/src/engine/decode/decoder';
import { Coverage } from '../../../../server/src/ide/testing/coverage';
import { readInput, unpackInput } from '../../../../server/src/engine/input/input';
import { enumerateSentence, enumerateTree } from '../../../support/brute-force';
import { dedent } from '../../../support/fixture';
import { projectOf } from '../../../support/memory';
import {
  grammars,
  leavesOf,
  printGrammar,
  printTree,
  sentences,
  trees,
} from '../../../support/random-grammar';

function cover(project, inputs) {
  const decoder = new Decoder(project.grammar);
  const coverage = new Coverage(project);
  for (const input of inputs)
    coverage.add(
      decoder.translate(input),
      matchedRules(decoder, input, () => {}),
    );
  return coverage.of(project.root.path);
}

/** Each rule says in its comment what the tests do with it. */
async function check(fixture) {
  const text = dedent(fixture);
  const project = await projectOf(text);
  const found = cover(
    project,
    project.root.tests.map(({ input }) => unpackInput(input)),
  );
  const marked = text
    .split('\n')
    .flatMap((line, at) => (line.includes('# ') ? `${at} ${line.split('# ')[1]}` : []));
  expect(found.map(({ line, kind, tests }) => `${line} ${kind} ${tests}`)).toEqual(marked);
}

it('tells the three kinds apart, on a sentence and on a tree', () =>
  check(`
    S(x1:A x2:B) -> x2 x1  # used 2
    A(a) -> p {count=3}    # used 2
    A(a) -> q              # matched 2
    C(a) -> r              # matched 1
    B(b) -> s              # used 2
    B(b) -> s              # used 2
    B(c) -> t              # unmatched 0
    S(x1:A x2:D) -> x1 x2  # unmatched 0
    test a b
    test (S (A a) (B b))
  `));

it('covers mappings and glue, also in a partial translation', () =>
  check(`
    source s: X -> a
    target t: Y -> p
    target u: Y -> q
    map s <=> t {count=9}  # used 1
    map s <=> u            # matched 1
    map s <=> t            # used 1
    glue                   # used 1
    test a a unknown
  `));

it('counts a rule only where it agrees, on a sentence and on a tree', () =>
  check(`
    param num: sg pl
    paradigm s: ""{sg} s{pl}
    S(x1:CD{$num} x2:N{$num}) -> x1 x2  # used 2
    S(x1:CD x2:N{sg}) -> x2 x1          # unmatched 0
    N(dog{s}) -> perro{s}               # used 2
    N{sg}(dog{s}) -> can                # unmatched 0
    copy number as CD{pl}               # used 2
    test 2 dogs
    test (S (CD 2) (N dogs))
  `));

// The brute force tries each rule on every part of the input, by plain recursion.

const fitsTarget = (rule, wanted) => !wanted || !rule.targetRoot || rule.targetRoot === wanted;

function sentenceMatcher(rules, words) {
  const applied = [];
  const covers = (label, wanted, start, end) =>
    applied.some(
      (at) => at.start === start && at.end === end && at.rule.root === label && fitsTarget(at.rule, wanted),
    );
  const lays = (rule, [first, ...rest], start, end, variable) => {
    if (first === undefined) return start === end;
    if (!first.variable)
      return start < end && words[start] === first && lays(rule, rest, start + 1, end, variable);
    return words.some(
      (_, last) =>
        last < end &&
        covers(first.variable, rule.targetLabels?.[variable], start, last + 1) &&
        lays(rule, rest, last + 1, end, variable + 1),
    );
  };
  let open = rules.flatMap((rule) =>
    words.flatMap((_, start) =>
      words.slice(start).map((_, more) => ({ rule, start, end: start + more + 1 })),
    ),
  );
  for (let before = -1; before < applied.length;) {
    before = applied.length;
    open = open.filter(
      (at) => !(lays(at.rule, leavesOf(at.rule.source), at.start, at.end, 0) && applied.push(at)),
    );
  }
  return (rule) => applied.some((at) => at.rule === rule);
}

function treeMatcher(rules, tree) {
  const subtrees = (node) => (node.children ? [node, ...node.children.flatMap(subtrees)] : []);
  const derives = (node, item, wanted) =>
    node.label === item.variable && rules.some((rule) => fitsTarget(rule, wanted) && applies(rule, node));
  const fragment = (items, nodes) =>
    items.length === nodes.length &&
    items.every((item, at) =>
      item.children
        ? item.label === nodes[at].label && fragment(item.children, nodes[at].children)
        : item.variable
          ? derives(nodes[at], item)
          : item === nodes[at],
    );
  const cut = (rule, items, [node, ...nodes], variable) => {
    if (items.length === 0 || node === undefined) return items.length === 0 && node === undefined;
    const [item, ...rest] = items;
    const takes = item.variable ? derives(node, item, rule.targetLabels?.[variable]) : item === node;
    if (takes && cut(rule, rest, nodes, variable + (item.variable ? 1 : 0))) return true;
    return node.children !== undefined && cut(rule, items, [...node.children, ...nodes], variable);
  };
  const applies = (rule, node) => {
    const servesAny =
      rule.kind === 'string' && rule.root === 'X' && !rule.source.some((item) => item.variable);
    if (rule.root !== node.label && !servesAny) return false;
    return rule.kind === 'tree'
      ? fragment(rule.source, node.children)
      : cut(rule, rule.source, node.children, 0);
  };
  return (rule) => subtrees(tree).some((node) => applies(rule, node));
}

const glueRule = { kind: 'string', root: 'X', source: [{ variable: 'X' }, { variable: 'X' }] };

async function compare(grammar, input, seen) {
  const rules = grammar.glue ? [...grammar.rules, glueRule] : grammar.rules;
  const isTree = !Array.isArray(input);
  const words = isTree ? leavesOf([input]) : input;
  const matches =
    isTree && rules.some(({ kind }) => kind === 'tree')
      ? treeMatcher(rules, input)
      : sentenceMatcher(rules, words);
  const text = isTree ? printTree(input) : input.join(' ');
  const found = cover(await projectOf(printGrammar(grammar)), [readInput(text).input]);
  expect(found.map(({ kind }) => kind !== 'unmatched')).toEqual(rules.map(matches));
  for (const { kind } of found) seen[kind]++;

  // The used rules are enough for a complete derivation, if there is one.
  const enumerate = isTree ? enumerateTree : enumerateSentence;
  const { complete } = enumerate(grammar, input, 1);
  // Unused tree rules are only made idle: a grammar with none reads a tree as its sentence.
  const kept = grammar.rules.flatMap((rule, at) =>
    found[at].kind === 'used' ? rule : rule.kind === 'tree' ? { ...rule, source: ['idle'], target: [] } : [],
  );
  expect(enumerate({ ...grammar, rules: kept }, input, 1).complete).toBe(complete);
}

describe.each(['tree', 'string', 'table', 'mixed'])('coverage of %s rules equals brute force', (kind) => {
  it.each([
    ['sentences', sentences],
    ['trees', trees.filter((tree) => leavesOf([tree]).length <= 4)],
  ])('on %s', async (_, inputs) => {
    const seen = { used: 0, matched: 0, unmatched: 0 };
    await fc.assert(
      fc.asyncProperty(grammars(kind), inputs, (grammar, input) => compare(grammar, input, seen)),
    );
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
  });
});
