import { getOrCreate, groupBy } from '../../base/collections';
import { sourceLabel } from '../grammar/category';
import { anyPhraseLabel } from '../grammar/rule';
import type { RuleTable } from '../grammar/rule-table';
import type { Prefix } from '../grammar/sequence-index';
import { closeToken, token, Variable, Word } from '../grammar/tokens';
import type { Tree, TreeNode } from '../input/tree';
import { packTails, type ForestNode } from './forest';
import { noForms, type SourceForms } from './source-forms';

/** Takes the rules at `prefix`, which yield `category`, with what their variables and their stems matched. */
export type OnMatch = (
  table: RuleTable,
  prefix: Prefix,
  category: string,
  tails: readonly ForestNode[],
  forms: readonly string[],
) => void;

/** The tree, and what has been matched below the current node. */
export interface CutSource {
  tree: Tree;
  subtreesAt(position: number): readonly TreeNode[];
  derivationsOf(node: TreeNode, category: string): ForestNode | undefined;
}

interface PartialMatch {
  prefix: Prefix;
  forms: readonly string[];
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
export function matchCuts(
  table: RuleTable,
  sourceForms: SourceForms | undefined,
  node: TreeNode,
  source: CutSource,
  onMatch: OnMatch,
): void {
  const { roots, categoriesOf } = getOrCreate(indexes, table, indexByLabel);
  const { sources, vocabulary } = table;
  const { words } = source.tree;
  const wordAt = (position: number) => token(Word, vocabulary.find(words[position]));

  /** `onlyPhrases` leaves out the rules with variables, and `copy`. */
  function matchFrom(start: Prefix, category: string, onlyPhrases: boolean): void {
    // Partial matches, by the word that they have reached and then by their place in the trie and their forms.
    const reached = new Map<number, Map<string, PartialMatch>>();
    const add = (end: number, prefix: Prefix, forms: readonly string[], tails: readonly ForestNode[]) => {
      const partials = getOrCreate(reached, end, () => new Map());
      const key = `${prefix.low} ${prefix.depth} ${forms.join('\n')}`;
      getOrCreate(partials, key, () => ({ prefix, forms, ways: [] })).ways.push(tails);
    };
    add(node.start, start, noForms, []);
    for (let at = node.start; at <= node.end && reached.size > 0; reached.delete(at++)) {
      for (const { prefix, forms, ways } of reached.get(at)?.values() ?? []) {
        for (const reading of sourceForms?.readingsFrom(words, at, node.end) ?? []) {
          const afterForm = !(onlyPhrases && reading.isOpenClass) && sources.extend(prefix, reading.token);
          if (afterForm)
            for (const tails of ways) add(at + reading.length, afterForm, [...forms, reading.text], tails);
        }
        if (at === node.end) {
          const whole = sources.extend(prefix, closeToken);
          if (whole) for (const tails of ways) onMatch(table, whole, category, tails, forms);
          continue;
        }
        const afterWord = sources.extend(prefix, wordAt(at));
        if (afterWord) for (const tails of ways) add(at + 1, afterWord, forms, tails);
        if (onlyPhrases) continue;
        const before = packTails(ways, node.start, at);
        for (const subtree of source.subtreesAt(at)) {
          for (const category of categoriesOf(subtree.label)) {
            const afterVariable = sources.extend(prefix, token(Variable, vocabulary.find(category)));
            const tail = afterVariable && source.derivationsOf(subtree, category);
            if (tail) add(subtree.end, afterVariable, forms, [...before, tail]);
          }
        }
      }
    }
  }

  // A phrase pair labelled X serves any subtree with its words (Liu 2006, section 5.4).
  const phrases = node.label !== anyPhraseLabel && table.data.kind === 'rules' && roots.get(anyPhraseLabel);
  if (phrases && sourceForms) matchFrom(phrases[0].prefix, node.label, true);
  else if (phrases) {
    let prefix: Prefix | undefined = phrases[0].prefix;
    for (let at = node.start; prefix && at < node.end; at++) prefix = sources.extend(prefix, wordAt(at));
    prefix &&= sources.extend(prefix, closeToken);
    if (prefix) onMatch(table, prefix, node.label, [], noForms);
  }
  for (const root of roots.get(node.label) ?? []) matchFrom(root.prefix, root.category, false);
}
