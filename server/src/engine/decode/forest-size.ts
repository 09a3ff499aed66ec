import { sum } from '../../base/collections';
import type { CheckCancelled } from '../../base/errors';
import type { ForestNode } from './forest';
import { InsideOutside } from './inside-outside';
import { counting } from './semiring';

export interface ForestSize {
  nodes: number;
  /** One for each rule at each place. */
  edges: number;
  /** Infinite if a cycle applies. */
  paths: number;
}

/** Unfolds the whole forest, which takes long for a sentence and a large table. */
export function sizeOf(root: ForestNode, checkCancelled: CheckCancelled): ForestSize {
  const paths = new InsideOutside(root, counting, checkCancelled).inside;
  const constituents = [...paths.keys()].filter(({ packed }) => !packed);
  return {
    nodes: constituents.length,
    edges: sum(constituents, ({ edges }) => sum(edges, ({ bundle }) => bundle.size)),
    // `InsideOutside` solves only unary cycles, and not those through empty rules.
    paths: hasCycle(paths.keys()) ? Infinity : paths.get(root)!,
  };
}

function hasCycle(bottomUp: Iterable<ForestNode>): boolean {
  const below = new Set<ForestNode>();
  for (const node of bottomUp) {
    if (node.edges.some(({ tails }) => tails.some((tail) => !below.has(tail)))) return true;
    below.add(node);
  }
  return false;
}
