import { buildTree, type Branch, type Tree } from './tree';

export const traceLabel = '-NONE-';

export function hasTraces(tree: Tree): boolean {
  return tree.nodes.some(({ label }) => label === traceLabel);
}

/** `NP-SBJ-1` and `NP=2` give `NP`. A label that starts with a hyphen, such as `-LRB-`, stays whole. */
function bareLabel(label: string): string {
  return /^[^-=]+/.exec(label)?.[0] ?? label;
}

/**
 * The tree as a parser would print it: without traces, the nodes that held only traces, function tags and indices.
 * Undefined if the tree has no word but traces.
 */
export function stripTreebankAnnotation(tree: Tree): Tree | undefined {
  const branches = new Array<Branch | undefined>(tree.nodes.length);
  for (const node of tree.nodes.toReversed()) {
    if (node.label === traceLabel) continue;
    const children = node.children.flatMap<Branch | string>((child) =>
      typeof child === 'string' ? child : (branches[child.id] ?? []),
    );
    if (children.length > 0) branches[node.id] = { label: bareLabel(node.label), children };
  }
  return branches[0] && buildTree(branches[0]);
}
