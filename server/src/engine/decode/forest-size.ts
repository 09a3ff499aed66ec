import { sum } from '../../base/collections';
import { stronglyConnected } from '../../base/components';
import type { CheckCancelled } from '../../base/errors';
import type { ForestNode } from './forest';

export interface ForestSize {
  nodes: number;
  /** One for each rule at each place. */
  edges: number;
  /** Infinite if a unary cycle applies. */
  paths: number;
}

/** Unfolds the whole forest, which takes long for a sentence and a large table. */
export function sizeOf(root: ForestNode, checkCancelled: CheckCancelled): ForestSize {
  const paths = new Map<ForestNode, number>();
  const size = { nodes: 0, edges: 0, paths: 0 };
  for (const node of stronglyConnected([root], ({ edges }) => edges.flatMap(({ tails }) => tails)).flat()) {
    checkCancelled();
    const ways = sum(node.edges, ({ bundle, tails }) =>
      tails.reduce((product, tail) => product * (paths.get(tail) ?? Infinity), bundle.size),
    );
    paths.set(node, ways);
    if (node.packed) continue;
    size.nodes++;
    size.edges += sum(node.edges, ({ bundle }) => bundle.size);
  }
  return { ...size, paths: paths.get(root)! };
}
