import { stronglyConnected } from '../../../base/components';
import { bestOfEdge, type Edge, type ForestNode } from '../forest';

/** A node while it is being built. */
export interface OpenNode extends ForestNode {
  edges: Edge[];
}

const tolerance = 1e-12;

/**
 * Finds the best score of nodes that may reach one another, and marks their cycles. Any other tail must have its best
 * score already. `spend` is told the number of edges visited.
 */
export function settleCycles(nodes: readonly OpenNode[], spend: (edges: number) => void): void {
  const all = new Set<ForestNode>(nodes);
  const tailsOf = ({ edges }: OpenNode) =>
    edges.flatMap(({ tails }) => tails.filter((tail): tail is OpenNode => all.has(tail)));
  const bestOf = (edges: readonly Edge[]) => {
    spend(edges.length);
    return edges.reduce((best, edge) => Math.max(best, bestOfEdge(edge)), -Infinity);
  };
  for (const members of stronglyConnected(nodes, tailsOf)) {
    if (!relax(members, bestOf)) breakCycles(members, bestOf);
    else if (members.length > 1 || tailsOf(members[0]).includes(members[0])) {
      const cycle = {};
      for (const node of members) node.cycle = cycle;
    }
  }
}

type BestOf = (edges: readonly Edge[]) => number;

/** Raises scores until none rises (Bellman-Ford). False if going round some cycle raises them for ever. */
function relax(members: readonly OpenNode[], bestOf: BestOf): boolean {
  for (const node of members) node.best = -Infinity;
  for (let round = 0; round <= members.length; round++) {
    let rose = false;
    for (const node of members) {
      const best = bestOf(node.edges);
      if (best > node.best + tolerance) [node.best, rose] = [best, true];
    }
    if (!rose) return true;
  }
  return false;
}

/** As the chart does for labels: fixes the nodes one by one, best first, and drops the edges that lead back. */
function breakCycles(members: readonly OpenNode[], bestOf: BestOf): void {
  const open = new Set<ForestNode>(members);
  const usable = ({ edges }: OpenNode) => edges.filter(({ tails }) => !tails.some((tail) => open.has(tail)));
  while (open.size > 0) {
    const candidates = members.filter((node) => open.has(node));
    for (const node of candidates) node.best = bestOf(usable(node));
    const next = candidates.reduce((a, b) => (b.best > a.best ? b : a));
    next.edges = usable(next);
    open.delete(next);
  }
}
