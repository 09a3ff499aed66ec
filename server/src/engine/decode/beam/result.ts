import { getOrCreate } from '../../../base/collections';
import { bundleOf, joinOne, LazyNode, type ForestNode } from '../forest';
import type { HypothesisGroup, Backpointer } from './hypothesis-group';

/** The hypotheses under the goal as a forest, so that k-best lists are made as for any other. */
export function forestOfHypotheses(goal: HypothesisGroup, { start, end }: ForestNode): ForestNode {
  const nodes = new Map<HypothesisGroup, ForestNode>();

  function nodeOf(backpointers: Backpointer[], best: number): ForestNode {
    const { label, start, end, treeNode } = backpointers[0].node;
    const findEdges = () =>
      backpointers.map(({ bundle, rank, children, score }) => ({
        bundle: bundleOf({
          ...bundle.stepAt(rank),
          score: children.reduce((own, child) => own - child.score, score),
        }),
        tails: children.map((child) =>
          getOrCreate(nodes, child, () => nodeOf(child.backpointers!, child.score)),
        ),
      }));
    return Object.assign(new LazyNode(label, start, end, best, findEdges), { treeNode });
  }

  // The goal's derivations may end in different labels, so each gets a node of its own.
  const edges = goal.backpointers!.map((backpointer) => ({
    bundle: joinOne,
    tails: [nodeOf([backpointer], backpointer.score)],
  }));
  return { label: '', start, end, best: goal.score, edges };
}
