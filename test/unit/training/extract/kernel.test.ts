import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fragmentOf } from '../../../../server/src/training/extract/fragments';
import { TreeKernel } from '../../../../server/src/training/extract/kernel';
import { leastPurity, priorCost, Purity } from '../../../../server/src/training/extract/purity';
import { readInput } from '../../../../server/src/engine/input/input';
import { awkward, randomTree } from './random-trees';

const treeOf = (text) => readInput(text).input.tree;
const whole = (tree) => fragmentOf(tree, 0, tree.words.length);
const small = (...args) => randomTree(...args).filter(({ nodes }) => nodes.length < 12);

/** Each subset tree at a node, with the number of its productions that have nodes under them. */
function subsetTrees({ label, children }) {
  let found = [[[label], children.some((child) => typeof child !== 'string') ? 1 : 0]];
  for (const child of children) {
    const choices = typeof child === 'string' ? [[child, 0]] : [[[child.label], 0], ...subsetTrees(child)];
    found = found.flatMap(([left, size]) => choices.map(([right, more]) => [[...left, right], size + more]));
  }
  return found;
}

function bruteForce(one, other, decay) {
  const [left, right] = [one, other].map(({ nodes }) =>
    nodes.flatMap(subsetTrees).map(([shape, size]) => [JSON.stringify(shape), size]),
  );
  let total = 0;
  for (const [shape, size] of left) for (const [same] of right) if (shape === same) total += decay ** size;
  return total;
}

describe('tree fragments', () => {
  const tree = treeOf('(S (NP (PRP I)) (VP (VBP enjoy) (NP (VBG reading) (NNS books))))');

  test('are a subtree, or the fewest subtrees under INC', () => {
    expect(fragmentOf(tree, 2, 4)).toBe('(NP(VBG reading)(NNS books))');
    expect(fragmentOf(tree, 1, 3)).toBe('(INC(VBP enjoy)(VBG reading))');
    expect(fragmentOf(tree, 0, 1)).toBe('(NP(PRP I))');
    expect(fragmentOf(treeOf('(S a (B b) c d)'), 0, 3)).toBe('(INC a(B b) c)');
    expect(fragmentOf(undefined, 0, 1)).toBe('(EMPTY)');
  });

  test('hold exactly the words of their span', () => {
    fc.assert(
      fc.property(randomTree('AB', 'abcdef'), fc.nat(), fc.nat(), (tree, one, other) => {
        const [start, last] = [one, other].map((at) => at % tree.words.length).sort((a, b) => a - b);
        expect(treeOf(`(TOP ${fragmentOf(tree, start, last + 1)})`).words).toEqual(
          tree.words.slice(start, last + 1),
        );
      }),
    );
  });
});

describe('the tree kernel', () => {
  test.each([
    ['plain', small('AB', 'aA')],
    ['awkward', small(awkward.slice(2, 4), ['(', '%40;', 'a\tb'], 2)],
  ])('counts the shared subset trees of %s trees', (_, tree) => {
    const [counting, decaying] = [new TreeKernel(1), new TreeKernel(0.4)];
    fc.assert(
      fc.property(tree, tree, (one, another) => {
        for (const other of [one, another]) {
          expect(counting.between(whole(one), whole(other))).toBe(bruteForce(one, other, 1));
          expect(decaying.between(whole(one), whole(other))).toBeCloseTo(bruteForce(one, other, 0.4), 9);
        }
      }),
    );
  });
});

describe('purity', () => {
  test('is the mean normalised kernel, whatever the cache holds', () => {
    const purity = new Purity({ decay: 0.7, mostCached: 100 });
    const forests = fc.uniqueArray(small('AB', 'ab', 2), { minLength: 2, maxLength: 6, selector: whole });
    fc.assert(
      fc.property(forests, (trees) => {
        const norm = (tree) => Math.sqrt(bruteForce(tree, tree, 0.7));
        const all = trees.flatMap((one, at) =>
          trees.slice(0, at).map((other) => bruteForce(one, other, 0.7) / norm(one) / norm(other)),
        );
        const mean = all.reduce((sum, one) => sum + one) / all.length;
        expect(purity.of(trees.map(whole))).toBeCloseTo(Math.max(mean, leastPurity), 10);
      }),
    );
  });

  test('is 1 for one fragment, and the floor for unlike or too many', () => {
    const purity = new Purity();
    const nouns = (length) => Array.from({ length }, (_, at) => `(NP(NN w${at}))`);
    expect(purity.of(['(EMPTY)'])).toBe(1);
    expect(purity.of(['(EMPTY)', '(NN a)', '(NN b)'])).toBe(leastPurity);
    expect(purity.of(['(EMPTY)', ...nouns(2)])).toBeCloseTo(0.25 / 3);
    expect(purity.of(nouns(150))).toBeCloseTo(0.25);
    expect(purity.of(nouns(151))).toBe(leastPurity);
  });

  test('is the floor for fragments too large to compare', () => {
    const chain = (word) => whole(treeOf(`${'(A '.repeat(2500)}${word}${')'.repeat(2500)}`));
    expect(new Purity().of([chain('a'), chain('b')])).toBe(leastPurity);
  });

  test('gives a rule the cost of its least pure variable', () => {
    expect(priorCost([])).toBe(0);
    expect(priorCost([0.5, 0.25])).toBeCloseTo(Math.log(4));
  });
});
