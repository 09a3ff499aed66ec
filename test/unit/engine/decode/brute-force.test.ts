import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { enumerateSentence, enumerateTree } from '../../../support/brute-force';
import { translate } from '../../../support/memory';
import { grammars, printGrammar, printTree, sentences, trees } from '../../../support/random-grammar';

const k = 6;

function outputOf(steps, { target, children }) {
  return target
    .map((item) => (typeof item === 'number' ? outputOf(steps, steps[children[item]]) : item))
    .filter(Boolean)
    .join(' ');
}

async function compare(grammar, input, { complete, outputs }) {
  const decoded = await translate(printGrammar(grammar), input, k);
  const { translations } = decoded;
  const bestScores = [...outputs.values()].sort((a, b) => b - a).slice(0, k);
  expect(decoded.complete).toBe(complete);
  expect(new Set(translations.map(({ text }) => text)).size).toBe(bestScores.length);
  translations.forEach(({ text, score, features, derivation }, rank) => {
    expect(score).toBeCloseTo(bestScores[rank], 9);
    expect(score).toBeCloseTo(outputs.get(text), 9);
    const weighted =
      features.get('logprob') +
      grammar.wordWeight * (features.get('words') ?? 0) -
      10 * (features.get('unknown') ?? 0);
    expect(weighted).toBeCloseTo(score, 9);
    expect(outputOf(derivation, derivation[0])).toBe(text);
  });
  expect((await translate(printGrammar(grammar), input, 1)).translations[0].text).toBe(translations[0].text);
  return complete && translations.length > 1 ? 1 : 0;
}

describe.each(['tree', 'string', 'table', 'mixed'])(
  'distinct k-best with %s rules equals enumeration',
  (kind) => {
    it('from sentences', async () => {
      let ambiguous = 0;
      await fc.assert(
        fc.asyncProperty(grammars(kind), sentences, async (grammar, words) => {
          ambiguous += await compare(grammar, words.join(' '), enumerateSentence(grammar, words, k));
        }),
      );
      expect(ambiguous).toBeGreaterThan(20);
    });

    it('from trees', async () => {
      let ambiguous = 0;
      const cases = grammars(kind).chain((grammar) =>
        fc.tuple(fc.constant(grammar), fc.oneof(trees, ...derivedTrees(grammar))),
      );
      await fc.assert(
        fc.asyncProperty(cases, async ([grammar, tree]) => {
          ambiguous += await compare(grammar, printTree(tree), enumerateTree(grammar, tree, k));
        }),
      );
      expect(ambiguous).toBeGreaterThan(20);
    });
  },
);

/** Trees made of the grammar's own source sides: a random tree is seldom covered. */
function derivedTrees({ rules }) {
  const grow = (choices) => {
    let next = 0;
    const expand = (label, depth) => {
      const fitting = rules.filter(
        (rule) => rule.root === label && (depth < 2 || rule.source.every((item) => typeof item === 'string')),
      );
      const rule = fitting[choices[next++ % choices.length] % fitting.length];
      const fill = (item) =>
        item.variable
          ? expand(item.variable, depth + 1)
          : item.children
            ? { ...item, children: item.children.map(fill) }
            : item;
      return { label, children: rule ? rule.source.map(fill) : ['a'] };
    };
    return expand(rules[0].root, 0);
  };
  const size = (node) =>
    typeof node === 'string' ? 1 : node.children.reduce((sum, child) => sum + size(child), 0);
  const derived = fc.array(fc.nat(20), { minLength: 8, maxLength: 8 }).map(grow);
  const small = derived.map((tree) => (size(tree) <= 6 ? tree : { label: tree.label, children: ['b'] }));
  return [small, small, small];
}
