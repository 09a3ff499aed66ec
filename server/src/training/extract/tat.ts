import { sum } from '../../base/collections';
import { UserError } from '../../base/errors';
import { limits } from '../../base/limits';
import type { Tree, TreeNode } from '../../engine/input/tree';
import { AlignedPair, checkRuleCount, type WordSpan } from './aligned-pair';
import type { EmitRule, SentencePair } from './pair';
import { treeRuleMaker } from './tree-rule';

// Tree-to-string alignment templates (Liu 2006, section 3). A TSA (tree, string, alignment) is a subtree
// with the target span that is consistent with it.

export interface TemplateOptions {
  /** The most levels of nodes. Variables count and words do not: `NP(x1:DT NN(dog))` has two. */
  height: number;
  /** The most children of any node. */
  children: number;
}

/** The nodes at which a template has its variables, from left to right. */
type Cut = readonly TreeNode[];

/** Enumerates the templates of one tree. Only the root of a TSA can be a variable; other nodes must be expanded. */
class Cuts {
  /** `ways[node][height]` is the number of templates of at most that height that are rooted at the node. */
  private readonly ways: number[][] = [];

  constructor(
    { nodes }: Tree,
    private readonly translations: readonly (WordSpan | undefined)[],
    { height, children }: TemplateOptions,
  ) {
    for (const node of nodes.toReversed()) {
      const below = node.children.filter((child) => typeof child !== 'string');
      const ways = (this.ways[node.id] = [0]);
      if (node.children.length > children) continue;
      // More height than the subtree has adds nothing.
      const useful = below.reduce((most, child) => Math.max(most, this.ways[child.id].length, 2), 1);
      for (let allowed = 1; allowed <= Math.min(height, useful); allowed++) {
        let product = 1;
        for (const child of below) {
          const choices = Number(this.canBeVariable(child, allowed - 1)) + this.count(child, allowed - 1);
          product = Math.min(product * choices, limits.rulesPerPair + 1);
        }
        ways.push(product);
      }
    }
  }

  private canBeVariable(node: TreeNode, height: number): boolean {
    return height > 0 && this.translations[node.id] !== undefined;
  }

  /** The number of templates rooted at the node. It is capped just above `limits.rulesPerPair`. */
  count(node: TreeNode, height: number): number {
    const ways = this.ways[node.id];
    return ways[Math.min(height, ways.length - 1)];
  }

  list(node: TreeNode, height: number): Cut[] {
    if (this.count(node, height) === 0) return [];
    let cuts: Cut[] = [[]];
    for (const child of node.children) {
      if (typeof child === 'string') continue;
      const choices = this.list(child, height - 1);
      if (this.canBeVariable(child, height - 1)) choices.unshift([child]);
      const longer: Cut[] = [];
      for (const cut of cuts) for (const choice of choices) longer.push(cut.concat(choice));
      cuts = longer;
    }
    return cuts;
  }
}

/** Throws a `UserError`, before it emits anything, for a pair with too many templates. */
export function extractTemplates(pair: SentencePair, options: TemplateOptions, emit: EmitRule): void {
  const { tree } = pair.source;
  if (!tree) throw new UserError('The source has no tree.');
  const aligned = new AlignedPair(pair);
  // The paper's first restriction, that a target begins and ends with an aligned word, holds for these spans.
  const translations = tree.nodes.map((node) => aligned.translationOf(node));
  const height = Math.min(options.height, limits.ruleDepth);
  const cuts = new Cuts(tree, translations, { ...options, height });
  const roots = tree.nodes.filter(({ id }) => translations[id]);
  checkRuleCount(sum(roots, (root) => cuts.count(root, height)));
  const ruleOf = treeRuleMaker(tree, aligned, translations);
  for (const root of roots) for (const cut of cuts.list(root, height)) emit(ruleOf(root, cut));
}
