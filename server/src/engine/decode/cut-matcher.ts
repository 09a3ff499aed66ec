import { getOrCreate, groupBy } from '../../base/collections';
import { sourceLabel } from '../grammar/category';
import { anyPhraseLabel } from '../grammar/rule';
import type { RuleTable } from '../grammar/rule-table';
import type { Prefix } from '../grammar/sequence-index';
import { closeToken, token, Variable, Word } from '../grammar/tokens';
import type { Tree, TreeNode } from '../input/tree';
import { packTails, type ForestNode } from './forest';

/** Takes the rules at `prefix`, which yield `category`, with the nodes that fill their variables. */
export type OnMatch = (
  table: RuleTable,
  prefix: Prefix,
  category: string,
  tails: readonly ForestNode[],
) => void;

/** The tree, and what has been matched below the current node. */
export interface CutSource {
  tree: Tree;
  subtreesAt(position: number): readonly TreeNode[];
  derivationsOf(node: TreeNode, category: string): ForestNode | undefined;
}

interface PartialMatch {
  prefix: Prefix;
  ways: (readonly ForestNode[])[];
}

const indexes = new WeakMap<RuleTable, ReturnType<typeof indexByLabel>>();

function indexByLabel(table: RuleTable) {
  const roots = table.roots().filter((root) => !root.isTree);
  const categories = table.data.kind === 'maps' ? groupBy(table.data.symbols, sourceLabel) : undefined;
  return {
    roots: groupBy(roots, (root) => sourceLabel(root.category)),
    categoriesOf: (label: string) => categories?.get(label) ?? [label],
  };
}

/** Matches string rules at a tree node: their items must line up with the words and subtrees under it. */
export function matchCuts(table: RuleTable, node: TreeNode, source: CutSource, onMatch: OnMatch): void {
  const { roots, categoriesOf } = getOrCreate(indexes, table, indexByLabel);
  const { sources, vocabulary } = table;
  const wordAt = (position: number) => token(Word, vocabulary.find(source.tree.words[position]));

  // A phrase pair labelled X serves any subtree with its words (Liu 2006, section 5.4).
  if (node.label !== anyPhraseLabel && table.data.kind === 'rules') {
    let prefix = roots.get(anyPhraseLabel)?.[0].prefix;
    for (let at = node.start; prefix && at < node.end; at++) prefix = sources.extend(prefix, wordAt(at));
    prefix &&= sources.extend(prefix, closeToken);
    if (prefix) onMatch(table, prefix, node.label, []);
  }

  for (const root of roots.get(node.label) ?? []) {
    // Partial matches, by the word that they have reached and then by their place in the trie.
    const reached = new Map<number, Map<string, PartialMatch>>();
    const add = (end: number, prefix: Prefix, tails: readonly ForestNode[]) => {
      const partials = getOrCreate(reached, end, () => new Map());
      getOrCreate(partials, `${prefix.low} ${prefix.depth}`, () => ({ prefix, ways: [] })).ways.push(tails);
    };
    add(node.start, root.prefix, []);
    for (let at = node.start; at < node.end && reached.size > 0; reached.delete(at++)) {
      for (const { prefix, ways } of reached.get(at)?.values() ?? []) {
        const afterWord = sources.extend(prefix, wordAt(at));
        if (afterWord) for (const tails of ways) add(at + 1, afterWord, tails);
        const before = packTails(ways, node.start, at);
        for (const subtree of source.subtreesAt(at)) {
          for (const category of categoriesOf(subtree.label)) {
            const afterVariable = sources.extend(prefix, token(Variable, vocabulary.find(category)));
            const tail = afterVariable && source.derivationsOf(subtree, category);
            if (tail) add(subtree.end, afterVariable, [...before, tail]);
          }
        }
      }
    }
    for (const { prefix, ways } of reached.get(node.end)?.values() ?? []) {
      const whole = sources.extend(prefix, closeToken);
      if (whole) for (const tails of ways) onMatch(table, whole, root.category, tails);
    }
  }
}
