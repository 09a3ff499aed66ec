import fc from 'fast-check';
import { readInput } from '../../../../server/src/engine/input/input';
import { buildTree } from '../../../../server/src/engine/input/tree';

/** Symbols that mean something in `.xrs`, or in the text of a fragment. */
export const awkward = [
  'x1',
  'x2:A',
  '(',
  ')',
  '#',
  'a,',
  ',',
  '->',
  '"',
  '\\',
  '{',
  'test',
  'n:',
  ':',
  '%40;',
];

export function randomTree(labels, words, depth = 3) {
  const [label, word] = [fc.constantFrom(...labels), fc.constantFrom(...words)];
  const leaf = fc.record({ label, children: fc.tuple(word) });
  const branch = (levels) => {
    if (levels === 0) return leaf;
    const child = fc.oneof(word, leaf, leaf, { arbitrary: branch(levels - 1), weight: 3 });
    return fc.record({ label, children: fc.array(child, { minLength: 1, maxLength: 3 }) });
  };
  return branch(depth).map(buildTree);
}

const inputOf = (tree) => ({ words: tree.words, tree });

/** Two trees with sure and possible links, which lie near the diagonal often enough for phrases to nest. */
export function randomPair(tree) {
  const links = fc.array(fc.tuple(fc.nat(99), fc.oneof(fc.constant(0), fc.constant(0), fc.nat(99))), {
    maxLength: 7,
  });
  return fc
    .tuple(tree, tree, links, links, fc.boolean())
    .map(([source, target, sure, possible, mirrored]) => {
      const place = (drawn) => {
        const keys = drawn.map(([at, shift]) => {
          const to = ((mirrored ? 99 - at : at) + shift) % 100;
          return (
            100 * Math.floor((at * source.words.length) / 100) + Math.floor((to * target.words.length) / 100)
          );
        });
        return [...new Set(keys)].sort((a, b) => a - b);
      };
      const toLink = (key) => [Math.floor(key / 100), key % 100];
      return {
        source: inputOf(source),
        target: inputOf(target),
        links: place(sure).map(toLink),
        possible: place(possible)
          .filter((key) => !place(sure).includes(key))
          .map(toLink),
      };
    });
}

export function pairFrom(source, target, sure, possible = '') {
  const linksIn = (text) => (text.match(/\S+/g) ?? []).map((link) => link.split('-').map(Number));
  return {
    source: readInput(source).input,
    target: readInput(target).input,
    links: linksIn(sure),
    possible: linksIn(possible),
  };
}
