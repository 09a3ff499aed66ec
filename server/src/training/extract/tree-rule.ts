import { UserError } from '../../base/errors';
import { limits } from '../../base/limits';
import type { Tree, TreeNode } from '../../engine/input/tree';
import { printChild, printRoot } from '../../frontend/xrs/print';
import type { AlignedPair, WordSpan } from './aligned-pair';
import type { ExtractedRule } from './pair';

/**
 * Makes the rule from a node down to some nodes below it, which become its variables. `translations` has the stretch
 * of the target for each such node.
 */
export function treeRuleMaker(
  { nodes, words }: Tree,
  aligned: AlignedPair,
  translations: readonly (WordSpan | undefined)[],
): (root: TreeNode, variables: readonly TreeNode[]) => ExtractedRule {
  const printedLabels = nodes.map(({ label }) => printChild(label));
  const printedRoots = nodes.map(({ label }) => printRoot(label));
  const printedWords = words.map(printChild);
  return (root, variables) => {
    const positions: number[] = [];
    let [at, used] = [root.start, 0];
    const under = (node: TreeNode, depth: number): string => {
      if (depth > limits.ruleDepth)
        throw new UserError(`A rule would be nested deeper than the limit of ${limits.ruleDepth}.`);
      let text = '';
      for (const child of node.children) {
        if (text !== '') text += ' ';
        if (typeof child === 'string') {
          positions.push(at);
          text += printedWords[at++];
        } else if (child === variables[used]) {
          text += `x${++used}:${printedLabels[child.id]}`;
          at = child.end;
        } else {
          text += `${printedLabels[child.id]}(${under(child, depth + 1)})`;
        }
      }
      return text;
    };
    const source = `${printedRoots[root.id]}(${under(root, 1)})`;
    const holes = variables.map(({ id }) => translations[id]!);
    const { target, alignment } = aligned.targetSide(positions, translations[root.id]!, holes);
    return { source, target, alignment, count: 1 };
  };
}
