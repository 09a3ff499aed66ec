import { UserError } from '../base/errors';
import { limits } from '../base/limits';
import { formatCount } from '../base/wording';
import type { Tree, TreeNode } from '../input/tree';
import { printChild, printRoot } from '../language/print';
import { AlignedPair, type Stretch } from './aligned-pair';
import type { EmitRule, SentencePair } from './pair';

// Tree-to-string alignment templates (Liu 2006, section 3). A TSA is a subtree with the stretch that translates it.

export interface TemplateOptions {
  /** The most levels of nodes. Variables count and words do not: `NP(x1:DT NN(dog))` has two. */
  height: number;
  /** The most children of any node. */
  children: number;
}

export const mostTemplatesPerPair = 100_000;

/** The nodes at which a template has its variables, from left to right. */
type Cut = readonly TreeNode[];

/** The ways to cut templates out of one tree. A node that is no TSA is never a variable: the template goes on into it. */
class Cuts {
  /** By node, and then by the height allowed: in how many ways it can be a template's inner node. */
  private readonly ways: number[][] = [];

  constructor(
    { nodes }: Tree,
    private readonly translations: readonly (Stretch | undefined)[],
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
          product = Math.min(product * choices, mostTemplatesPerPair + 1);
        }
        ways.push(product);
      }
    }
  }

  private canBeVariable(node: TreeNode, height: number): boolean {
    return height > 0 && this.translations[node.id] !== undefined;
  }

  /** Exact up to the limit. */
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

/** Prints what stands under a template's root, and says which words of the sentence it holds. */
function childrenPrinter({ nodes, words }: Tree) {
  const printedLabels = nodes.map(({ label }) => printChild(label));
  const printedWords = words.map(printChild);
  return (root: TreeNode, cut: Cut) => {
    const positions: number[] = [];
    let [at, variables] = [root.start, 0];
    const print = (node: TreeNode): string => {
      let text = '';
      for (const child of node.children) {
        if (text !== '') text += ' ';
        if (typeof child === 'string') {
          positions.push(at);
          text += printedWords[at++];
        } else if (child === cut[variables]) {
          text += `x${++variables}:${printedLabels[child.id]}`;
          at = child.end;
        } else {
          text += `${printedLabels[child.id]}(${print(child)})`;
        }
      }
      return text;
    };
    return { text: print(root), positions };
  };
}

/** Throws a `UserError`, before it emits anything, for a pair with too many templates. */
export function extractTemplates(pair: SentencePair, options: TemplateOptions, emit: EmitRule): void {
  const { tree } = pair.source;
  if (!tree) throw new UserError('The source has no tree.');
  const aligned = new AlignedPair(pair);
  // The least stretch begins and ends with an aligned word, which is the first restriction.
  const translations = tree.nodes.map((node) => aligned.translationOf(node));
  const height = Math.min(options.height, limits.ruleDepth);
  const cuts = new Cuts(tree, translations, { ...options, height });
  const roots = tree.nodes.filter(({ id }) => translations[id]);
  if (roots.reduce((all, root) => all + cuts.count(root, height), 0) > mostTemplatesPerPair) {
    throw new UserError(
      `The pair has more than the limit of ${formatCount(mostTemplatesPerPair)} templates. Lower --height or --children.`,
    );
  }

  const printChildren = childrenPrinter(tree);
  for (const root of roots) {
    const label = printRoot(root.label);
    for (const cut of cuts.list(root, height)) {
      const { text, positions } = printChildren(root, cut);
      const holes = cut.map(({ id }) => translations[id]!);
      const { target, alignment } = aligned.targetSide(positions, translations[root.id]!, holes);
      emit({ source: `${label}(${text})`, target, alignment, count: 1 });
    }
  }
}
