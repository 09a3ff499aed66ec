import { getOrCreate } from '../../../base/collections';
import { bundleOf, joinOne, LazyNode, type ForestNode } from '../forest';
import type { Group, Way } from './group';

/** The hypotheses under the goal as a forest, so that k-best lists are made as for any other. */
export function forestOfHypotheses(goal: Group, { start, end }: ForestNode): ForestNode {
  const nodes = new Map<Group, ForestNode>();

  function nodeOf(ways: Way[], best: number): ForestNode {
    const { label, start, end, treeNode } = ways[0].node;
    const findEdges = () =>
      ways.map(({ bundle, rank, children, score }) => ({
        bundle: bundleOf({
          ...bundle.stepAt(rank),
          score: children.reduce((own, child) => own - child.score, score),
        }),
        tails: children.map((child) => getOrCreate(nodes, child, () => nodeOf(child.ways!, child.score))),
      }));
    return Object.assign(new LazyNode(label, start, end, best, findEdges), { treeNode });
  }

  // The ways of the goal may end in different labels, so each gets a node of its own.
  const edges = goal.ways!.map((way) => ({ bundle: joinOne, tails: [nodeOf([way], way.score)] }));
  return { label: '', start, end, best: goal.score, edges };
}
